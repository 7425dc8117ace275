// What the entity and decisions panels have in common.
import { h } from "../dom.js";
import { link } from "../place.js";
import { empty, signed } from "../widgets.js";

/** @import { Alternative, Label, Stamp } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @import { Child } from "../dom.js" */

const marks = { "committed": "●", "explored": "○", "candidate": "◌", "ruled-out": "×" };

/** @param {Alternative["status"]} status */
export const mark = (status) => h("span", { class: "standing " + status, role: "img", "aria-label": status, title: status }, marks[status]);

/** The committed option first, and those ruled out last. @template {{ status: Alternative["status"] }} T @param {T[]} options */
export const byStanding = (options) => options.toSorted((a, b) => Object.keys(marks).indexOf(a.status) - Object.keys(marks).indexOf(b.status));

/** An entity with no name goes by the end of its id or, since an IFC id says nothing, by its class. @param {Label} label */
export const brief = (label) => label.name || label.class?.startsWith("Ifc") && label.class || label.id.split(".").at(-1) || label.id;

/** @param {Label} label @param {string} [panel] */
export const labelLink = (label, panel = "") => Object.assign(link({ entity: label.id, panel }, brief(label)), { title: label.id });

/** @param {string} path */
export const shortPath = (path) => path.replace(/^(design|function|evaluation)\./, "").replaceAll(".", " · ");

/** @param {Stamp} stamp */
export const moment = (stamp) => Object.assign(link({ at: String(stamp.seq) }, signed(stamp)), { title: "See the design just after this act" });

/** @param {Label} label */
export const heading = (label) => h("header", {}, h("h2", {}, brief(label)), brief(label) !== label.id && h("div", { class: "faint small id" }, label.id));

/** Panels are made anew at each act, so what has been opened and shut is kept here. @type {Map<string, boolean>} */
const opened = new Map();

/**
 * @param {string} key
 * @param {Child} summary
 * @param {() => Child} content made when it is first opened
 * @param {boolean} [usually] open
 */
export function fold(key, summary, content, usually = false) {
  const open = opened.get(key) ?? usually, body = h("div", {}, open && content());
  const details = h("details", { open }, h("summary", { "data-key": key }, summary), body);
  details.addEventListener("toggle", () => {
    if (details.open !== (opened.get(key) ?? usually)) {
      opened.set(key, details.open);
    }
    if (details.open && !body.firstChild) {
      body.append(h("div", {}, content()));
    }
  });
  return details;
}

/** Parts items with commas. @param {Child[]} items */
export const listed = (items) => items.map((item, i) => h("span", {}, i > 0 && ", ", item));

/** @template T @param {T[]} items @param {(item: T) => string} keyOf @returns {T[][]} in the order in which the keys first appear */
export function grouped(items, keyOf) {
  /** @type {Map<string, T[]>} */
  const groups = new Map();
  items.forEach((item) => groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]));
  return [...groups.values()];
}

/** @param {Context} context */
export const absent = ({ place, seq }) => empty(`Not there at act ${seq}`,
  h("p", {}, `This state of the design has no ${place.entity}.`), place.at ? link({ at: "" }, "Go to the latest act") : link({ entity: "" }, "Clear the selection"));
