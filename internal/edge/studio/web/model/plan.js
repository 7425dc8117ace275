// A storey in plan: a level section of the same scene as the model's, drawn without WebGL.
import { h, svg } from "../dom.js";
import { called } from "../widgets.js";
import { figureOf, onPaper } from "./figures.js";
import { mountOverlay, storeyChooser } from "./overlay.js";
import { isMarked, isOn, look } from "./scene.js";
import { boundsOf, middleOf, sizeOf } from "./shapes.js";

/** @import { Storey } from "../answers.js" */
/** @import { Stage } from "../context.js" */
/** @import { Item, Thing } from "./scene.js" */
/** @import { Box } from "./shapes.js" */

/** What lies lowest on the paper comes first; all the rest is above these. */
const grounds = ["site", "slab", "roof", "other", "space"];

/** Just clear of what is drawn at round heights. @param {Storey} storey */
const heightOf = (storey) => storey.elevation + storey.cut + 0.0003;

/**
 * The storey to show if none is chosen: one with the selection or the changes, and the last one if that will do.
 * @param {Thing[]} things
 * @param {Storey[]} storeys
 * @param {string} last
 */
function likeliest(things, storeys, last) {
  const merits = storeys.map((storey) => {
    const on = things.filter(({ item }) => isOn(item, storey, storeys, heightOf(storey))), has = (/** @type {(thing: Thing) => boolean} */ test) => Number(on.some(test));
    const roomy = has(({ item }) => item.role === "space") + has(({ item }) => item.role === "door");
    return 32 * has(({ light }) => light !== "") + 16 * has(isMarked) + 8 * has(() => storey.id === last) + 2 * roomy + (roomy ? 1 : on.length / (things.length + 1));
  });
  return storeys[merits.indexOf(Math.max(...merits))];
}

