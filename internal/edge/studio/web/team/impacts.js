// What others' changes have done to a discipline's work.
import { ask } from "../api.js";
import { h, refill } from "../dom.js";
import { link } from "../place.js";
import { count, noReason, problem, reason, signed } from "../widgets.js";

/** @import { Impact, ImpactGroup } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @type {Record<string, string>} */
const titles = { clash: "New clash", unsupported: "Lost support", requirement: "Requirement", neighbour: "Neighbour" };

/** @param {Impact} impact @param {boolean} withOwner */
function impactLine(impact, withOwner) {
  return h("li", {},
    h("span", { class: impact.kind === "neighbour" ? "badge" : "badge removed" }, titles[impact.kind]), " ",
    link({ entity: impact.entity, panel: "inbox" }, impact.text),
    withOwner && h("span", { class: "faint small" }, ` (${impact.discipline})`));
}

/** The link to the act leaves the discipline's view, which may hide what has changed. @param {ImpactGroup} group @param {boolean} withOwners */
function groupView({ since, parent, impacts, more, caveat }, withOwners) {
  return h("div", { class: "card stale-card" },
    h("div", {}, link({ at: String(since.seq), against: String(parent), view: "", panel: "changes" }, signed(since)), impacts[0].issue && h("span", { class: "faint small" }, ` · ${impacts[0].issue}`)),
    reason(since.why) || noReason(),
    h("ul", { class: "impacts" },
      impacts.map((impact) => impactLine(impact, withOwners)),
      more > 0 && h("li", { class: "faint small" }, `and ${count(more, "other")}`)),
    caveat !== "" && h("p", { class: "faint small" }, `${caveat}.`));
}

/**
 * The list fills itself in, since the first survey of a large model takes a while.
 * @param {Context} context
 * @param {string} discipline "" for all
 */
export function impactsView({ seq, signal }, discipline) {
  const view = h("div", {}, h("p", { class: "faint" }, "Looking for what has been hit…"));
  ask("studio/impacts", { at: seq, discipline }, signal).then(
    ({ groups, more }) => refill(view,
      groups.map((group) => groupView(group, discipline === "")),
      groups.length === 0 && h("p", { class: "faint" }, "No impact was found lately."),
      more > 0 && h("p", { class: "faint" }, `and ${count(more, "earlier impact")}`)),
    (error) => signal.aborted || refill(view, problem(error)));
  return view;
}
