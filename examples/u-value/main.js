// An assistant for enclosure. Whenever the layers of an entity change, it records their U-value.
//
//   PENTIMENTO_TOKEN=... node main.js NATS_URL PROJECT

import { setTimeout as sleep } from "node:timers/promises";
import { decode } from "@msgpack/msgpack";
import { JetStreamApiCodes, JetStreamApiError, jetstreamManager } from "@nats-io/jetstream";
import { connect, headers } from "@nats-io/transport-node";

/**
 * @typedef {object} Message The keys of a feed message that this assistant reads.
 * @property {number} seq
 * @property {string} [hash] Not in the first release's messages.
 * @property {string} branch
 * @property {{entity: string, path: string, before: unknown, after: unknown}[]} changes
 * @property {{entity: string, path: string, changed: {path: string, now: unknown}[]}[]} stale
 * @property {{subject: string}} [whole] Set if it was cut short.
 */

const NAME = "u-value"; // of its consumer, and the author of its acts
const DISCIPLINE = "enclosure";
const LAYERS_PATH = "design.envelope.layers"; // a list of [thickness, conductivity]
const ANSWER_PATH = `evaluation.general.${NAME}`;
const SURFACES = 0.13 + 0.04; // the resistance of a wall's two faces, in m²K/W
const ACK_WAIT_MS = 6000; // as the engine sets it
const REQUEST_WAIT_MS = 60_000; // a lost connection ends the wait sooner

/** An engine's refusal. */
class Problem extends Error {
  /** @param {{status: number, detail: string}} problem */
  constructor({ status, detail }) {
    super(detail);
    this.status = status;
  }
}

/**
 * @param {unknown} layers
 * @returns {string | null} Null, which withdraws the last answer, unless they are pairs of positive numbers.
 */
function uValue(layers) {
  if (!Array.isArray(layers) || layers.length === 0) return null;
  let resistance = SURFACES;
  for (const layer of layers) {
    if (!Array.isArray(layer) || layer.length !== 2 || !layer.every((n) => typeof n === "number" && n > 0)) return null;
    resistance += layer[0] / layer[1];
  }
  return `${(1 / resistance).toFixed(3)} W/m2K`;
}

/**
 * Returns the answers that a message calls for, by entity. The program's own acts call for none.
 * @param {Message} message
 */
function answersTo({ changes, stale }) {
  /** @type {Map<string, unknown>} */
  const answers = new Map();
  // A merge may keep one side's layers and the other's answer. If the layers are the same, the answer stands.
  for (const { entity, changed } of stale.filter((s) => s.path === ANSWER_PATH)) {
    const layers = changed.find((c) => c.path === LAYERS_PATH);
    const answer = changed.find((c) => c.path === `${ANSWER_PATH}.u`);
    if (layers) answers.set(entity, uValue(layers.now));
    else if (answer) answers.set(entity, answer.now);
  }
  const removed = new Set(changes.filter((c) => c.path === "exists" && !c.after).map((c) => c.entity));
  for (const { entity, path, after } of changes) {
    if (path === LAYERS_PATH && !removed.has(entity)) answers.set(entity, uValue(after));
  }
  return answers;
}

/**
 * Depends on the message alone, so one that comes twice gives the same acts, and they are stored once.
 * @param {Message} message
 */
function evaluations(message) {
  const { seq, hash, branch } = message;
  return [...answersTo(message)].map(([entity, u]) => ({
    id: `${DISCIPLINE}/${NAME}/${hash ?? seq}/${entity}`, branch, author: NAME, discipline: DISCIPLINE,
    act: "evaluate", entity, component: NAME, values: { u }, computed: true, rests_on: LAYERS_PATH, why: `for the layers after act ${seq}`,
  }));
}

/**
 * Writes a name as it is in streams and subjects.
 * @param {string} name
 */
function safe(name) {
  const escape = (/** @type {string} */ text) => Buffer.from(text).toString("hex").replace(/../g, "_$&");
  return name.replace(/[^a-z0-9-]+|^(?=(?:con|prn|aux|nul|com\d|lpt\d)$)./g, escape);
}

/** @type {Set<(error: Error) => void>} */
const unanswered = new Set();

