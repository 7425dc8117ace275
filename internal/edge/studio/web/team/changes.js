// The difference between the state in view and another.
import { leadingTo } from "../ancestry.js";
import { ask } from "../api.js";
import { h } from "../dom.js";
import { link } from "../place.js";
import { reasonFor, signed } from "../widgets.js";
import { diffView } from "./effects.js";

/** @import { Context } from "../context.js" */

const mostReasons = 8;

/** @param {Context} context */
export async function render({ place, seq, timeline, signal }) {
  const diff = await ask("diff", { from: place.against, to: seq }, signal);
  const [before, after] = [leadingTo(timeline, diff.from), leadingTo(timeline, diff.to)];
  const between = timeline.acts.filter((act) => (act.why || act.act === "import") && before.has(act.seq) !== after.has(act.seq)).reverse();
  return h("div", {}, h("h2", {}, diff.from === 0 ? `From nothing to act ${diff.to}` : `From act ${diff.from} to act ${diff.to}`),
    !place.against && h("p", {}, link({ against: String(diff.from) }, "Show it in the building")),
    between.slice(0, mostReasons).map((act) => h("div", {}, reasonFor(act), signed(act))),
    between.length > mostReasons && h("p", { class: "faint small" }, `and ${between.length - mostReasons} more reasons`),
    diffView(diff));
}