/** @type {Stage["mount"]} */
export function mount(host) {
  /** @param {string} change @param {string} d */
  const pattern = (change, d) => svg("pattern", { id: "plan-" + change, class: change, width: 6, height: 6, patternUnits: "userSpaceOnUse" }, svg("rect", { width: 6, height: 6 }), svg("path", { d }));
  const patterns = [pattern("added", "M2 3h2"), pattern("changed", "M-1 7L7 -1")], figures = svg("g"), names = svg("g", { class: "names" });
  const paper = svg("svg", { class: "plan-paper" }, svg("defs", {}, patterns), figures, names), bar = h("div", { class: "plan-scale small" });
  const surface = h("div", { class: "model-surface", tabindex: 0, role: "application", "aria-label": "The plan. Arrows move it, + and − zoom, and F fits it." }, paper, bar);

  /** @type {WeakMap<Item, ReturnType<typeof figureOf>>} */
  let made = new WeakMap();
  /** @type {WeakMap<Element, Thing>} */
  const thingOf = new WeakMap();
  /** @type {Box | undefined} */
  let fitted;
  /** @type {number[] | undefined} */
  let origin;
  let extent = boundsOf([]), madeAt = NaN, last = "", handled = false;
  const view = { x: 0, y: 0, pixel: 1 }; // its middle and the size of a pixel, in centimetres

  function aim() {
    const [width, height] = [host.clientWidth * view.pixel, host.clientHeight * view.pixel];
    paper.setAttribute("viewBox", [view.x - width / 2, view.y - height / 2, width, height].join(" "));
    patterns.forEach((one) => one.setAttribute("patternTransform", `scale(${view.pixel})`));
    names.setAttribute("stroke-width", String(3 * view.pixel));
    for (const name of names.querySelectorAll("text")) {
      const fitting = Number(name.dataset.width) / view.pixel / (0.62 * (name.textContent ?? "").length);
      name.style.fontSize = Math.min(12, fitting) * view.pixel + "px";
      name.style.visibility = fitting < 7 ? "hidden" : "";
    }
    const decade = 10 ** Math.floor(Math.log10(view.pixel * 120)), length = decade * ([5, 2].find((n) => n * decade <= view.pixel * 120) ?? 1);
    bar.textContent = `${Number((length / 100).toPrecision(1))} m`;
    bar.style.width = length / view.pixel + "px";
  }

  function fit(box = extent) {
    if (origin && box.low[0] <= box.high[0] && host.clientWidth > 0) {
      const [x, y] = middleOf(box);
      [view.x, view.y] = onPaper(origin, x, y);
      view.pixel = 100 * Math.max((box.high[0] - box.low[0]) / Math.max(50, host.clientWidth - 60), (box.high[1] - box.low[1]) / Math.max(50, host.clientHeight - 120), 0.002);
      [fitted, handled] = [box, false];
      aim();
    }
  }

  /** Moves the paper by some pixels, and magnifies it about a point that is given from the middle. */
  function move(x = 0, y = 0, factor = 1, about = [0, 0]) {
    const pixel = Math.min(1e4, Math.max(0.02, view.pixel / factor));
    view.x += about[0] * (view.pixel - pixel) - x * pixel;
    view.y += about[1] * (view.pixel - pixel) - y * pixel;
    [view.pixel, handled] = [pixel, true];
    aim();
  }

  /** @param {MouseEvent} event */
  function fromMiddle(event) {
    const { x, y, width, height } = surface.getBoundingClientRect();
    return [event.x - x - width / 2, event.y - y - height / 2];
  }

  /** @type {Map<number, PointerEvent>} */
  const fingers = new Map();
  surface.addEventListener("pointerdown", (event) => (fingers.set(event.pointerId, event), surface.setPointerCapture(event.pointerId)));
  surface.addEventListener("lostpointercapture", (event) => fingers.delete(event.pointerId));
  surface.addEventListener("pointermove", (event) => {
    const was = fingers.get(event.pointerId), other = [...fingers.values()].find((finger) => finger !== was);
    if (was) {
      const apart = (/** @type {PointerEvent} */ finger) => (other && Math.hypot(finger.x - other.x, finger.y - other.y)) || 1;
      fingers.set(event.pointerId, event);
      move(other ? 0 : event.x - was.x, other ? 0 : event.y - was.y, apart(event) / apart(was), fromMiddle(other ?? event));
    }
  });
  surface.addEventListener("wheel", (event) => (event.preventDefault(), move(0, 0, Math.exp(-event.deltaY / 500), fromMiddle(event))), { passive: false });
  new ResizeObserver(() => (handled ? aim() : fit(fitted))).observe(host);

  const overlay = mountOverlay(host, surface, {
    pick: ({ x, y }) => thingOf.get(document.elementFromPoint(x, y)?.parentElement ?? paper),
    fit: () => fit(),
    zoom: (factor) => move(0, 0, factor),
    nudge: (x, y) => move(-40 * x, -40 * y),
  });

  return async (context) => {
    const sight = await look(context), { things, storeys } = sight, { place } = context;
    const storey = storeys.find(({ id }) => id === place.storey) ?? likeliest(things, storeys, last)
      ?? { id: "", name: "", elevation: boundsOf(things.map(({ item }) => item.shape)).low[2], cut: 1.2 };
    const height = heightOf(storey);
    // Zones lie over the rooms that they gather.
    const isZone = (/** @type {Item} */ item) => item.role === "space" && (/zone/i.test(item.class ?? "") || item.id === storey.id);
    const drawn = things.filter((thing) => isOn(thing.item, storey, storeys, height) && (!isZone(thing.item) || thing.item.id === place.entity || thing.light === "found"));
    const built = drawn.filter(({ item }) => item.role !== "site");
    extent = boundsOf((built.length > 0 ? built : drawn).map(({ item }) => item.shape));
    origin ??= drawn.length > 0 ? middleOf(extent) : undefined;
    [made, madeAt, last] = [madeAt === height ? made : new WeakMap(), height, storey.id];

    const about = origin ?? [0, 0], many = drawn.filter(({ light }) => light).length > Math.max(12, drawn.length / 2);
    const layered = drawn.map((thing) => {
      const { item, change, light } = thing, figure = made.get(item) ?? figureOf(item, height, about);
      made.set(item, figure);
      thingOf.set(figure.element, thing);
      figure.element.setAttribute("class", `is-${item.role} ${change} ${many ? "" : light}`);
      figure.element.dataset.entity = item.id;
      const ground = figure.isCut && item.role !== "space" ? -1 : grounds.indexOf(item.role);
      const rank = ground >= 0 ? ground : 10 + Number(figure.isCut) + Number(["door", "window", "column"].includes(item.role)) + (change === "earlier" ? 3 : isMarked(thing) || light ? 6 : 0);
      return { ...figure, thing, rank };
    }).sort((a, b) => a.rank - b.rank || a.thing.item.shape.high[2] - b.thing.item.shape.high[2]);
    figures.replaceChildren(...layered.map(({ element }) => element));
    names.replaceChildren(...layered.flatMap(({ room, thing }) => {
      const [x, y] = room ? onPaper(about, room.x, room.y) : [];
      return room && thing.change !== "earlier" && !isZone(thing.item) ? [svg("text", { x, y, "data-width": 100 * room.width }, thing.item.long_name || called(thing.item))] : [];
    }));
    if (!fitted || !handled && sizeOf(boundsOf([extent, fitted].map(({ low, high }) => ({ low: low.with(2, 0), high: high.with(2, 0) })))) > 1.05 * sizeOf(fitted)) {
      fit();
    }
    aim();
    bar.hidden = drawn.length === 0;
    overlay(sight, place, drawn.length, storeyChooser(storeys, storey.id));
  };
}
