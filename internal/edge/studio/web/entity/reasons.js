// Why an entity or a value is as it is, in a few lines: the act, and the decisions above it.
import { h } from "../dom.js";
import { link } from "../place.js";
import { changeLines, staleView } from "../team/effects.js";
import { author, count, reason } from "../widgets.js";
import { revisit } from "./forms.js";
import { brief, byStanding, fold, grouped, listed, mark, moment } from "./pieces.js";

/** @import { Alternative, Profile, Stale, Story, StoryAct } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @param {string} text */
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** What an act did for this entity, as a sentence. @param {StoryAct} step @param {Profile} profile */
export function deed(step, profile) {
  const credit = step.credits.at(0);
  const did = credit?.words ?? (step.act === "evaluate" ? "evaluated it" : "changed it");
  const other = credit?.entity && credit.entity !== profile.id ? credit.entity : "";
  const whose = other && ` for ${other in profile.labels ? brief(profile.labels[other]) : other}`;
  return `${capital(author(step))} ${did}${whose}${step.act === "import" ? ` in an import${step.revision ? `, revision ${step.revision}` : ""}` : ""}`;
}

/** @param {StoryAct} step */
function changed(step) {
  const worded = step.changes.filter((change) => change.words);
  if (step.changes.length === 0 || step.credits.length > 0 && step.changes.every((change) => !change.before)) {
    return null;
  }
  const rest = step.changes.filter((change) => !change.words && (worded.length === 0 || !/^design\.(shape|placement)\./.test(change.path)));
  return [worded.length > 0 && h("p", {}, capital(worded.map((change) => change.words).join("; ")), "."),
    rest.length > 2 ? fold("lead", h("span", { class: "small" }, count(rest.length, "value"), " changed"), () => changeLines(rest)) : rest.length > 0 && changeLines(rest)];
}

/** @param {Story} story */
function reused({ reuse, case: credited }) {
  if (!reuse) {
    return null;
  }
  const name = `${reuse.case.project}/${reuse.case.entity}`;
  return h("div", { class: "small" }, h("p", {}, credited ? `Adapted from the case ${name}.` : `This did not come from the case ${name}, which act ${reuse.act.seq} reused.`),
    reuse.left_out.map((left) => h("p", { class: "faint" }, `${capital(left.outcome)}: ${left.what}`, left.detail && ` (${left.detail})`)),
    reuse.afresh.length > 0 && h("p", { class: "faint" }, `Designed afresh: ${reuse.afresh.join(", ")}`));
}

/** The short answer, as the engine gives it. @param {Story} story @param {Profile} profile */
export function lead(story, profile) {
  const numbered = (/** @type {number | undefined} */ seq) => story.acts.find((step) => step.seq === seq);
  const step = numbered(story.short.act);
  /** @param {StoryAct | undefined} later */
  const afterwards = (later) => later && h("p", { class: "small faint since" },
    "Since then, in ", link({ at: String(later.seq) }, `act ${later.seq}`), ": ", deed(later, profile), later.why ? ` (“${later.why}”)` : later.act === "import" && " (no reason was given)", ".");
  return step && h("div", { class: "card lead" }, h("strong", {}, deed(step, profile)), changed(step),
    reason(step.why) || h("p", { class: "faint" }, "No reason was given."), moment(step),
    step.spread && h("p", { class: "small" }, `It was made on ${step.spread.from}, and went through the group ${[step.spread.group, ...step.spread.further ?? []].join(" and ")} to ${step.spread.to.slice(0, 6).join(", ")}`,
      step.spread.to.length > 6 && ` and ${step.spread.to.length - 6} more`, "."),
    reused(story), chain(story, profile, step.why),
    afterwards(numbered(story.short.merged)), afterwards(numbered(story.short.later)));
}

/** @param {Story} story */
export const decisionsOf = (story) => grouped(story.alternatives, (option) => JSON.stringify([option.entity, option.under, option.decision])).map(byStanding);

/** @param {Alternative[]} options @param {Profile} profile */
export const decisionLink = ([{ entity, decision }], profile) => {
  const whose = brief(profile.labels[entity] ?? { id: entity });
  return link({ entity, panel: "decisions" }, entity === profile.id || whose === decision ? decision : `${decision} of ${whose}`);
};

/** @param {Story} story @param {Profile} profile @param {string} said a reason that need not be given again */
function chain(story, profile, said) {
  const most = 4;
  const lines = story.short.choices.map(({ chosen, over: rivals }) => h("li", {}, mark("committed"), h("strong", {}, chosen.name), " for ", decisionLink([chosen], profile),
    rivals.length > 0 && h("div", { class: "faint" }, "over ", listed(rivals.slice(0, 4).map((rival) => h("span", { class: "rival", title: rival.reason || null }, mark(rival.status), rival.name))),
      rivals.length > 4 && ` and ${rivals.length - 4} more`),
    chosen.reason !== said && reason(chosen.reason), chosen.overruled && h("div", { class: "warning" }, `⚠ Overruled: ${chosen.overruled}`)));
  return lines.length > 0 && h("div", { class: "chain small" }, h("ol", { class: "plain", "aria-label": "The decisions that it follows from" }, lines.slice(0, most)),
    lines.length > most && fold("chain", count(lines.length - most, "more decision"), () => h("ol", { class: "plain" }, lines.slice(most))));
}

/** @param {Stale[]} entries @param {Context} context */
export function warnings(entries, context) {
  const shownAtOnce = 1, sorted = entries.toSorted((a, b) => Number(b.kind === "commitment") - Number(a.kind === "commitment"));
  /** @param {Stale[]} some */
  const view = (some) => staleView(some, context, (entry) => context.writable && entry.kind !== "evaluation" && h("button", { onclick: () => revisit(entry.entity, context) }, "Revisit"));
  return entries.length > 0 && h("div", {}, view(sorted.slice(0, shownAtOnce)),
    entries.length > shownAtOnce && fold("stale", h("span", { class: "warning" }, `⚠ ${entries.length - shownAtOnce} more stale`), () => view(sorted.slice(shownAtOnce))));
}
