// The difference between the state in view and another.
import { leadingTo } from "../ancestry.js";
import { ask, url } from "../api.js";
import { h } from "../dom.js";
import { link, project } from "../place.js";
import { reasonFor, signed } from "../widgets.js";
import { diffView } from "./effects.js";

/** @import { Context } from "../context.js" */

const mostReasons = 8;

/** @param {number} from @param {number} to */
function report(from, to) {
  /** @param {string} text @param {string} format */
  const file = (text, format) => h("a", { href: url("changes", { from, to, format }), download: `${project}-changes-${from}-${to}.${format}` }, text);
  return h("p", {}, "Download the change report as a ", file("page", "html"), " or a ", file("workbook", "xlsx"), ".");
}

/** @param {Context} context */
export async function render({ place, seq, timeline, signal }) {
  const diff = await ask("diff", { from: place.against, to: seq }, signal);
  const [before, after] = [leadingTo(timeline, diff.from), leadingTo(timeline, diff.to)];
  const between = timeline.acts.filter((act) => (act.why || act.act === "import") && before.has(act.seq) !== after.has(act.seq)).reverse();
  return h("div", {}, h("h2", {}, diff.from === 0 ? `From nothing to act ${diff.to}` : `From act ${diff.from} to act ${diff.to}`),
    !place.against && h("p", {}, link({ against: String(diff.from) }, "Show it in the building")),
    report(diff.from, diff.to),
    between.slice(0, mostReasons).map((act) => h("div", {}, reasonFor(act), signed(act))),
    between.length > mostReasons && h("p", { class: "faint small" }, `and ${between.length - mostReasons} more reasons`),
    diffView(diff));
}
