// What a backtrack would take from the other disciplines: their work, and what they see.
import { h } from "../dom.js";
import { count, endOf, reason, shownBeside, signed } from "../widgets.js";

/** @import { DisciplineLoss } from "../answers.js" */

const [mostActs, mostLines] = [10, 5];

/** @param {DisciplineLoss["work"][number]} work */
function workLine({ entity, path, before, after }) {
  const name = entity && h("span", { title: entity }, endOf(entity), " ");
  if (path === "exists") {
    return h("li", {}, name, after ? "comes back" : "goes");
  }
  return h("li", {}, name, path.replace(/^(design|function)\./, ""), " ", before && h("span", { class: "faint" }, shownBeside(before, after), " → "), after ? shownBeside(after, before) : "dropped");
}

/** @param {DisciplineLoss} loss */
function workCard({ discipline, acts, work }) {
  /** @param {DisciplineLoss["acts"][number]} act */
  const ofAct = (act) => {
    const done = work.filter(({ seq }) => seq === act.seq);
    return h("div", {}, signed(act), reason(act.why),
      h("ul", { class: "change-lines small" }, done.slice(0, mostLines).map(workLine), done.length > mostLines && h("li", { class: "faint" }, `and ${done.length - mostLines} more`)));
  };
  return h("div", { class: "card undone" }, h("strong", { class: "warning" }, "⚠ Work of ", discipline), acts.slice(0, mostActs).map(ofAct),
    acts.length > mostActs && h("p", { class: "faint small" }, `and that of ${count(acts.length - mostActs, "later act")}`));
}

/** @param {DisciplineLoss} loss */
function viewLine({ discipline, view }) {
  const counts = /** @type {const} */ (["added", "removed", "changed"]).filter((how) => view[how].length > 0).map((how) => `${view[how].length.toLocaleString()} ${how}`);
  const changes = view.definition ? [`its definition is ${view.definition}`, ...counts] : counts;
  return changes.length > 0 && h("li", {}, h("strong", {}, discipline), ": ", changes.join(", "));
}

/** @param {DisciplineLoss[]} losses */
export function undoneView(losses) {
  const cards = losses.filter((loss) => loss.work.length > 0).map(workCard);
  const views = losses.map(viewLine).filter(Boolean);
  return [h("h3", {}, "It would undo"), cards.length > 0 ? cards : h("p", { class: "faint" }, "No work of another discipline."),
    views.length > 0 && [h("h3", {}, "It would change the views of"), h("ul", { class: "plain small views" }, views)]];
}
