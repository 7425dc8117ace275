// The options of one decision side by side, in a table and a plot.
import { h, refill, svg } from "../dom.js";
import { chooser, count, shown } from "../widgets.js";
import { fold, mark, shortPath } from "./pieces.js";

/** @import { PlacedOption } from "../answers.js" */
/** @import { Shown } from "../api.js" */
/** @typedef {{ key: string, title: string, score: boolean, of: (option: PlacedOption) => Shown | undefined }} Measure */

const fewRows = 6;

/** Why an option's scores cannot be taken as they stand, or "". @param {PlacedOption} option */
function caveat(option) {
  const marks = [option.partial && "partial", option.outdated && "outdated"].filter(Boolean);
  return marks.length > 0 ? ` (${marks.join(", ")})` : "";
}

/** Scores come first, then what most options have, and among those what differs. @param {PlacedOption[]} options @returns {Measure[]} */
function measuresOf(options) {
  const names = (/** @type {"scores" | "values"} */ field) => [...new Set(options.flatMap((option) => Object.keys(option[field] ?? {})))].sort();
  const having = (/** @type {string} */ path) => options.filter((option) => option.values[path]).length;
  const differs = (/** @type {string} */ path) => Number(new Set(options.map((option) => option.values[path]?.text)).size > 1);
  return [
    ...names("scores").map((name) => ({ key: name, title: name, score: true, of: (/** @type {PlacedOption} */ option) => option.scores?.[name] })),
    ...names("values").filter((path) => !path.startsWith("design.shape.") && !path.endsWith(".columns")).sort((a, b) => differs(b) - differs(a) || having(b) - having(a))
      .map((path) => ({ key: path, title: shortPath(path), score: false, of: (/** @type {PlacedOption} */ option) => option.values[path] })),
  ];
}

/** @param {PlacedOption[]} options @param {Measure[]} measures @param {boolean} [verdicts] */
const table = (options, measures, verdicts = false) => h("div", { class: "scrolls" }, h("table", { class: "small rivals" },
  h("tr", {}, h("td"), options.map((option) => h("th", { scope: "col" }, mark(option.status), option.name))),
  measures.map((measure) => h("tr", {}, h("th", { scope: "row" }, measure.title),
    options.map((option) => h("td", {}, shown(measure.of(option)), measure.score && measure.of(option) && h("span", { class: "faint" }, caveat(option)))))),
  verdicts && options.some((option) => option.beaten_by) && h("tr", {}, h("th", { scope: "row" }, "beaten on every score by"),
    options.map((option) => h("td", {}, option.beaten_by?.join(", ") ?? "–")))));

const [width, margin] = [560, 16];

/** @param {PlacedOption} option */
const caption = (option) => option.name + (option.beaten_by ? " (beaten)" : caveat(option));

/** @param {PlacedOption} option */
const look = (option) => `${option.status}${option.beaten_by ? " beaten" : ""}`;

/** Maps values, and zero, onto a stretch of the plot. @param {number[]} values @param {number} from @param {number} to */
function scale(values, from, to) {
  const low = Math.min(0, ...values), span = Math.max(0, ...values) - low || 1;
  return (/** @type {number} */ value) => from + (to - from) * (value - low) / span;
}

/** @param {Measure} measure @param {PlacedOption} option */
const amount = (measure, option) => Number(measure.of(option)?.value);

/** @param {PlacedOption[]} options @param {Measure} measure */
function bars(options, measure) {
  const pitch = 40, x = scale(options.map((option) => amount(measure, option)), 1, width - 1);
  return svg("svg", { viewBox: `0 0 ${width} ${options.length * pitch}`, role: "img", "aria-label": `The ${measure.title} of each option` },
    options.map((option, i) => svg("g", { class: look(option) },
      svg("text", { x: 0, y: i * pitch + 14 }, `${caption(option)}: ${shown(measure.of(option))}`),
      svg("rect", { x: Math.min(x(0), x(amount(measure, option))), y: i * pitch + 20, width: Math.max(1, Math.abs(x(amount(measure, option)) - x(0))), height: 12, rx: 2 }))));
}

