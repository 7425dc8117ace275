// The scene of the act in view. Each step in time asks only for what differs from the step before.
import { ask } from "../api.js";
import { matches } from "../query.js";
import { place } from "./shapes.js";

/** @import { Comparison, SceneItem, SceneMesh, Storey } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @import { Shape } from "./shapes.js" */

/** @typedef {SceneItem & { shape: Shape }} Item */
/** @typedef {{ view: string, entity: string, alternative: string }} Outlook */
/** @typedef {{ outlook: Outlook, seq: number, supposed: boolean, items: Map<string, Item>, meshes: Map<string, SceneMesh>, storeys: Storey[] }} Scene */
/** @typedef {"" | "same" | "added" | "removed" | "changed" | "earlier"} Change "" unless states are compared; earlier is the old shape of what has changed */
/** @typedef {{ item: Item, change: Change, light: "" | "selected" | "found" }} Thing */

/**
 * @param {Scene | undefined} from
 * @param {Outlook} outlook
 * @param {string | number} at
 * @param {AbortSignal} signal
 * @returns {Promise<Scene>}
 */
async function step(from, outlook, at, signal) {
  const known = JSON.stringify(from?.outlook) === JSON.stringify(outlook) ? from : undefined;
  if (known?.seq === at) {
    return known;
  }
  const sent = await ask("studio/scene", { ...outlook, at, known: known?.seq, units: false }, signal);
  const items = new Map(known?.items), meshOf = (/** @type {SceneItem} */ item) => /** @type {SceneMesh} */ (sent.meshes[item.mesh] ?? known?.meshes.get(item.mesh));
  sent.removed.forEach((id) => items.delete(id));
  sent.items.forEach((item) => items.set(item.id, { ...item, shape: place(meshOf(item), item) }));
  return { outlook, seq: sent.seq, supposed: sent.supposed, storeys: sent.storeys, items, meshes: new Map([...items.values()].map((item) => [item.mesh, meshOf(item)])) };
}

/** @param {number[]} a @param {number[]} b */
const differ = (a, b) => a.some((x, i) => Math.abs(x - b[i]) > 1e-5);

/**
 * @param {Scene} before
 * @param {Scene} after
 * @param {Comparison} diff
 * @returns {[Item, Change][]}
 */
function compare(before, after, diff) {
  // One analysis writes on every member, and would paint the whole frame.
  const edited = new Set(diff.changed.filter(({ path, bookkeeping }) => !bookkeeping && !path.startsWith("evaluation.")).map(({ entity }) => entity));
  // The same shape in another frame has the same box but for noise.
  const reframed = new Set(diff.changed.filter(({ path, bookkeeping }) => bookkeeping && path.startsWith("design.placement.")).map(({ entity }) => entity));
  /** @type {[Item, Change][]} */
  const all = [...before.items.values()].filter(({ id }) => !after.items.has(id)).map((item) => [item, "removed"]);
  for (const item of after.items.values()) {
    const was = before.items.get(item.id);
    if (!was) {
      all.push([item, "added"]);
    } else if (edited.has(item.id) || !reframed.has(item.id) && differ([was.shape.low, was.shape.high].flat(), [item.shape.low, item.shape.high].flat())) {
      all.push([item, "changed"]);
      if (was.mesh !== item.mesh || differ(was.placement.flat(), item.placement.flat())) {
        all.push([was, "earlier"]);
      }
    } else {
      all.push([item, "same"]); // as a wall is, whose window has moved
    }
  }
  return all;
}

/** @type {Scene | undefined} */
let latest;
/** @type {Scene | undefined} */
let compared;

/** All that there is to draw, and how each thing stands. @param {Context} context */
export async function look(context) {
  const { place: { view, entity, alternative, against }, seq, signal } = context;
  const outlook = { view, entity: alternative && entity, alternative };
  // The tree tells what is wrong with a query.
  const finding = matches(context).then(({ ids }) => new Set(ids), () => new Set());
  const scene = (latest = await step(latest, outlook, seq, signal));
  /** @type {[Item, Change][]} */
  let all = [...scene.items.values()].map((item) => [item, ""]);
  if (against) {
    compared = await step(compared ?? scene, outlook, /^\d+$/.test(against) ? Number(against) : against, signal);
    all = compare(compared, scene, await ask("diff", { from: compared.seq, to: seq, units: false }, signal));
  }
  const found = await finding;
  /** @type {Thing[]} */
  const things = all.map(([item, change]) => {
    const ids = change === "earlier" ? [] : [item.id, ...item.wholes];
    return { item, change, light: ids.includes(entity) ? "selected" : ids.some((id) => found.has(id)) ? "found" : "" };
  });
  return { things, storeys: scene.storeys, supposed: scene.supposed };
}

/** @param {Thing} thing */
export const isMarked = ({ change }) => change !== "" && change !== "same";

/**
 * Whether an item stands on a storey, or is its floor.
 * @param {Item} item
 * @param {Storey} storey
 * @param {Storey[]} storeys
 * @param {number} top the height at which the storey is cut
 */
export function isOn({ role, wholes, shape: { low, high } }, storey, storeys, top) {
  const reach = ["slab", "beam", "roof", "other", "site"].includes(role) || low[2] === high[2] ? -0.4 : 0.05;
  const ofRival = !wholes.includes(storey.id) && storeys.some(({ id, elevation }) => elevation === storey.elevation && wholes.includes(id));
  return low[2] < top && high[2] > storey.elevation + reach && !ofRival;
}
