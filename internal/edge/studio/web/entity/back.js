// Going back from an entity's history: the form, with the conflicts that it meets.
import { Problem } from "../api.js";
import { h, refill } from "../dom.js";
import { conflictView, keyOf } from "../team/conflict.js";
import { count, field, problem } from "../widgets.js";
import { input, offer } from "./forms.js";
import { brief } from "./pieces.js";

/** @import { Conflict, Label, Stamp } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** The earlier state is both the base and their side, so it is shown once. */
const sides = { ours: "Ours: keep it as it is", theirs: "Theirs: take it back" };

/** @param {Conflict} conflict */
function bothMeans({ kind, path, detail }) {
  if (kind !== "value" || !detail) {
    return "";
  }
  return path === "part_of" ? "Both: have it in both wholes" : "Both: take it back here alone, and share it no more";
}

/** @param {Label} entity @param {Stamp} act of its history @param {Context} context */
export function goBack(entity, act, context) {
  /** @type {Map<string, Conflict>} */
  const known = new Map();
  const conflicts = h("div");

  /** An answer may uncover another conflict, so those that are listed stay. @param {unknown} error */
  function refused(error) {
    if (!(error instanceof Problem) || error.conflicts.length === 0) {
      return problem(error);
    }
    for (const conflict of error.conflicts.filter((conflict) => !known.has(keyOf(conflict)))) {
      known.set(keyOf(conflict), conflict);
      conflicts.append(conflictView(conflict, context, sides, () => {}, bothMeans(conflict)));
    }
    return h("p", { class: "warning" }, `${count(error.conflicts.length, "conflict")} with later work to settle.`);
  }

  function forget() {
    known.clear();
    refill(conflicts);
  }

  const tags = h("datalist", { id: "earlier-states" }, Object.keys(context.timeline.tags).map((value) => h("option", { value })));
  const target = h("div", { class: "stack", oninput: forget },
    field("What goes back", h("select", { name: "work_of" }, h("option", { value: "" }, `${brief(entity)} and its parts`), h("option", { value: act.discipline }, `All the work of ${act.discipline}`))),
    input("to", "To just after this act, or to a tag or a date", { value: String(act.seq), required: true, list: tags.id }), tags);
  offer({
    title: `Go back with ${brief(entity)}`, verb: "Go back", needsWhy: true, controls: [h("p", {}, "Later work elsewhere stays, and no option is thrown away."), target, conflicts], refused,
    ready: ({ to }) => to.trim() !== "",
    act: (fields) => ({
      act: "backtrack", to: fields.to.trim(), ...(fields.work_of ? { work_of: fields.work_of } : { entity: entity.id }),
      resolve: [...known].flatMap(([key, { entity, path, alternative }]) => (key in fields ? [{ entity, path, alternative, take: fields[key] }] : [])),
    }),
  }, context);
}
