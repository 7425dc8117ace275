// An assistant for enclosure. Whenever the layers of an entity change, it records their U-value.
//
//   PENTIMENTO_TOKEN=... node main.js NATS_URL PROJECT

import { setTimeout as sleep } from "node:timers/promises";
import { decode } from "@msgpack/msgpack";
import { AckPolicy, JetStreamApiCodes, JetStreamApiError, jetstreamManager } from "@nats-io/jetstream";
import { connect, headers, nanos } from "@nats-io/transport-node";

/**
 * @typedef {object} Message The keys of a feed message that this assistant reads.
 * @property {number} seq
 * @property {string} branch
 * @property {string} author
 * @property {{entity: string, path: string, before: unknown, after: unknown}[]} changes
 * @property {{subject: string, bytes: number}} [whole] Set if it was cut short.
 */

const NAME = "u-value"; // of its consumer, and the author of its acts
const DISCIPLINE = "enclosure";
const LAYERS_PATH = "design.envelope.layers"; // a list of [thickness, conductivity]
const SURFACES = 0.13 + 0.04; // the resistance of a wall's two faces, in m²K/W
const ACK_WAIT_MS = 6000;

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
 * Depends on the message alone, so one that comes twice gives the same acts, and they are stored once.
 * @param {Message} message
 */
function* evaluations({ seq, branch, author, changes }) {
  if (author === NAME) return;
  const removed = new Set(changes.filter((c) => c.path === "exists" && !c.after).map((c) => c.entity));
  for (const [i, { entity, path, after }] of changes.entries()) {
    if (path !== LAYERS_PATH || removed.has(entity)) continue;
    yield {
      id: `${NAME}-${seq}-${i}`, branch, author: NAME, discipline: DISCIPLINE,
      act: "evaluate", entity, component: NAME, values: { u: uValue(after) }, why: `for the layers of act ${seq}`,
    };
  }
}

/**
 * Writes a name as it is in streams and subjects.
 * @param {string} name
 */
function safe(name) {
  const escape = (/** @type {string} */ text) => Buffer.from(text).toString("hex").replace(/../g, "_$&");
  return name.replace(/[^a-z0-9-]+|^(?=(?:con|prn|aux|nul|com\d|lpt\d)$)./g, escape);
}

/**
 * @param {string} subject
 * @param {string} body
 */
async function request(subject, body) {
  const options = { timeout: 60_000, headers: headers() };
  options.headers.set("Authorization", `Bearer ${token}`); // needed only with an external NATS server
  const reply = await connection.request(subject, body, options);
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
  for (let offset = 0; offset < message.whole.bytes; ) {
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

/** Returns the durable consumer. It makes one if need be, and waits for a feed that is not there yet. */
async function openConsumer() {
  const manager = await jetstreamManager(connection, { checkAPI: false });
  const stream = `PENTIMENTO_FEED_${safe(project)}__${DISCIPLINE}`;
  const config = { durable_name: NAME, ack_policy: AckPolicy.Explicit, ack_wait: nanos(ACK_WAIT_MS), max_ack_pending: 1 };
  for (;;) {
    try {
      return await manager.jetstream().consumers.get(stream, NAME);
    } catch (error) {
      const code = error instanceof JetStreamApiError && error.code;
      if (code === JetStreamApiCodes.ConsumerNotFound) await manager.consumers.add(stream, config);
      else if (code === JetStreamApiCodes.StreamNotFound) await sleep(250);
      else throw error;
    }
  }
}

const [url, project] = process.argv.slice(2);
const token = process.env.PENTIMENTO_TOKEN;
if (!url || !project || !token) {
  console.error("usage: PENTIMENTO_TOKEN=... node main.js NATS_URL PROJECT");
  process.exit(2);
}
const { username, password } = new URL(url); // of an external NATS server
const credentials = username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : { token };
const connection = await connect({ servers: url, ...credentials, maxReconnectAttempts: -1 });

// Short pulls soon notice a feed that has been rebuilt.
// Any failure ends the program. The message in hand comes again at the next start.
for await (const delivery of await (await openConsumer()).consume({ max_messages: 1, expires: 2000 })) {
  const working = setInterval(() => delivery.working(), ACK_WAIT_MS / 3);
  await handle(await read(delivery.data));
  clearInterval(working);
  delivery.ack();
}
throw (await connection.closed()) ?? new Error("the connection to NATS was closed");
