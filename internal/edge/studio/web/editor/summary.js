// The total area, and the scores with what has lost points.
import { h } from "../dom.js";
import { count } from "../widgets.js";
import { squareMetres } from "./geometry.js";
import { spoken } from "./plan.js";

/** @import { FloorPlan, FloorScore } from "../answers.js" */

const mostLosses = 40;

/** @param {FloorScore} score */
function explain({ evaluator, total, lost, problem }) {
  const losses = lost.filter(({ points }) => points >= 0.05);
  return h("section", {}, h("h3", {}, spoken(evaluator), total !== null && `: ${total.toFixed(1)} of 100`),
    total === null && h("p", { class: "faint" }, problem ?? "Close a room to get a score."),
    h("table", {}, losses.slice(0, mostLosses).map(({ points, aspect, reason }) =>
      h("tr", {}, h("td", {}, `−${points.toFixed(1)}`), h("td", {}, reason), h("td", { class: "faint" }, aspect)))),
    losses.length > mostLosses && h("p", { class: "faint" }, `And ${losses.length - mostLosses} more.`));
}

/** @param {FloorPlan} plan */
export function headline(plan) {
  const scored = plan.scores.filter(({ total }) => total !== null);
  return [
    h("strong", { class: "total" }, `${squareMetres(plan.spaces.reduce((sum, { area }) => sum + area, 0))} in ${count(plan.spaces.length, "room")}`),
    ...scored.map(({ evaluator, total }) => h("strong", { class: "score" }, `${spoken(evaluator)} ${total?.toFixed(1)}`)),
    h("span", { class: "faint worst" }, scored[0]?.lost[0]?.reason),
  ];
}

/** @param {FloorPlan} plan @param {(() => void) | undefined} learn */
export function reckoning(plan, learn) {
  return plan.scores.length > 0 ? plan.scores.map(explain) : [
    h("p", { class: "faint" }, plan.level ? "This project has learnt no evaluator of plans." : "Close a room to get a score."),
    plan.level !== "" && learn && h("button", { onclick: learn, title: "It replaces definitions of the same names" }, "Learn the housing library"),
  ];
}
