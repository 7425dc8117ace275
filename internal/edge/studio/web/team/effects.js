// What acts change, and what they make stale.
import { h } from "../dom.js";
import { link } from "../place.js";
import { author, calledApart, count, noReason, reason, shown, shownBeside, signed } from "../widgets.js";
import { undoneView } from "./undone.js";

/** @import { Change, Comparison, Label, Receipt, Stale, StaleChange } from "../answers.js" */
/** @import { Child } from "../dom.js" */
/** @import { Context } from "../context.js" */

const [mostEntities, mostChanges] = [40, 6];

/** @param {Label} label */
export const entityLink = (label) => Object.assign(link({ entity: label.id, panel: "" }, calledApart(label)), { title: label.id });

/** @param {string} path */
const short = (path) => path.replace(/^(design|function)\./, "");

/** The words for a shape say more than its corners do. @param {Change[]} changes */
function telling(changes) {
  const rest = changes.filter((change) => change.words || !/^design\.shape\.(min|max|cells|digest|dimension|extent)$/.test(change.path));
  return rest.length > 0 ? rest : changes.slice(0, 1);
}

/** @param {Change[]} all of one entity */
export function changeLines(all) {
  const changes = telling(all);
  return h("ul", { class: "change-lines small" }, changes.slice(0, mostChanges).map((change) => h("li", {},
    change.words || [link({ entity: change.entity, path: change.path, panel: "" }, short(change.path)), " ",
      change.before && h("span", { class: "faint" }, shownBeside(change.before, change.after), " → "), change.after ? shownBeside(change.after, change.before) : "dropped"])),
  changes.length > mostChanges && h("li", { class: "faint" }, `and ${changes.length - mostChanges} more`));
}

/** @param {Change[]} changes */
export function byEntity(changes) {
  /** @type {Map<string, Change[]>} */
  const groups = new Map();
  changes.forEach((change) => groups.get(change.entity)?.push(change) ?? groups.set(change.entity, [change]));
  return groups;
}

/** @param {string} kind @param {string} sign @param {Label} label @param {Child} [detail] */
export const diffLine = (kind, sign, label, detail) => h("li", {},
  h("span", { class: "sign " + kind, role: "img", "aria-label": kind }, sign), entityLink(label), " ", h("span", { class: "faint small" }, label.class), detail);

/** @param {Comparison & { planes?: Change[] }} diff */
export function diffView(diff) {
  const label = (/** @type {string} */ id) => diff.labels[id] ?? { id };
  const real = (/** @type {string} */ id) => label(id).class !== "surface";
  const { withdrawn } = diff;
  const changed = [...byEntity(diff.changed)].filter(([id]) => real(id) && !withdrawn.includes(id));
  const added = diff.added.filter(real), removed = diff.removed.filter(real);
  /** @param {Child[]} lines @param {number} total */
  const some = (lines, total) => [...lines.flat(), total > mostEntities && h("li", { class: "faint" }, `and ${count(total - mostEntities, "other")}`)];
  if (added.length + removed.length + withdrawn.length + changed.length + (diff.planes?.length ?? 0) === 0) {
    return h("p", { class: "faint" }, "No change in the current design.");
  }
  return h("div", {},
    h("p", { class: "row" }, h("span", { class: "badge added" }, `+ ${added.length} added`), h("span", { class: "badge removed" }, `− ${removed.length} removed`),
      withdrawn.length > 0 && h("span", { class: "badge removed" }, `− ${withdrawn.length} withdrawn`),
      h("span", { class: "badge changed" }, `~ ${changed.length} changed`)),
    h("ul", { class: "diff" },
      diff.planes?.slice(0, mostEntities).map((plane) => h("li", {}, h("span", { class: "sign changed" }, "~"), `Plane ${plane.path} `,
        h("span", { class: "small" }, plane.before && `${shownBeside(plane.before, plane.after)} → `, shownBeside(plane.after, plane.before)))),
      some(added.slice(0, mostEntities).map((id) => diffLine("added", "+", label(id))), added.length),
      some(removed.slice(0, mostEntities).map((id) => diffLine("removed", "−", label(id))), removed.length),
      some(withdrawn.slice(0, mostEntities).map((id) => diffLine("removed", "−", label(id), h("div", { class: "small" }, "It has left its file. People's work on it stays."))), withdrawn.length),
      some(changed.slice(0, mostEntities).map(([id, changes]) => diffLine("changed", "~", label(id), changeLines(changes))), changed.length)));
}

