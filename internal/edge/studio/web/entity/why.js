// The story of one value.
import { h } from "../dom.js";
import { link } from "../place.js";
import { changeLines } from "../team/effects.js";
import { called, count, empty, reasonFor, shownBeside } from "../widgets.js";
import { brief, fold, mark, moment, shortPath } from "./pieces.js";
import { decisionLink, decisionsOf, deed, lead, warnings } from "./reasons.js";
import { bulk, wording } from "./values.js";

/** @import { Ground, Profile, Story, StoryAct } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @import { Child } from "../dom.js" */

const shortRule = 500;

/** @param {StoryAct[]} steps @param {Profile} profile */
const stepList = (steps, profile) => h("ol", { class: "plain steps" }, steps.map((step) => h("li", {},
  deed(step, profile), step.changes.length > 0 && changeLines(step.changes), reasonFor(step), h("div", {}, moment(step)))));

/** @param {{ entity: string, path: string, alternative?: string }} value @param {Profile} profile */
const named = ({ entity, path, alternative }, profile) => h("th", { scope: "row" }, alternative || !entity ? shortPath(path) : link({ entity, path }, shortPath(path)),
  (alternative || entity && entity !== profile.id) && ` of ${alternative || brief(profile.labels[entity] ?? { id: entity })}`);

/** @param {Child[]} rows */
const thenAndNow = (rows) => h("table", { class: "small grounds" }, h("tr", {}, h("td"), h("th", { scope: "col" }, "Then"), h("th", { scope: "col" }, "Now")), ...rows);

const same = () => h("td", { class: "faint" }, "the same");

/** Those that have changed come first; beyond a few, the rest are folded. @param {string} title @param {Ground[]} all @param {number} few @param {Profile} profile */
function grounds(title, all, few, profile) {
  const sorted = all.toSorted((a, b) => Number(Boolean(b.since)) - Number(Boolean(a.since)));
  const table = (/** @type {Ground[]} */ some) => thenAndNow(some.map((ground) => h("tr", {}, named(ground, profile), h("td", {}, shownBeside(ground.value, ground.since?.value)),
    ground.since ? h("td", { class: "warning" }, "⚠ ", ground.since.value ? shownBeside(ground.since.value, ground.value) : "dropped",
      ground.since.seq && [" by ", link({ at: String(ground.since.seq) }, `act ${ground.since.seq}`)]) : same())));
  return all.length > 0 && [h("h3", {}, title), table(sorted.slice(0, few)), all.length > few && fold(title, `${all.length - few} more`, () => table(sorted.slice(few)))];
}

/** @param {Story} story @param {Profile} profile */
const rules = (story, profile) => (story.rules ?? []).map((rule) => h("div", {}, h("h3", {}, "The rule as it stood"),
  fold("rule", [h("strong", {}, rule.technology), rule.relearnt && h("span", { class: "warning" }, " ⚠ It has changed since.")],
    () => [h("pre", { tabindex: 0 }, profile.definitions[rule.technology]), h("span", { class: "faint small" }, "Learnt in "), moment(rule.learnt)],
    profile.definitions[rule.technology].length <= shortRule)));

/** @param {Story} story @param {Profile} profile */
function options(story, profile) {
  const weighed = decisionsOf(story).filter((rivals) => rivals.length > 1);
  return weighed.length > 0 && [h("h3", {}, "The options"), ...weighed.map((rivals) => h("div", { class: "weighed" }, decisionLink(rivals, profile), h("ul", { class: "plain small" },
    rivals.map((option) => h("li", {}, mark(option.status), h(option.status === "committed" ? "strong" : "span", {}, option.name),
      h("span", { class: "faint" }, " ", option.status.replace("-", " "), option.reason && `: ${option.reason}`))))))];
}

/** @param {Profile} profile @param {Context} context */
export function why(profile, context) {
  const { story } = profile, { path } = context.place, back = h("p", {}, link({ path: "" }, "← ", called(profile)));
  if (!story) {
    return [back, empty(`No such value at act ${context.seq}`, `${called(profile)} does not have ${path} in this state of the design.`)];
  }
  return [back,
    h("h2", {}, "Why ", shortPath(path), story.value ? [" is ", h("span", { class: "answer" }, wording(story.value))] : " is gone"),
    !story.current && h("p", { class: "warning" }, "⚠ This is not in the current design."), bulk(story.value, path, profile, context),
    lead(story, profile), warnings(profile.stale, context),
    story.inherited && h("p", {}, "It is handed down by a class."), story.formula && [h("h3", {}, "Derived"), h("code", {}, "= ", story.formula)],
    story.read && [h("h3", {}, "It rests on"), thenAndNow(story.read.map((read) => h("tr", {}, named(read, profile), h("td", {}, shownBeside(read.value, read.now)),
      JSON.stringify(read.now?.value) === JSON.stringify(read.value?.value) ? same() : h("td", { class: "warning" }, "⚠ ", read.now ? shownBeside(read.now, read.value) : "dropped"))))],
    rules(story, profile), options(story, profile),
    grounds(`Required at the time (act ${story.settled})`, story.requirements, 6, profile), grounds("Evaluations known at the time", story.evaluations, 4, profile),
    story.acts.length > 1 && [h("h3", {}, `The ${count(story.acts.length, "act")} that made it so`), stepList(story.acts, profile)],
    story.earlier.length > 0 && [h("h3", {}, "Earlier values"), stepList(story.earlier, profile)]];
}
