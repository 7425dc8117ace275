// The drawing: a grid, the plan and the stroke in hand, and which part of them is in view.
import { svg } from "../dom.js";
import { clamp, leftOf, length, plus, squareMetres } from "./geometry.js";
import { corners, runOf } from "./plan.js";

/** @import { FloorOpening, FloorPlan, FloorSpace } from "../answers.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Line, Point } from "./geometry.js" */
/** @import { Target } from "./plan.js" */

const steps = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 5, 10];
const usualScale = 44, reachInPixels = 11;

/** @param {Line[]} lines */
const through = (lines) => lines.map((points) => "M" + points.join("L")).join("");

/** @param {FloorSpace} space */
const outline = (space) => space.rings.map((ring) => `M${ring.join("L")}Z`).join("");

/** @param {FloorOpening} opening */
function symbol({ kind, ends, depth, swing }) {
  const width = length(ends), left = leftOf(ends), half = Math.max(depth, 0.06) / 2, tip = plus(ends[0], left, swing * width);
  const jambs = ends.map((jamb) => [plus(jamb, left, half), plus(jamb, left, -half)]);
  const panes = kind === "window" ? [-half, 0, half].map((offset) => ends.map((jamb) => plus(jamb, left, offset))) : [];
  const leaf = swing === 0 ? "" : `M${ends[0]}L${tip}A${width} ${width} 0 0 ${swing > 0 ? 0 : 1} ${ends[1]}`;
  return svg("g", { "data-kind": kind },
    svg("path", { class: "void", d: through([ends]), "stroke-width": 2 * half + 0.05 }), svg("path", { class: "fine", d: through([...jambs, ...panes]) + leaf }));
}

export class Sheet {
  /** The point at the top left, which stays there when the sheet is resized, so that nothing moves under the hand. @type {Point} */
  #corner = [-2.5, 8];
  /** Pixels to the metre. */
  scale = usualScale;

  #grid = svg("g");
  #plan = svg("g");
  #hand = svg("g");
  #world = svg("g", { class: "world" }, this.#grid, this.#plan, this.#hand);
  #labels = svg("g");
  #cursor = svg("g");
  element = svg("svg", { tabindex: 0, role: "application", "aria-label": "Plan. Arrows move the cursor, and Enter places." }, this.#world, this.#labels, this.#cursor);

  get grain() {
    return { step: steps.find((step) => step * this.scale >= 10) ?? 50, reach: reachInPixels / this.scale };
  }

  /** @returns {Point} */
  get size() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  get centre() {
    return this.toMetres(plus([0, 0], this.size, 0.5));
  }

  set centre(point) {
    this.pin(point, plus([0, 0], this.size, 0.5));
  }

  /** @param {Point} point @returns {Point} */
  toPixels([x, y]) {
    return [(x - this.#corner[0]) * this.scale, (this.#corner[1] - y) * this.scale];
  }

  /** @param {Point} pixels @returns {Point} */
  toMetres([x, y]) {
    return [this.#corner[0] + x / this.scale, this.#corner[1] - y / this.scale];
  }

  /** Brings a point of the plan under some pixels. @param {Point} point @param {Point} pixels @param {number} [zoom] */
  pin(point, pixels, zoom = 1) {
    this.scale = clamp(this.scale * zoom, 1, 1200);
    this.#corner = plus(plus(this.#corner, point), this.toMetres(pixels), -1);
  }

  /** @param {FloorPlan} plan */
  fit(plan) {
    const points = corners(plan), size = this.size;
    if (points.length > 0) {
      const [low, high] = [Math.min, Math.max].map((pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]));
      this.scale = clamp(Math.min(...[0, 1].map((axis) => (size[axis] - 110) / Math.max(high[axis] - low[axis], 1))), 1, 1.5 * usualScale);
      this.centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
    }
  }

  #drawGrid() {
    const [[west, north], [east, south]] = [this.toMetres([0, 0]), this.toMetres(this.size)], { step } = this.grain;
    const marks = (/** @type {number} */ low, /** @type {number} */ high, /** @type {number} */ every) =>
      Array.from({ length: Math.ceil((high - low) / every) + 1 }, (_, i) => (Math.floor(low / every) + i) * every);
    const ruled = (/** @type {number} */ every) =>
      marks(west, east, every).map((x) => `M${x} ${south}V${north}`).join("") + marks(south, north, every).map((y) => `M${west} ${y}H${east}`).join("");
    this.#grid.replaceChildren(svg("path", { class: "grid", d: ruled(step) }), svg("path", { class: "grid major", d: ruled(step < 1 ? 1 : 10 * step) }));
  }

  /** @param {FloorPlan} plan @param {Target} chosen */
  draw(plan, chosen) {
    const origin = this.toPixels([0, 0]);
    this.#world.setAttribute("transform", `matrix(${this.scale} 0 0 ${-this.scale} ${origin.join(" ")})`);
    this.#drawGrid();
    const marked = chosen.wall ? runOf(plan, chosen.wall) : [];
    this.#plan.replaceChildren(svg("g", {},
      plan.spaces.map((space) => svg("path", { class: space.id === chosen.space?.id ? "floor chosen" : "floor", d: outline(space) })),
      plan.walls.map(({ id, ends, thickness, cut, virtual }) => cut ? svg("path", { class: "cut", d: `${through([cut])}Z` })
        : svg("path", { class: virtual ? "fine virtual" : id ? "wall" : "wall pending", d: through([ends]), "stroke-width": Math.max(thickness, 2 / this.scale) })),
      plan.openings.map(symbol),
      plan.columns.map(({ id, at }) => svg("rect", { class: id === chosen.column?.id ? "column chosen" : "column", x: at[0] - 0.17, y: at[1] - 0.17, width: 0.34, height: 0.34 })),
      svg("path", { class: "marked run", d: through(marked.map(({ ends }) => ends)) }),
      svg("path", { class: "marked", d: through([chosen.wall?.ends ?? chosen.opening?.ends ?? []].filter((ends) => ends.length > 0)) })));
    this.#labels.replaceChildren(svg("g", {}, plan.spaces.filter((space) => space.area * this.scale ** 2 > 2500).map((space) => {
      const [x, y] = this.toPixels(space.middle);
      return svg("text", { class: "label", x, y: y - 3 },
        svg("tspan", { class: space.name && "title" }, space.name || space.id.split(".").at(-1)), svg("tspan", { x, dy: 15 }, squareMetres(space.area)));
    })));
  }

  /** @param {Point | undefined} cursor @param {Edit | undefined} edit @param {Target} under @param {string} measure */
  drawHand(cursor, edit, under, measure) {
    const lit = under.space ? outline(under.space) : through([under.wall ?? under.opening].flatMap((one) => (one ? [one.ends] : [])));
    this.#hand.replaceChildren(svg("path", { class: "marked run", d: lit }), svg("path", { class: edit?.objection ? "stroke refused" : "stroke", d: through(edit?.lines ?? []) }));
    const [x, y] = this.toPixels(under.corner ?? cursor ?? [0, 0]), flipped = x > this.size[0] - 130;
    this.#cursor.replaceChildren(svg("g", {},
      cursor && svg("circle", { class: "cursor", cx: x, cy: y, r: under.corner ? 8 : 5 }),
      cursor && svg("text", { class: "measure", x: x + (flipped ? -14 : 14), y: Math.max(16, y - 12), "text-anchor": flipped ? "end" : "start" }, measure)));
  }
}
