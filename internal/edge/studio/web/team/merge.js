// Merging another branch, with each conflict side by side.
import { ask, record } from "../api.js";
import { h, refill } from "../dom.js";
import { go, link } from "../place.js";
import { chooser, count, empty, field, problem, toast } from "../widgets.js";
import { conflictView, keyOf } from "./conflict.js";
import { effectsView } from "./effects.js";

/** @import { Conflict } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @param {Context} context @param {string} from */
async function mergeForm(context, from) {
  /** @type {Map<string, { conflict: Conflict, take?: string }>} */
  const known = new Map();
  const list = h("div"), outcome = h("div", { "aria-live": "polite" }), trouble = h("div"), why = h("input", { name: "why", required: true });
  const resolve = () => [...known.values()].flatMap(({ conflict: { entity, path, alternative }, take }) => (take ? [{ entity, path, alternative, take }] : []));

  // One answer may uncover another conflict, so it asks again whenever none is left open.
  async function preview() {
    const found = await ask("conflicts", { from, resolve: resolve().map((answer) => JSON.stringify(answer)) }, context.signal);
    for (const conflict of found.conflicts.filter((conflict) => !known.has(keyOf(conflict)))) {
      known.set(keyOf(conflict), { conflict });
      list.append(conflictView(conflict, context, { base: "Before", ours: `Ours: ${context.branch}`, theirs: `Theirs: ${from}` }, (take) => {
        known.set(keyOf(conflict), { conflict, take });
        if (resolve().length === known.size) {
          preview().catch((error) => refill(trouble, problem(error)));
        }
      }));
    }
    refill(outcome, found.conflicts.length === 0 && effectsView(found, context));
  }

  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    record({ act: "merge", from, why: why.value, resolve: resolve() }).then((receipt) => {
      toast(`Merged ${from} as act ${receipt.seq}.`);
      go({ panel: "changes", from: "", against: String(context.seq) });
    }, (error) => refill(trouble, problem(error)));
  };
  await preview();
  return h("form", { onsubmit }, h("p", {}, known.size > 0 ? `${count(known.size, "conflict")} to settle.` : "No conflicts."), list,
    context.writable && h("div", { class: "stack" }, field("Why?", why), trouble, h("div", {}, h("button", { class: "primary" }, `Merge into ${context.branch}`))), outcome);
}

/** @param {Context} context */
export async function render(context) {
  const { branches } = await ask("branches", { last: 1 }, context.signal);
  const ahead = branches.filter((branch) => branch.ahead > 0);
  if (ahead.length === 0) {
    return empty("Nothing to merge", `${context.branch} has all the acts of every other branch.`);
  }
  const from = (ahead.find((branch) => branch.name === context.place.from) ?? ahead[0]).name;
  return h("div", {}, h("div", { class: "row" }, "Merge",
    chooser("The branch to merge", ahead.map(({ name, ahead }) => [name, `${name}, ${count(ahead, "act")} ahead`]), from, (from) => go({ from })), `into ${context.branch}.`,
    link({ against: from }, "Compare them in the building")), await mergeForm(context, from));
}
