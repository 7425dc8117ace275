// The controls for what is chosen: its name, its type and its sizes.
import { h } from "../dom.js";
import { chooser } from "../widgets.js";
import { erase } from "./edits.js";
import { leftOf, length, metres, middle, plus, squareMetres } from "./geometry.js";
import { elementOf, find, runOf, spoken } from "./plan.js";

/** @import { FloorElement, FloorPlan } from "../answers.js" */
/** @import { Act } from "../api.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Target } from "./plan.js" */

/** @param {FloorElement} element @param {string[]} types */
const typesOf = (element, types) => element.classes.filter((name) => types.includes(name));

/** @param {FloorElement} element @param {string[]} types @param {string} type @returns {Act} */
const retype = (element, types, type) => ({ act: "classify", entity: element.id, classes: type ? [type] : [], drop: typesOf(element, types).filter((name) => name !== type) });

/** @param {FloorPlan} plan @param {Target} target @param {(edit: Edit) => void} make */
export function inspect(plan, target, make) {
  const { space, wall, opening, column } = target, element = elementOf(target);
  if (!element) {
    return [];
  }
  const { id } = element, at = space?.middle ?? column?.at ?? middle((wall ?? opening)?.ends ?? []);
  const act = (/** @type {Act[]} */ ...acts) => make({ acts, at });
  const button = (/** @type {string} */ text, /** @type {() => void} */ onclick) => h("button", { onclick }, text);

  /** @param {string} label @param {string} kind @param {FloorElement} typed @param {(types: string[], type: string) => Act[]} acts */
  function typeChooser(label, kind, typed, acts) {
    const types = plan.types[kind] ?? [];
    /** @type {[string, string][]} */
    const options = types.map((type) => [type, spoken(type)]);
    return types.length > 0 && chooser(label, [["", `${label}…`], ...options], typesOf(typed, types).at(-1) ?? "", (type) => act(...acts(types, type)));
  }

  const name = h("input", { "aria-label": "Name", placeholder: "Name", value: element.name, maxlength: 100, size: 12, "data-of": id, onchange: () => {
    name.defaultValue = name.value;
    if (name.value.trim()) {
      act({ act: "rename", entity: id, name: name.value.trim() });
    }
  } });
  const type = typeChooser("Type", space ? "space" : wall ? "wall" : (opening?.kind ?? "column"), element, (types, chosen) => {
    const acts = (wall ? runOf(plan, wall) : [element]).map((one) => retype(one, types, chosen));
    // A room that nobody has named is called after its type, so that the reasons for a score can name it.
    const isCalled = name.value.trim() !== "" && !typesOf(element, types).some((was) => name.value.replace(/ \d+$/, "") === spoken(was));
    if (space && chosen && !isCalled) {
      const free = [...plan.spaces, space].map((_, i) => spoken(chosen) + (i ? ` ${i + 1}` : "")).find((text) => !plan.spaces.some((other) => other.name === text));
      acts.push({ act: "rename", entity: id, name: free });
    }
    return acts;
  });
  const width = opening && h("input", { type: "number", "aria-label": "Width in metres", title: "Width in metres", min: 0.1, max: 100, step: "any", value: length(opening.ends).toFixed(2), onchange: () => {
    if (width && width.value && width.reportValidity()) {
      act({ act: "opening", entity: id, width: width.valueAsNumber });
    }
  } });
  const finishes = wall && !wall.virtual && wall.surfaces.map((surface, side) => {
    const room = find(plan, wall.sides[side]).space;
    return typeChooser(room ? `Finish in ${room.name || room.id}` : "Finish outside", "finish", surface, (types, chosen) => [retype(surface, types, chosen)]);
  });
  return [
    h("strong", {}, space ? squareMetres(space.area) : wall ? metres(length(wall.ends)) : spoken(opening?.kind ?? "column")), !wall && name, type, width, ...(finishes || []),
    opening && opening.swing !== 0 && button("Hinge", () => act({ act: "opening", entity: id, hinge: opening.ends[1] })),
    opening && opening.swing !== 0 && button("Swing", () => act({ act: "opening", entity: id, into: plus(at, leftOf(opening.ends), -opening.swing) })),
    wall && h("button", { "aria-pressed": wall.virtual, title: "It only parts two spaces, and is open", onclick: () => act({ act: "wall", entity: id, virtual: !wall.virtual }) }, "Virtual"),
    button("Delete", () => make(erase(target, at))),
  ];
}
