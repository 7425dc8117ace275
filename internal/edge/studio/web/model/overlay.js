// What lies over the model and the plan: controls, a legend and the label under the pointer.
import { h, refill } from "../dom.js";
import { go, link, select } from "../place.js";
import { called, chooser, empty } from "../widgets.js";

/** @import { Storey } from "../answers.js" */
/** @import { Child } from "../dom.js" */
/** @import { Place } from "../place.js" */
/** @import { Thing } from "./scene.js" */

/** @type {Record<string, string>} */
const signs = { added: "+", removed: "−", changed: "~" };

/** A pointer that moves further than this, in pixels, is dragging. */
const slack = 5;

/** @param {Storey[]} storeys @param {string} chosen @param {[string, string][]} first */
export function storeyChooser(storeys, chosen, ...first) {
  /** @type {[string, string][]} */
  const options = storeys.map(({ id, name, elevation }) => [id, `${name} (${elevation < 0 ? "−" : "+"}${Math.abs(elevation).toFixed(2)} m)`]);
  return storeys.length > 0 && chooser("Storey", [...first, ...options.reverse()], chosen, (storey) => go({ storey }));
}

/** @param {Thing[]} things @param {Place} place @param {boolean} supposed */
function legendOf(things, { against, alternative }, supposed) {
  const tally = (/** @type {string} */ change) => things.filter((thing) => thing.change === change).length;
  const found = things.filter(({ light }) => light === "found").length;
  return [
    supposed && h("span", {}, `As if ${alternative} were committed · `, link({ alternative: "" }, "Show what is")),
    against !== "" && [
      h("span", { class: "faint" }, `Against ${/^\d+$/.test(against) ? "act " : ""}${against}`),
      ...Object.entries(signs).map(([change, sign]) => h("span", { class: change }, h("i"), `${sign} ${tally(change)} ${change}`)),
      tally("earlier") > 0 && h("span", { class: "earlier" }, h("i"), "earlier shape"),
    ],
    found > 0 && h("span", { class: "warning" }, h("i"), `${found} found`),
  ];
}

/**
 * @param {HTMLElement} host
 * @param {HTMLElement} surface what is drawn on, and takes the keys
 * @param {{ pick: (event: PointerEvent) => Thing | undefined, fit: () => void, zoom: (factor: number) => void, nudge: (x: number, y: number, shifted: boolean) => void }} view
 */
export function mountOverlay(host, surface, { pick, fit, zoom, nudge }) {
  const tools = h("div", { class: "model-tools" }), legend = h("div", { class: "model-legend row small" });
  const label = h("div", { class: "model-label small", hidden: true }), notice = h("div", { class: "model-notice" });
  const [closer, further] = [() => zoom(1.3), () => zoom(1 / 1.3)];
  host.append(surface, tools, notice, legend, label, h("div", { class: "model-zoom row" },
    h("button", { "aria-label": "Zoom out", onclick: further }, "−"), h("button", { "aria-label": "Zoom in", onclick: closer }, "+"), h("button", { onclick: fit }, "Fit")));

  /** @type {PointerEvent | undefined} */
  let pressed;
  const isDrag = (/** @type {PointerEvent} */ event) => !pressed || Math.hypot(event.x - pressed.x, event.y - pressed.y) > slack;
  surface.addEventListener("pointerdown", (event) => (pressed = event.isPrimary && event.button === 0 ? event : undefined));
  surface.addEventListener("pointerup", (event) => isDrag(event) || select(pick(event)?.item.id ?? ""));
  surface.addEventListener("pointerleave", () => (label.hidden = true));
  surface.addEventListener("pointermove", (event) => {
    pressed = isDrag(event) ? undefined : pressed;
    const thing = event.buttons === 0 ? pick(event) : undefined, frame = host.getBoundingClientRect();
    label.hidden = !thing;
    surface.style.cursor = thing ? "pointer" : "";
    if (thing) {
      label.dataset.entity = thing.item.id;
      refill(label, called(thing.item), " ", thing.item.class !== called(thing.item) && h("span", { class: "faint" }, thing.item.long_name ?? thing.item.class), thing.change in signs && h("span", { class: thing.change }, ` ${signs[thing.change]} ${thing.change}`));
      label.style.left = Math.max(0, Math.min(event.x - frame.x + 14, frame.width - label.offsetWidth - 4)) + "px";
      label.style.top = Math.min(event.y - frame.y + 18, frame.height - label.offsetHeight - 4) + "px";
    }
  });
  surface.addEventListener("keydown", (event) => {
    const move = (/** @type {number} */ x, /** @type {number} */ y) => () => nudge(x, y, event.shiftKey);
    const action = { ArrowLeft: move(-1, 0), ArrowRight: move(1, 0), ArrowUp: move(0, -1), ArrowDown: move(0, 1), "+": closer, "=": closer, "-": further, f: fit, Escape: () => select("") }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });

  return (/** @type {{ things: Thing[], supposed: boolean }} */ { things, supposed }, /** @type {Place} */ place, /** @type {number} */ drawn, /** @type {Child[]} */ ...controls) => {
    label.hidden = true;
    refill(tools, h("div", { class: "row", hidden: things.length === 0 }, ...controls));
    refill(legend, ...legendOf(things, place, supposed));
    refill(notice, things.length === 0
      ? empty("Nothing has a shape here", place.view ? `The view of ${place.view} sees none at this act.` : "Shapes come with an import, a plan or a grid. The tree shows all that there is.")
      : drawn === 0 && empty("Nothing stands on this storey", "Choose another."));
  };
}
