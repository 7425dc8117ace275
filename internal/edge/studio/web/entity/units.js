// An entity's function, design and evaluation, component by component.
import { h } from "../dom.js";
import { link } from "../place.js";
import { author, count } from "../widgets.js";
import { addRequirement, editRequirement } from "./forms.js";
import { fold, labelLink, listed, shortPath } from "./pieces.js";
import { bulk, isTable, isTypable, wording } from "./values.js";

/** @import { Attribute, Component, Profile } from "../answers.js" */
/** @import { Context } from "../context.js" */

const units = { function: "what is required of it", design: "what it is", evaluation: "how it behaves" };
const [longComponent, manyValues] = [12, 30];

/** @param {Component} component */
function provenance({ created, changed, merged, technology, alternative, shared_with: sharers }) {
  const act = (/** @type {number} */ seq) => link({ at: String(seq) }, `act ${seq}`);
  return h("p", { class: "faint small" }, `${author(created)} (${created.discipline}), `, act(created.seq), technology ? `, by the technology ${technology}` : alternative && `, in ${alternative}`,
    changed.seq !== created.seq && [`; changed by ${author(changed)}, `, act(changed.seq)],
    merged && [`; merged by ${author(merged)}, `, act(merged.seq)],
    sharers && sharers.length > 0 && ["; shared with ", ...listed(sharers.slice(0, 6).map((id) => labelLink({ id, name: "", class: "" }))), sharers.length > 6 && ` and ${sharers.length - 6} more`]);
}

/** @param {Component} component @param {Attribute[]} attributes @param {Profile} profile @param {Context} context */
function rows(component, attributes, profile, context) {
  const editable = context.writable && component.path.startsWith("function."), columns = attributes.find(({ name }) => name === "columns")?.value?.value;
  return h("table", { class: "values" }, attributes.flatMap(({ name, value, inherited }) => {
    const path = `${component.path}.${name}`;
    // A class's formula is left to "why", and editing its value sets a plain one over it.
    const formula = !inherited && component.formulas?.[name] && `= ${component.formulas[name]}`;
    const edit = () => editRequirement(profile, component.path.slice("function.".length), name, formula || value?.unrounded || wording(value), context);
    const more = bulk(value, path, profile, context, Array.isArray(columns) ? columns.map(String) : []);
    return [h("tr", {}, h("th", { scope: "row" }, name),
      h("td", {}, Object.assign(link({ path }, wording(value) || "(empty)"), { title: "Why?", className: "value" }), inherited && h("span", { class: "faint small" }, " from its class"),
        formula && h("div", {}, h("code", { class: "faint" }, formula))),
      editable && h("td", { class: "edit" }, isTypable(value) && h("button", { class: "quiet small", "aria-label": `Edit ${shortPath(path)}`, onclick: edit }, "Edit"))),
    more && h("tr", { class: "bulk" }, h("td", { colspan: editable ? 3 : 2 }, more))];
  }));
}

/** @param {Profile} profile @param {Component[]} components @param {Context} context */
export function unitsView(profile, components, context) {
  return Object.entries(units).map(([unit, meaning]) => {
    const own = components.map((component, i) => ({ component, attributes: profile.attributes[i] })).filter(({ component, attributes }) => component.path.startsWith(unit + ".") && attributes.length > 0);
    const adds = unit === "function" && context.writable;
    let room = manyValues;
    return (own.length > 0 || adds) && h("section", {}, h("h3", {}, unit, h("span", { class: "meaning" }, meaning)),
      own.map(({ component, attributes }) => {
        const bulky = attributes.length > longComponent || attributes.some(({ value }) => isTable(value?.value)) || ["design.shape", "design.placement"].includes(component.path);
        const open = component.path.endsWith(".attachments") || !bulky && (room -= attributes.length) >= 0;
        return fold(component.path, [h("strong", {}, shortPath(component.path)), h("span", { class: "faint small tally" }, " ", count(attributes.length, "value"))],
          () => [component.help && h("p", { class: "small" }, component.help), rows(component, attributes, profile, context), provenance(component)], open);
      }),
      adds && h("button", { class: "small", onclick: () => addRequirement(profile, context) }, "Add a requirement"));
  });
}
