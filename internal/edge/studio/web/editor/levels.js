// Choosing and adding levels and layouts.
import { record } from "../api.js";
import { h } from "../dom.js";
import { go } from "../place.js";
import { chooser, field, prompt } from "../widgets.js";

/** @import { FloorPlan } from "../answers.js" */
/** @import { Act } from "../api.js" */
/** @import { Edit } from "./edits.js" */

/** @type {Act} */
export const learnHousing = { act: "learn", library: ["housing"], why: "types and scores for plans" };

/** What the first stroke needs. A project that has its own types of room keeps them. @param {FloorPlan} plan @returns {Edit} */
export const firstLevel = (plan) => ({
  acts: [...(plan.types.space?.length ? [] : [learnHousing]), { act: "level", entity: plan.free_id, name: "Ground floor", why: "a level to draw on" }],
  sketch: (was) => ({ ...was, level: plan.free_id }),
});

/** @param {FloorPlan} plan @param {string} why */
function addLevel(plan, why) {
  const top = plan.levels.at(-1), entity = plan.free_id;
  const size = (/** @type {string} */ name, /** @type {number} */ value) => h("input", { name, type: "number", step: "any", required: true, value: Number(value.toFixed(3)) });
  prompt("Add a level", "Add", [
    field("Name", h("input", { name: "name", required: true, value: `Level ${plan.levels.length}` })),
    field("Elevation, in metres", size("elevation", top ? top.elevation + top.height : 0)), field("Height, in metres", size("height", top?.height ?? 3)),
    h("label", { class: "row" }, h("input", { type: "checkbox", name: "copy" }), "Start from a copy of this plan"),
  ], async ({ name, elevation, height, copy }) => {
    await record([
      { act: "level", entity, name, elevation: Number(elevation), height: Number(height), why },
      ...(copy ? [{ act: "layout", level: entity, from: plan.level, why }] : []),
    ]);
    go({ storey: entity, layout: "", at: "" });
  });
}

/** @param {FloorPlan} plan @param {string} why */
function addLayout(plan, why) {
  const from = plan.layout || "first", { level } = plan;
  prompt("Try another layout", "Copy this plan", [
    h("p", { class: "faint" }, `This plan stays, as the layout ${from}. Compare and commit layouts among the level's decisions.`),
    field("Name, as one word", h("input", { name: "alternative", required: true, placeholder: "open-plan" })),
  ], async ({ alternative }) => {
    await record([...(plan.layout ? [] : [{ act: "layout", level, alternative: from, why }]), { act: "layout", level, alternative, from, why }]);
    go({ storey: level, layout: alternative, entity: "", at: "" });
  });
}

/** @param {FloorPlan} plan @param {boolean} writable @param {() => string} why */
export function levelControls(plan, writable, why) {
  return plan.levels.length === 0 ? [] : [
    chooser("Level", plan.levels.map(({ id, name }) => [id, name || id]), plan.level, (storey) => go({ storey, layout: "" })),
    writable && h("button", { class: "quiet", onclick: () => addLevel(plan, why()) }, "+ Level"),
    plan.layouts.length > 0 && chooser("Layout", plan.layouts.map((name) => [name, name]), plan.layout, (layout) => go({ layout, entity: "" })),
    writable && plan.walls.length > 0 && h("button", { class: "quiet", onclick: () => addLayout(plan, why()) }, "+ Layout"),
  ];
}