/** @param {PlacedOption[]} options @param {Measure} across @param {Measure} up */
function scatter(options, across, up) {
  const height = 230, left = 28, floor = height - 26, labelHeight = 30;
  const x = scale(options.map((option) => amount(across, option)), left, width - margin), y = scale(options.map((option) => amount(up, option)), floor, margin + 4);
  let taken = -Infinity;
  // From the top down, so that each label can keep clear of the one above it.
  const points = options.toSorted((a, b) => amount(up, b) - amount(up, a)).map((option, i) => {
    const [cx, cy] = [x(amount(across, option)), y(amount(up, option))], side = cx > width / 2 ? -1 : 1;
    const line = (taken = Math.max(taken + labelHeight, Math.min(cy - 2, floor + 10 - (options.length - i) * labelHeight)));
    const anchor = { x: cx + side * 14, "text-anchor": side < 0 ? "end" : "start" };
    return svg("g", { class: look(option) }, Math.abs(line - cy) > 8 && svg("path", { class: "axis", d: `M${cx} ${cy}L${cx + side * 12} ${line}` }),
      svg("circle", { cx, cy, r: 6 }), svg("text", { ...anchor, y: line }, caption(option)),
      svg("text", { ...anchor, y: line + 14, class: "figure" }, `${shown(across.of(option))}, ${shown(up.of(option))}`));
  });
  return svg("svg", { viewBox: `0 0 ${width} ${Math.max(height, taken + labelHeight)}`, role: "img", "aria-label": `The ${up.title} of each option against its ${across.title}` },
    svg("path", { class: "axis", d: `M${x(0)} 4V${floor}M${left} ${y(0)}H${width}` }), svg("text", { class: "figure", x: x(0) - 10, y: y(0) + 14 }, "0"),
    svg("text", { class: "figure", x: width, y: height - 8, "text-anchor": "end" }, across.title, " →"),
    svg("text", { class: "figure", transform: "translate(16 4) rotate(-90)", "text-anchor": "end" }, up.title, " →"), points);
}

/** The measures last chosen, which hold for any decision that has them. @type {{ across?: string, up?: string }} */
const chosen = {};

/** @param {PlacedOption[]} options @param {Measure[]} all */
function plot(options, all) {
  const having = (/** @type {Measure[]} */ ...measures) => options.filter((option) => measures.every((measure) => typeof measure.of(option)?.value === "number"));
  const measures = all.filter((measure) => having(measure).length > 1), figure = h("figure", { class: "plot" });
  function draw() {
    const across = measures.find(({ key }) => key === chosen.across) ?? measures[0], others = measures.filter((measure) => measure !== across && having(across, measure).length > 1);
    const up = chosen.up === "" ? undefined : others.find(({ key }) => key === chosen.up) ?? others.at(0);
    const choices = (/** @type {Measure[]} */ some) => some.map(({ key, title }) => /** @type {[string, string]} */ ([key, title]));
    const choose = (/** @type {"across" | "up"} */ axis) => (/** @type {string} */ key) => {
      chosen[axis] = key;
      draw();
    };
    refill(figure, h("figcaption", { class: "row small" }, "Plot", chooser("Across", choices(measures), across.key, choose("across")),
      others.length > 0 && ["against", chooser("Up", [["", "nothing, as bars"], ...choices(others)], up?.key ?? "", choose("up"))]),
    up ? scatter(having(across, up), across, up) : bars(having(across), across));
    return figure;
  }
  return measures.length > 0 && draw();
}

/** @param {PlacedOption[]} all the options of one decision */
export function sideBySide(all) {
  const options = all.filter((option) => Object.keys({ ...option.values, ...option.scores }).length > 0), measures = measuresOf(options);
  if (options.length < 2 || measures.length === 0) {
    return all.filter((option) => option.status !== "ruled-out").length > 1 && h("p", { class: "faint small" }, "Options that have been explored are compared here.");
  }
  const scores = measures.filter((measure) => measure.score).length, few = measures.length > 2 * fewRows ? scores || fewRows : measures.length;
  return h("div", { class: "comparison" }, table(options, measures.slice(0, few), true),
    measures.length > few && fold("measures " + all[0].decision, count(measures.length - few, "more value"), () => table(options, measures.slice(few))), plot(options, measures));
}
