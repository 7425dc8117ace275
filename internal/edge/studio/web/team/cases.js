// Past designs that might serve for an entity, and what reusing one would keep.
import { ask, record, rehearse } from "../api.js";
import { h } from "../dom.js";
import { empty, field, problem, prompt, shown } from "../widgets.js";

/** @import { Case, Receipt } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @type {Record<string, [sign: string, kind: string]>} */
const outcomes = { kept: ["✓", "added"], changed: ["~", "changed"], pruned: ["✕", "removed"], stripped: ["✕", "removed"], withdrawn: ["✕", "removed"] };

/** @param {Receipt} receipt */
function previewOf({ report = [], diff }) {
  const most = 30, first = report.toSorted((a, b) => Number(a.outcome === "changed") - Number(b.outcome === "changed"));
  return h("div", { class: "scrolls" }, h("p", { class: "faint small" }, `Worked out again for this entity, it adds ${diff?.added.length ?? 0} parts.`),
    h("table", { class: "small" }, first.slice(0, most).map((remark) => {
      const [sign, kind] = outcomes[remark.outcome] ?? ["·", "faint"];
      return h("tr", {}, h("td", { class: kind + " outcome" }, `${sign} ${remark.outcome}`), h("td", {}, remark.entity.split(".").at(-1)), h("td", {}, remark.what, " ", h("span", { class: "faint" }, remark.detail)));
    })), report.length > most && h("p", { class: "faint small" }, `and ${report.length - most} more`));
}

/** @param {Case} found @param {Context} context */
function card(found, { place, writable, signal }) {
  const act = { act: "reuse", entity: place.entity, case: { project: found.project, entity: found.entity, seq: found.seq } };
  const preview = h("div", { "aria-live": "polite" });
  const onPreview = () => rehearse({ ...act, why: "a preview" }, signal).then((receipt) => preview.replaceChildren(previewOf(receipt)), (error) => preview.replaceChildren(problem(error)));
  const onReuse = () => prompt(`Reuse ${found.entity}`, "Reuse", field("Why this one?", h("input", { name: "why", required: true })), ({ why }) => record({ ...act, why }));
  const differences = found.factors.filter((factor) => factor.likeness < 1);
  return h("li", { class: "card" },
    h("div", { class: "row" }, h("meter", { value: found.score, "aria-label": "Likeness" }), h("strong", {}, `${Math.round(100 * found.score)}%`), h("strong", {}, found.design.join(" › "))),
    h("p", { class: "small" }, h("a", { href: `/projects/${encodeURIComponent(found.project)}?${new URLSearchParams({ entity: found.entity })}` }, `${found.project} / ${found.entity}`),
      h("span", { class: "faint" }, `, act ${found.seq}`)),
    differences.length > 0 && h("table", { class: "small" }, h("tr", {}, h("th", {}, "Differs in"), h("th", {}, "There"), h("th", {}, "Here")),
      differences.slice(0, 5).map((factor) => h("tr", {}, h("td", {}, factor.path?.split(".").at(-1) ?? factor.on), h("td", {}, shown(factor.found)), h("td", {}, shown(factor.wanted))))),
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