/** Fails the requests that a lost connection took with it, which would otherwise wait their full time. */
async function watchConnection() {
  for await (const { type } of connection.status()) {
    if (type === "reconnect") unanswered.forEach((reject) => reject(new Error("the connection was lost")));
  }
}

/**
 * @param {string} subject
 * @param {string} body
 */
async function request(subject, body) {
  const options = { timeout: REQUEST_WAIT_MS, headers: headers() };
  options.headers.set("Authorization", `Bearer ${token}`); // needed only with an external NATS server
  /** @type {import("@nats-io/transport-node").Msg} */
  const reply = await new Promise((resolve, reject) => {
    unanswered.add(reject);
    connection.request(subject, body, options).then(resolve, reject).finally(() => unanswered.delete(reject));
  });
  if (reply.headers?.get("Content-Type") === "application/problem+json") throw new Problem(reply.json());
  return reply;
}

/**
 * Decodes a message, and fetches the whole of one that was cut short.
 * @param {Uint8Array} data
 * @returns {Promise<Message>}
 */
async function read(data) {
  const message = /** @type {Message} */ (decode(data));
  if (!message.whole) return message;
  const pieces = [];
  for (let offset = 0; ; ) {
    const { data: piece } = await request(message.whole.subject, String(offset));
    if (piece.length === 0) break;
    pieces.push(piece);
    offset += piece.length;
  }
  return /** @type {Message} */ (decode(Buffer.concat(pieces)));
}

/** @param {Message} message */
async function handle(message) {
  for (const act of evaluations(message)) {
    try {
      const reply = await request(`pentimento.acts.${safe(project)}`, JSON.stringify(act));
      console.log(`act ${message.seq}: evaluated ${act.entity} in act ${JSON.parse(reply.string()).seq}`);
    } catch (error) {
      if (!(error instanceof Problem && error.status === 422)) throw error;
      console.error(`act ${message.seq}: ${act.entity} is passed over: ${error.message}`); // it would be refused again
    }
  }
}

/** Returns the durable consumer, and makes one if need be. After a restore there is none, so it starts from the first message. */
async function openConsumer() {
  const manager = await jetstreamManager(connection, { checkAPI: false });
  const stream = `PENTIMENTO_FEED_${safe(project)}__${DISCIPLINE}`;
  try {
    return await manager.jetstream().consumers.get(stream, NAME);
  } catch (error) {
    if (!(error instanceof JetStreamApiError && error.code === JetStreamApiCodes.ConsumerNotFound)) throw error;
  }
  await request(`pentimento.seek.${safe(project)}`, JSON.stringify({ discipline: DISCIPLINE, consumer: NAME }));
  return manager.jetstream().consumers.get(stream, NAME);
}

/** Handles messages until the feed is quiet. */
async function drain() {
  const consumer = await openConsumer();
  for (;;) {
    const delivery = await consumer.next({ expires: 2000 });
    if (!delivery) return;
    const working = setInterval(() => delivery.working(), ACK_WAIT_MS / 3);
    try {
      await handle(await read(delivery.data));
      delivery.ack();
    } catch (error) {
      delivery.nak();
      throw error;
    } finally {
      clearInterval(working);
    }
  }
}

/**
 * Tells a refusal from trouble that passes: a server or an engine that is away or busy, or a feed that is not there yet.
 * @param {unknown} error
 */
function isFinal(error) {
  if (error instanceof Problem) return ![404, 429, 503].includes(error.status);
  if (error instanceof JetStreamApiError) return [400, 403].includes(error.status);
  return error instanceof TypeError || error instanceof RangeError || connection.isClosed();
}

const [url, project] = process.argv.slice(2);
const token = process.env.PENTIMENTO_TOKEN;
if (!url || !project || !token) {
  console.error("usage: PENTIMENTO_TOKEN=... node main.js NATS_URL PROJECT");
  process.exit(2);
}
const { username, password } = new URL(url); // of an external NATS server
const credentials = username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : { token };
const connection = await connect({ servers: url, ...credentials, maxReconnectAttempts: -1, pingInterval: 5000 });
void watchConnection();

// A message that is not acknowledged comes again, so after any trouble it is enough to go round once more.
for (;;) {
  try {
    await drain();
  } catch (error) {
    if (isFinal(error)) throw error;
    await sleep(250);
  }
}
