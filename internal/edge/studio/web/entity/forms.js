// The acts that these panels offer, each in a form that shows its effects before it is recorded.
import { record, rehearse } from "../api.js";
import { h, refill } from "../dom.js";
import { effectsView } from "../team/effects.js";
import { field, problem, prompt } from "../widgets.js";
import { brief } from "./pieces.js";
import { parse } from "./values.js";

/** @import { Label, PlacedOption, Receipt } from "../answers.js" */
/** @import { Act } from "../api.js" */
/** @import { Context } from "../context.js" */
/** @import { Child } from "../dom.js" */

const pauseInTyping = 400;

/** @param {string} name @param {string} label @param {Record<string, string | boolean>} [attributes] */
export const input = (name, label, attributes = {}) => field(label, h("input", { name, autocomplete: "off", ...attributes }));

/** @param {Receipt} receipt */
const remarks = ({ report = [] }) => report.length > 0 && [h("h3", {}, "The technologies report"), h("ul", { class: "plain small" },
  report.slice(0, 12).map((remark) => h("li", {}, h("strong", {}, remark.outcome), " ", remark.what, remark.detail && h("span", { class: "faint" }, ": ", remark.detail))),
  report.length > 12 && h("li", { class: "faint" }, `and ${report.length - 12} more`))];

/**
 * @param {object} form
 * @param {string} form.title
 * @param {string} form.verb
 * @param {Child[]} form.controls
 * @param {boolean} [form.needsWhy]
 * @param {(fields: Record<string, string>) => Act} form.act
 * @param {(fields: Record<string, string>) => boolean} [form.ready] to be rehearsed; by default, always
 * @param {(error: unknown) => Child} [form.refused] shows why a rehearsal was refused
 * @param {Context} context
 */
export function offer({ title, verb, controls, needsWhy = false, act, ready = () => true, refused = problem }, context) {
  const effects = h("div", { class: "rehearsal", "aria-live": "polite" }), body = h("div", { class: "stack entity" }, ...controls, input("why", "Why?", { required: needsWhy }), effects);
  let timer = 0, controller = new AbortController();
  async function show() {
    const form = body.closest("form");
    if (!form?.isConnected) {
      return;
    }
    const fields = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)])), { signal } = controller;
    try {
      const receipt = ready(fields) && await rehearse({ ...act(fields), why: "a rehearsal" }, signal);
      refill(effects, receipt && [h("div", {}, effectsView(receipt, context), remarks(receipt))]);
    } catch (error) {
      refill(effects, !signal.aborted && refused(error));
    }
    effects.ariaBusy = String(signal.aborted);
  }
  function stop() {
    clearTimeout(timer);
    controller.abort();
    controller = new AbortController();
  }
  body.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.name === "why")) {
      stop();
      [effects.ariaBusy, timer] = ["true", window.setTimeout(show, pauseInTyping)];
    }
  });
  prompt(title, verb, body, (fields) => {
    stop();
    effects.ariaBusy = "false";
    return record({ ...act(fields), why: fields.why || undefined });
  });
  body.querySelector("input")?.select();
  effects.ariaBusy = "true";
  show();
}

const valueLabel = "Value with its unit (SI if none), or = a formula";

/** @param {Label} entity @param {string} component @param {string} name @param {string} was @param {Context} context */
export const editRequirement = (entity, component, name, was, context) => offer({
  title: `Require ${component} · ${name} of ${brief(entity)}`, verb: "Record", needsWhy: true,
  controls: [input("value", valueLabel, { value: was, placeholder: "Empty, to drop the requirement" })],
  ready: ({ value }) => value.trim() !== was,
  act: ({ value }) => {
    if (value.trim() === was) {
      throw new Error("The value is as it was: change it, or cancel.");
    }
    return { act: "require", entity: entity.id, component, values: { [name]: parse(value) } };
  },
}, context);

