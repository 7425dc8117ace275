// What has changed for a discipline, what that has hit, and which of its decisions have lost their grounds.
import { ask, record } from "../api.js";
import { h } from "../dom.js";
import { link } from "../place.js";
import { count, empty, field, prompt, reasonFor, signed } from "../widgets.js";
import { byEntity, changeLines, diffLine, staleView } from "./effects.js";
import { impactsView } from "./impacts.js";

/** @import { InboxItem, Stale } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @param {Stale} entry */
function actions(entry) {
  const analysis = entry.path?.endsWith(".space-frame");
  /** @param {string} verb @param {string} explanation @param {import("../api.js").Act} act @param {boolean} needsWhy */
  const button = (verb, explanation, act, needsWhy) => h("button", {
    onclick: () => prompt(`${verb}: ${entry.entity}`, verb, [h("p", {}, explanation), field("Why?", h("input", { name: "why", required: needsWhy }))],
      ({ why }) => record({ ...act, entity: entry.entity, why: why || undefined })),
  }, verb);
  return h("div", { class: "row" },
    analysis
      ? button("Analyse again", "The frame is solved as it now stands.", { act: "evaluate", evaluator: "space-frame", alternative: entry.alternative || undefined }, false)
      : button("Revisit", "Its stale decisions, and those of its parts, are run again. One that no longer applies is withdrawn.", { act: "revisit" }, false),
    entry.kind !== "option" && button("Keep", "Nothing changes, and the record shows that you have looked.", { act: "revisit", keep: true }, true));
}

/** @param {InboxItem} item */
function itemView(item) {
  const groups = [...byEntity(item.changes)];
  return h("li", {}, link({ at: String(item.seq), against: String(item.parent), panel: "changes" }, h("strong", {}, item.act)), reasonFor(item), signed(item),
    h("ul", { class: "diff" }, groups.map(([id, changes]) => {
      const exists = changes.find((change) => change.path === "exists"), label = item.labels[id];
      return exists ? diffLine(exists.after ? "added" : "removed", exists.after ? "+" : "−", label) : diffLine("changed", "~", label, changeLines(changes));
    }), item.entity_count > groups.length && h("li", { class: "faint small" }, `and ${count(item.entity_count - groups.length, "other entity", "other entities")}`)));
}

/** @param {Context} context */
export async function render(context) {
  const { place, me, seq, signal, timeline } = context, discipline = place.view || me.discipline;
  const { stale, summary, items } = await ask("studio/inbox", { at: seq, discipline }, signal);
  /** @param {string} name */
  const choice = (name) => {
    const own = stale.filter((entry) => entry.discipline === name).length;
    return Object.assign(link({ view: name }, name, own > 0 && h("span", { class: "warning" }, ` ⚠ ${own}`)), { className: "button", ariaCurrent: name === discipline ? "true" : null });
  };
  const own = stale.filter((entry) => !discipline || entry.discipline === discipline);
  return h("div", { "aria-live": "polite" }, h("div", { class: "row" }, timeline.disciplines.map(choice)),
    h("h3", {}, "Stale decisions"),
    own.length > 0 && staleView(own, context, context.writable ? actions : undefined),
    h("p", { class: "faint" }, summary),
    h("h3", {}, discipline ? `Impacts on ${discipline}` : "Impacts"),
    impactsView(context, discipline ?? ""),
    discipline
      ? [h("h3", {}, `What has changed for ${discipline}`), items.length > 0 ? h("ol", { class: "acts" }, items.map(itemView)) : h("p", { class: "faint" }, "Nothing lately.")]
      : empty("Choose a discipline", "Its inbox has each act that changes something in its view, as it happens."));
}
