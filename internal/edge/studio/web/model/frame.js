// The analysis of a frame: its deflected shape, its diagrams and its extremes.
import { ask, record, url } from "../api.js";
import { h, refill } from "../dom.js";
import { go, link } from "../place.js";
import { called, chooser, empty, field, prompt, shown, signed } from "../widgets.js";

/** @import { AnalysedFrame } from "../answers.js" */
/** @import { Context, Stage } from "../context.js" */

/** @type {Record<string, string>} */
const diagrams = { deflected_shape: "Deflected shape", moment_diagram: "Moment", shear_diagram: "Shear" };
const extremes = ["displacement", "deflection", "drift", "axial", "shear", "moment"];

/** @param {AnalysedFrame} frame @param {string} alternative @param {string} [decision] @param {string} [verb] */
function analyseButton(frame, alternative, decision, verb = "Analyse") {
  const submit = (/** @type {Record<string, string>} */ { why }) =>
    record({ act: "evaluate", entity: frame.id, alternative: alternative || undefined, decision: decision || undefined, evaluator: "space-frame", why: why || undefined });
  return h("button", { onclick: () => prompt(`Analyse ${alternative || called(frame)}`, "Analyse", field("Why", h("input", { name: "why" })), submit) }, verb);
}

/** @param {AnalysedFrame} frame @param {Context} context */
function analysisOf(frame, { place, seq, writable }) {
  const asked = place.entity === frame.id ? place.alternative : "";
  const fitting = frame.analyses.filter((one) => (asked ? one.alternative === asked : one.current));
  const analysis = fitting.find(({ condition }) => condition === place.condition) ?? fitting.find(({ condition }) => condition === "service") ?? fitting[0];
  /** @type {Map<string, string>} */
  const alternatives = new Map(analysis ? [] : [[asked, asked || "As committed"]]);
  frame.analyses.forEach(({ alternative, current }) => alternatives.set(alternative, current ? `${alternative || "As it stands"}${alternative && " (committed)"}` : alternative));
  const choice = alternatives.size > 1 && chooser("Alternative", [...alternatives], analysis?.alternative ?? asked, (alternative) => go({ entity: frame.id, alternative }));
  if (!analysis) {
    const advice = h("p", {}, "An analysis gives its deflected shape, moments and shears under each load.");
    return { controls: [choice], body: [empty(`${asked || called(frame)} has not been analysed at this act`, advice, writable && analyseButton(frame, asked))] };
  }
  const { alternative, decision, condition } = analysis, diagram = Object.keys(diagrams).find((name) => name === place.diagram) ?? "deflected_shape";
  const src = url("export", { format: "attachment", at: seq, entity: frame.id, alternative, decision, path: analysis.diagrams[diagram] });
  const why = (/** @type {string} */ name) => ({ entity: frame.id, alternative: analysis.current ? "" : alternative, path: `evaluation.${condition}.space-frame.${name}`, panel: "" });
  return {
    controls: [
      choice,
      chooser("Condition", fitting.map((one) => [one.condition, "Load: " + one.condition]), condition, (chosen) => go({ condition: chosen })),
      h("div", { class: "row" }, Object.entries(diagrams).map(([name, title]) => h("button", { "aria-pressed": name === diagram, onclick: () => go({ diagram: name }) }, title))),
    ],
    body: [
      analysis.stale && h("div", { class: "card row warning", role: "status" }, "⚠ Stale: the frame or its loads have changed since this analysis.", writable && analyseButton(frame, alternative, decision, "Analyse again")),
      h("img", { src, alt: `${diagrams[diagram]} of ${called(frame)} under ${condition}` }),
      h("dl", {}, extremes.map((name) => h("div", {}, h("dt", { class: "faint small" }, "Greatest " + name), h("dd", {}, link(why(name), shown(analysis.extremes[name])))))),
      signed(analysis),
    ],
  };
}

/** @type {Stage["mount"]} */
export function mount(host) {
  const page = h("div", { class: "frame" });
  host.append(page);
  return async (context) => {
    const { frames } = await ask("studio/analyses", { at: context.seq, entity: context.place.entity }, context.signal);
    const frame = frames.find(({ id }) => id === context.place.entity) ?? frames.find(({ holds }) => holds) ?? frames.find(({ analyses }) => analyses.length > 0) ?? frames[0];
    if (!frame) {
      refill(page, empty("There is no frame to analyse at this act", "A frame is a structural system that is designed here, or one that is imported as tables or IGES."));
      return;
    }
    const { controls, body } = analysisOf(frame, context);
    const title = frames.length > 1 ? chooser("Frame", frames.map((one) => [one.id, called(one)]), frame.id, (entity) => go({ entity })) : h("strong", {}, called(frame));
    refill(page, h("div", { class: "row" }, title, controls), body);
  };
}
