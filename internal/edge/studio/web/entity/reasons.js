// Why an entity or a value is as it is, in a few lines: the act, and the decisions above it.
import { h } from "../dom.js";
import { link } from "../place.js";
import { changeLines, staleView } from "../team/effects.js";
import { count, reason } from "../widgets.js";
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
  return `${capital(step.author)} ${did}${whose}${step.act === "import" ? " in an import" : ""}`;
}

/** @param {StoryAct} step */
const onlyConfirms = ({ credits, changes }) => changes.every((change) => change.path.startsWith("evaluation.")) && credits.every(({ kind }) => kind === "revisited");

/**
 * The act that best explains a story. Where technologies worked a thing out, the reason is that of whoever chose the result.
 * @param {Story} story
 */
function telling({ acts, path, settled }) {
  const deciding = acts.filter((step) => !onlyConfirms(step)), latest = acts.find((step) => path !== "" && step.seq === settled) ?? deciding.at(0) ?? acts.at(0);
  const speaksForItself = latest?.why || latest?.act === "import" || path !== "" && ["require", "refine", "evaluate"].includes(latest?.act ?? "");
  return speaksForItself ? latest : deciding.find((step) => step.why) ?? latest;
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

/** @param {Story} story @param {Profile} profile */
export function lead(story, profile) {
  const step = telling(story), newest = story.acts[0];
  return step && h("div", { class: "card lead" }, h("strong", {}, deed(step, profile)), changed(step),
    reason(step.why) || h("p", { class: "faint" }, "No reason was given."), moment(step),
    story.case && h("p", { class: "small" }, `Adapted from the case ${story.case.project}/${story.case.entity}.`),
    story.path === "" && chain(story, profile, step.why),
    newest !== step && h("p", { class: "small faint since" }, "Since then, in ", link({ at: String(newest.seq) }, `act ${newest.seq}`), ": ", deed(newest, profile), newest.why && ` (“${newest.why}”)`, "."));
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
  const made = decisionsOf(story).flatMap((options) => {
    const chosen = options.find((option) => option.status === "committed" && (option.current || !story.current));
    return chosen && (options.length > 1 || chosen.reason) ? [{ chosen, options, rivals: options.filter((option) => option !== chosen) }] : [];
  });
  const lines = made.map(({ chosen, options, rivals }) => h("li", {}, mark("committed"), h("strong", {}, chosen.name), " for ", decisionLink(options, profile),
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
