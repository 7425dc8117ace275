// The panel for an entity's decisions: each option, how it stands and why, and what can be done with it.
import { ask } from "../api.js";
import { h } from "../dom.js";
import { link } from "../place.js";
import { count, empty, reason } from "../widgets.js";
import { backtrack, proposeAll, proposeOne, reject, takeUp } from "./forms.js";
import { absent, brief, byStanding, fold, grouped, heading, labelLink, mark, moment } from "./pieces.js";
import { warnings } from "./reasons.js";
import { sideBySide } from "./rivals.js";

/** @import { DecisionRow, Decisions, PlacedOption } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @param {PlacedOption} option @param {Context} context */
function actions(option, context) {
  const { status, name } = option, previewed = context.place.alternative === name && option.unique;
  const button = (/** @type {string} */ verb, /** @type {() => void} */ onclick) => h("button", { "aria-label": `${verb} ${name}`, onclick }, verb);
  return h("div", { class: "row small actions" },
    option.unique && (previewed || !option.current && option.parts.length + Object.keys(option.values).length > 0) &&
      Object.assign(link({ alternative: previewed ? "" : name }, "Preview"), { className: "button", ariaLabel: `Preview ${name}`, ariaCurrent: previewed ? "true" : null }),
    context.writable && (status === "committed" ? button("Backtrack", () => backtrack(option, context)) : [
      (status !== "explored" || option.unfinished) && button("Explore", () => takeUp("Explore", option, context)), button("Commit", () => takeUp("Commit", option, context)),
      status !== "ruled-out" && button("Reject", () => reject(option))]));
}

/** @param {PlacedOption} option @param {Decisions} answer @param {Context} context @returns {HTMLElement} */
function optionView(option, answer, context) {
  const nested = decisionsUnder(option.steps, answer), { status, parts } = option;
  return h("li", { class: "option " + status, "data-option": option.name },
    h("div", { class: "option-head" }, h("div", {}, mark(status), h("strong", {}, option.name), " ", h("span", { class: "faint small" }, status.replace("-", " "),
      parts.length > 0 && ` · ${count(parts.length, "part")}`, option.unfinished && " · unfinished")), actions(option, context)),
    h("div", { class: "option-body" }, status === "committed" ? reason(option.reason) : option.reason && h("p", { class: "small" }, option.reason),
      option.outdated && h("p", { class: "warning small" }, "⚠ Outdated: it was worked out on grounds that have changed, and is not ranked."),
      option.overruled && h("p", { class: "warning small" }, `⚠ Overruled: ${option.overruled}`), moment(option.since),
      nested.length > 0 && fold(["under", ...option.steps].join(" "), `${count(nested.length, "decision")} beneath it`,
        () => nested.map((options) => decisionView(options, answer, context)), status === "committed")));
}

/** @param {string[]} steps to an option, or none for the entity itself @param {Decisions} answer */
const decisionsUnder = (steps, { options }) =>
  grouped(options.filter((option) => option.steps.length === steps.length + 2 && steps.every((step, i) => option.steps[i] === step)), (option) => option.decision);

/** @param {PlacedOption[]} rivals @param {Decisions} answer @param {Context} context */
function decisionView(rivals, answer, context) {
  const options = byStanding(rivals), [first] = options;
  return h("section", { class: "decision" },
    h("div", { class: "option-head" }, h("h3", {}, first.decision, h("span", { class: "meaning" }, first.status === "committed" ? count(options.length, "option") : "open")),
      context.writable && h("button", { class: "quiet small", "aria-label": `Propose an option for ${first.decision}`, onclick: () => proposeOne(answer, first) }, "Propose another")),
    h("ul", { class: "plain" }, options.map((option) => optionView(option, answer, context))), sideBySide(options));
}

/** @param {string} title @param {DecisionRow[]} rows @param {number} [more] */
const register = (title, rows, more = 0) => rows.length > 0 && h("section", {}, h("h3", {}, title), h("table", { class: "register" }, rows.map((row) => {
  const whose = h("td", {}, labelLink(row.entity, "decisions"), row.alike > 0 && h("span", { class: "faint small" }, ` ×${row.alike + 1}`));
  whose.style.paddingLeft = `${Math.min(row.depth, 8)}rem`;
  return h("tr", {}, whose, h("td", { class: "faint" }, row.decision),
    h("td", {}, row.choice ? [mark("committed"), row.choice] : [mark("candidate"), "open"], row.stale && h("span", { class: "warning" }, " ⚠ stale")),
    h("td", { class: "faint small" }, count(row.option_count, "option")));
})), more > 0 && h("p", { class: "faint" }, `and ${more} more`));

/** @param {Context} context */
export async function render(context) {
  const { place, seq, signal, writable } = context;
  const answer = await ask("studio/decisions", { entity: place.entity, at: seq }, signal);
  if (!place.entity) {
    return h("div", { class: "entity" }, register("The project's decisions", answer.below, answer.more) || empty("No decisions yet", "Those of each entity will be listed here, with their options."));
  }
  if (!answer.exists) {
    return absent(context);
  }
  const own = decisionsUnder([], answer), previewed = answer.options.some((option) => option.unique && option.name === place.alternative);
  return h("div", { class: "entity" },
    h("div", { class: "option-head" }, heading(answer), writable && h("div", { class: "row small" },
      answer.proposable && h("button", { title: "Have the technologies lay out the options", onclick: () => proposeAll(answer, context) }, "Propose"),
      h("button", { onclick: () => proposeOne(answer) }, "Propose by hand"))),
    previewed && h("p", { class: "warning" }, `The model is shown as if ${place.alternative} were committed. `, link({ alternative: "" }, "Show the current design")),
    warnings(answer.stale, context),
    own.map((options) => decisionView(options, answer, context)),
    own.length === 0 && h("p", { class: "faint" }, `No options have been proposed for ${brief(answer)} itself.`),
    register("Decisions of its wholes, nearest first", answer.above), register("Decisions of its parts", answer.below, answer.more));
}
