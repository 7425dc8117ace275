// One conflict, with its sides beside one another to choose from.
import { h } from "../dom.js";
import { link } from "../place.js";
import { reason, signed } from "../widgets.js";

/** @import { Conflict } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @typedef {"base" | "ours" | "theirs"} Side */

/** @type {Record<string, [title: string, both: string]>} */
const kinds = {
  value: ["Two values", "Keep both: join lists, or keep theirs as an alternative"], removal: ["A change against a removal", ""], commitment: ["Two answers to one decision", ""],
  cycle: ["A cycle", ""], plan: ["Walls that make no plan", "Keep both, as alternative layouts"], place: ["A host that cannot be followed", ""],
};

/** @param {Conflict} conflict */
export const keyOf = (conflict) => JSON.stringify([conflict.entity, conflict.path, conflict.alternative]);

/**
 * @param {Conflict} conflict
 * @param {Context} context
 * @param {Partial<Record<Side, string>>} headings of the sides to show
 * @param {(take: string) => void} choose
 * @param {string} [bothMeans] what it means to take both, where that is not as in a merge
 */
export function conflictView(conflict, { writable }, headings, choose, bothMeans) {
  const [title, usually] = kinds[conflict.kind];
  const both = bothMeans ?? (conflict.kind === "plan" || conflict.path.startsWith("design.") ? usually : "");
  /** @param {string} take */
  const radio = (take) => writable && h("input", { type: "radio", name: keyOf(conflict), value: take, required: true, onchange: () => choose(take) });
  /** @param {Side} side */
  const column = (side) => side in headings && h(side === "base" ? "div" : "label", { class: "side-of " + side },
    h("span", { class: "faint small" }, side !== "base" && radio(side), " ", headings[side]), h("strong", {}, conflict.text[side]),
    conflict.by[side] && [reason(conflict.by[side].why), signed(conflict.by[side])]);
  return h("fieldset", { class: "card conflict" },
    h("legend", {}, h("strong", {}, title), ": ", conflict.entity && link({ entity: conflict.entity }, conflict.entity), " ", conflict.path, conflict.alternative && `, in ${conflict.alternative}`),
    conflict.detail && h("p", {}, conflict.detail),
    h("div", { class: "sides" }, column("base"), column("ours"), column("theirs")),
    writable && both !== "" && h("label", { class: "small" }, radio("both"), " ", both));
}
