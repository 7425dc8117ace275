// The address says all that is in view, so any view can be shared and Back works.
import { h } from "./dom.js";

/** @import { Child } from "./dom.js" */

/**
 * Each is "" when it is not set.
 * @typedef {object} Place
 * @property {string} branch
 * @property {string} at the act in view; by default the branch's latest
 * @property {string} against an act to compare it with
 * @property {string} view a discipline
 * @property {string} storey
 * @property {string} layout of the storey, in the plan editor
 * @property {string} stage model, plan, frame or editor
 * @property {string} panel
 * @property {string} entity
 * @property {string} alternative of the entity, shown as if committed
 * @property {string} path one of its values
 * @property {string} query words to search for, or an expression
 * @property {string} from the branch to merge
 * @property {string} condition of an analysis
 * @property {string} diagram
 */

const names = ["branch", "at", "against", "view", "storey", "layout", "stage", "panel", "entity", "alternative", "path", "query", "from", "condition", "diagram"];

export const project = decodeURIComponent(/^\/projects\/([^/]+)/.exec(location.pathname)?.[1] ?? "");

export function here() {
  const query = new URLSearchParams(location.search);
  return /** @type {Place} */ (Object.fromEntries(names.map((name) => [name, query.get(name) ?? ""])));
}

/**
 * The address of this place with some changes. Another entity takes its path and alternative with it.
 * @param {Partial<Place>} changes
 */
export function href(changes) {
  const place = { ...here(), ...("entity" in changes && { path: "", alternative: "" }), ...changes };
  const query = new URLSearchParams(Object.entries(place).filter(([, value]) => value !== "")).toString();
  return location.pathname + (query && "?" + query);
}

const moved = new EventTarget();

/** @param {() => void} listener */
export function onMove(listener) {
  moved.addEventListener("move", listener);
  addEventListener("popstate", listener);
}

/**
 * @param {Partial<Place>} changes
 * @param {boolean} [passing] leaves no step for Back, as while the timeline is dragged
 */
export function go(changes, passing = false) {
  const address = href(changes);
  if (address !== location.pathname + location.search) {
    history[passing ? "replaceState" : "pushState"](null, "", address);
    moved.dispatchEvent(new Event("move"));
  }
}

/** Picks an entity, or none, and shows it unless the panel in view is about one already. @param {string} entity */
export function select(entity) {
  const { panel } = here();
  go({ entity, panel: ["decisions", "cases"].includes(panel) ? panel : "" });
}

/** @param {Partial<Place>} changes @param {Child[]} children */
export function link(changes, ...children) {
  const onclick = (/** @type {MouseEvent} */ event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      go(changes);
    }
  };
  return h("a", { href: href(changes), onclick }, ...children);
}