/** @param {Label} entity @param {Context} context */
export const addRequirement = (entity, context) => offer({
  title: `Require something of ${brief(entity)}`, verb: "Record", needsWhy: true,
  controls: [input("component", "Component", { required: true, placeholder: "loading" }), input("attribute", "Attribute", { required: true, placeholder: "span" }),
    input("value", valueLabel, { required: true, placeholder: "9 m" })],
  ready: ({ component, attribute, value }) => [component, attribute, value].every((text) => text.trim() !== ""),
  act: ({ component, attribute, value }) => ({ act: "require", entity: entity.id, component: component.trim(), values: { [attribute.trim()]: parse(value) } }),
}, context);

/** @param {Label} entity */
export const addNote = (entity) => prompt(`A note on ${brief(entity)}`, "Record", field("Note", h("textarea", { name: "text", rows: 4, required: true })),
  ({ text }) => record({ act: "note", entity: entity.id, text }));

/** @param {Label} entity @param {Context} context */
export const proposeAll = (entity, context) => offer({
  title: `Propose options for ${brief(entity)}`, verb: "Propose", controls: [h("p", {}, "Each technology that is for it is tested against what is required now.")],
  act: () => ({ act: "propose", entity: entity.id }),
}, context);

/** @param {Label} entity @param {PlacedOption} [rival] an answer to the same decision */
export const proposeOne = (entity, rival) => prompt(`Propose an option for ${brief(entity)}`, "Propose",
  [!rival && input("decision", "Decision", { required: true, placeholder: "floor" }), input("alternative", "Option", { required: true, placeholder: "timber" }), input("why", "Why?")],
  ({ decision, alternative, why }) => record({ act: "propose", entity: entity.id, decision: rival?.decision ?? decision, under: rival?.under, alternative, why: why || undefined }));

/** @param {PlacedOption} option */
const address = ({ entity, name, decision, under }) => ({ entity, alternative: name, decision, under });

/** @param {"Explore" | "Commit"} verb @param {PlacedOption} option @param {Context} context */
export function takeUp(verb, option, context) {
  const ruledOut = option.status === "ruled-out";
  const tick = (/** @type {string} */ name, /** @type {string} */ text) => h("label", { class: "tick" }, h("input", { type: "checkbox", name, required: name === "overrule" }), text);
  offer({
    title: `${verb} ${option.name}`, verb, needsWhy: ruledOut || verb === "Commit",
    controls: [
      h("p", {}, verb === "Commit" ? "It becomes the current design. No other option is thrown away." : "It is worked out one level, and not chosen."),
      ruledOut && [h("p", { class: "warning" }, "⚠ It is ruled out", option.reason && `: ${option.reason}`, "."), tick("overrule", "Overrule that; the record will say so")],
      option.technology !== "" && tick("complete", "To the end: answer every decision beneath it"),
    ],
    ready: ({ overrule }) => !ruledOut || Boolean(overrule),
    act: ({ overrule, complete }) => ({ act: verb.toLowerCase(), ...address(option), overrule: overrule ? true : undefined, complete: complete ? true : undefined }),
  }, context);
}

/** @param {PlacedOption} option */
export const reject = (option) => prompt(`Reject ${option.name}`, "Reject", [h("p", {}, "It is ruled out, and stays on record with your reason."), input("why", "Why?", { required: true })],
  ({ why }) => record({ act: "reject", ...address(option), why }));

/** @param {PlacedOption} option @param {Context} context */
export const backtrack = ({ entity, name, decision, under }, context) => offer({
  title: `Backtrack from ${name}`, verb: "Backtrack", needsWhy: true, controls: [h("p", {}, "The decision is open again, and so are all beneath it.")],
  act: () => ({ act: "backtrack", entity, decision, under }),
}, context);

/** @param {string} entity @param {Context} context */
export const revisit = (entity, context) => offer({
  title: `Revisit ${entity}`, verb: "Revisit", controls: [h("p", {}, "Its stale decisions, and those of its parts, are run again. One that no longer applies is withdrawn.")],
  act: () => ({ act: "revisit", entity }),
}, context);