/** @param {Stale} entry */
function staleTitle(entry) {
  return { commitment: `${entry.alternative} is stale`, option: `${entry.alternative} has become possible` }[entry.kind] ?? `The evaluation ${entry.path?.split(".").at(-1)} is stale`;
}

/** What has become of one of a decision's grounds. @param {StaleChange} shift */
function became(shift) {
  if (shift.path === "exists" && shift.now?.value === false) {
    return "It has left its file";
  }
  if (shift.words) {
    return shift.words;
  }
  if (shift.path.startsWith("by_hand.") && shift.now) {
    return [short(shift.path.slice("by_hand.".length)), " set by hand to ", shown(shift.now).replace(/^\[(.*)\]$/, "$1")];
  }
  if (shift.path.startsWith("shared.")) {
    return [short(shift.path.slice("shared.".length)), shift.now ? ": its group now asks for " : ": its group no longer asks for ", shown(shift.now ?? shift.then)];
  }
  return [short(shift.path), " ", h("span", { class: "faint" }, shownBeside(shift.then, shift.now), " → "), shownBeside(shift.now, shift.then)];
}

/** Shapes are only counted, since their corners say nothing. @param {Stale} entry @param {Context} context */
function shiftLines(entry, { timeline }) {
  const shapes = entry.changed.filter((shift) => ["design.shape.cells", "plan"].includes(shift.path));
  const worded = entry.changed.some((shift) => shift.words);
  const rest = entry.changed.filter((shift) => !shapes.includes(shift) && (!worded || shift.words || !/^design\.shape\.(min|max)$/.test(shift.path)));
  /** @param {StaleChange} shift */
  const by = (shift) => shift.by.seq <= timeline.total && h("span", { class: "faint" }, ` by ${author(shift.by)}, act ${shift.by.seq}`);
  return h("ul", { class: "change-lines small" },
    shapes.length > 0 && h("li", {}, shapes.length === 1 ? `The shape of ${shapes[0].entity} was changed` : `${shapes.length} shapes were changed`, by(shapes[0])),
    rest.slice(0, mostChanges).map((shift) => h("li", {},
      shift.entity && shift.entity !== entry.entity && `${calledApart({ id: shift.entity, name: shift.entity.split(".").at(-1) ?? "", class: "" })}: `, became(shift), by(shift))),
    rest.length > mostChanges && h("li", { class: "faint" }, `and ${rest.length - mostChanges} more`));
}

/**
 * Entries that say the same of several entities are shown as one.
 * @param {Stale[]} entries
 * @param {Context} context
 * @param {(entry: Stale) => Child} [actions]
 */
export function staleView(entries, context, actions) {
  /** @type {Map<string, Stale[]>} */
  const alike = new Map();
  for (const entry of entries) {
    const key = JSON.stringify([staleTitle(entry), entry.reason, entry.changed.map((shift) => [shift.path, shift.then, shift.now])]);
    alike.set(key, [...(alike.get(key) ?? []), entry]);
  }
  return h("div", {}, [...alike.values()].slice(0, mostEntities).map(([entry, ...others]) => h("div", { class: "card stale-card" },
    h("strong", { class: "warning" }, "⚠ ", staleTitle(entry)), " in ", link({ entity: entry.entity, panel: "decisions" }, entry.name && !entry.entity.endsWith(entry.name) ? entry.name : entry.entity),
    others.length > 0 && ` and ${count(others.length, "other")}`, h("div", {}, signed(entry)),
    shiftLines(entry, context), entry.since && (reason(entry.since.why) || noReason()),
    !entry.applies && h("p", { class: "removed" }, `It no longer applies: ${entry.reason}.`),
    entry.possible && h("p", {}, `Possible now: ${entry.possible.join(", ")}.`), actions?.(entry))),
  alike.size > mostEntities && h("p", { class: "faint" }, `and ${alike.size - mostEntities} more`));
}

/** @param {Pick<Receipt, "diff" | "stale" | "undone" | "warnings">} receipt of a rehearsal @param {Context} context */
export function effectsView(receipt, context) {
  return h("div", { class: "effects" },
    receipt.warnings?.slice(0, 3).map((warning) => h("p", { class: "warning small" }, warning)),
    receipt.undone && undoneView(receipt.undone),
    h("h3", {}, "It would make stale"), receipt.stale?.length ? staleView(receipt.stale, context) : h("p", { class: "faint" }, "Nothing."),
    receipt.diff && [h("h3", {}, "It would change"), diffView(receipt.diff)]);
}
