// Past designs that might serve for an entity, and what reusing one would learn, prune and replace.
import { ask, record, rehearse } from "../api.js";
import { h } from "../dom.js";
import { empty, field, problem, prompt, shown } from "../widgets.js";

/** @import { Case, Receipt } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** In the order in which a preview lists them. @type {[outcome: string, sign: string, kind: string][]} */
const outcomes = [
  ["replaced", "⇄", "removed"], ["pruned", "✕", "removed"], ["stripped", "✕", "removed"], ["withdrawn", "✕", "removed"],
  ["withheld", "!", "warning"], ["missing", "!", "warning"], ["open", "·", "faint"], ["kept", "✓", "added"], ["changed", "~", "changed"],
];

/** @param {string} outcome */
function placeOf(outcome) {
  const place = outcomes.findIndex(([name]) => name === outcome);
  return place < 0 ? outcomes.length : place;
}

/** @param {Receipt} receipt */
function previewOf({ report = [], diff }) {
  const most = 30;
  const learnt = report.filter((remark) => remark.outcome === "learnt");
  const rest = report.filter((remark) => remark.outcome !== "learnt").toSorted((a, b) => placeOf(a.outcome) - placeOf(b.outcome));
  return h("div", { class: "scrolls" }, h("p", { class: "faint small" }, `Worked out again for this entity, it adds ${diff?.added.length ?? 0} parts.`),
    h("p", { class: "small learnt" }, learnt.length > 0 ? `This project would learn, for good: ${learnt.map((remark) => remark.what).join(", ")}.` : "This project would learn nothing."),
    h("table", { class: "small" }, rest.slice(0, most).map((remark) => {
      const [, sign, kind] = outcomes[placeOf(remark.outcome)] ?? ["", "·", "faint"];
      return h("tr", {}, h("td", { class: kind + " outcome" }, `${sign} ${remark.outcome}`), h("td", {}, remark.entity.split(".").at(-1)), h("td", {}, remark.what, " ", h("span", { class: "faint" }, remark.detail)));
    })), rest.length > most && h("p", { class: "faint small" }, `and ${rest.length - most} more`));
}

/** @param {Case["factors"][number]} factor */
function nameOf({ on, path }) {
  const name = path?.split(".").at(-1) ?? on;
  return on === "worked-out" || on === "context" ? `${name} (${on})` : name;
}

/** @param {Case} found @param {Context} context */
function card(found, { place, writable, signal }) {
  const act = { act: "reuse", entity: place.entity, case: { project: found.project, entity: found.entity, at: String(found.at) } };
  const preview = h("div", { "aria-live": "polite" });
  const onPreview = () => rehearse({ ...act, why: "a preview" }, signal).then((receipt) => preview.replaceChildren(previewOf(receipt)), (error) => preview.replaceChildren(problem(error)));
  const onReuse = () => prompt(`Reuse ${found.entity}`, "Reuse", field("Why this one?", h("input", { name: "why", required: true })), ({ why }) => record({ ...act, why }));
  const alike = found.factors.filter((factor) => factor.likeness === 1);
  const differences = found.factors.filter((factor) => factor.likeness < 1).toSorted((a, b) => b.weight * (1 - b.likeness) - a.weight * (1 - a.likeness));
  const isPast = Boolean(found.until || found.branch);
  const address = new URLSearchParams({ entity: found.entity, ...isPast && { at: String(found.at) }, ...found.branch && { branch: found.branch } });
  return h("li", { class: "card" },
    h("div", { class: "row" }, h("meter", { value: found.score, "aria-label": "Likeness" }), h("strong", {}, `${Math.round(100 * found.score)}%`), h("strong", {}, found.design.join(" › "))),
    h("p", { class: "small" }, h("a", { href: `/projects/${encodeURIComponent(found.project)}?${address}` }, `${found.project} / ${found.entity}`),
      h("span", { class: "faint" }, isPast && `, as at act ${found.at}`, found.tags.length > 0 && ` (${found.tags.join(", ")})`)),
    alike.length > 0 && h("p", { class: "small" }, `The same in ${alike.slice(0, 6).map(nameOf).join(", ")}${alike.length > 6 ? " and more" : ""}.`),
    differences.length > 0 && h("table", { class: "small" }, h("tr", {}, h("th", {}, "Differs in"), h("th", {}, "There"), h("th", {}, "Here")),
      differences.slice(0, 5).map((factor) => h("tr", {}, h("td", {}, nameOf(factor)), h("td", {}, shown(factor.found)), h("td", {}, shown(factor.wanted))))),
    found.warnings.map((warning) => h("p", { class: "warning small" }, "⚠ ", warning)),
    writable && h("p", { class: "row" }, h("button", { onclick: onPreview }, "Preview"), h("button", { onclick: onReuse }, "Reuse")), preview);
}

/** @param {Context} context */
export async function render(context) {
  const { place, seq, signal } = context;
  const profile = place.entity && await ask("studio/profile", { entity: place.entity, at: seq }, signal);
  if (!profile || !profile.detail?.current) {
    return empty("Pick an entity of the design", "Every design that was ever committed, in any project, is a case. Those most like it are listed here.");
  }
  const cases = await ask("cases", { entity: place.entity, at: seq }, signal);
  return cases.length === 0
    ? empty("No case fits", `Nothing like ${place.entity} has been decided yet.`)
    : h("div", {}, h("h2", {}, `Cases for ${place.entity}`), h("ol", { class: "acts" }, cases.map((found) => card(found, context))));
}
