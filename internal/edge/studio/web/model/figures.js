// An item as it is drawn in plan: what the plane cuts, and what is seen beneath it.
import { svg } from "../dom.js";
import { normalOf, section } from "./shapes.js";

/** @import { Item } from "./scene.js" */
/** @import { Shape } from "./shapes.js" */

/** A plan is drawn in centimetres, since browsers set very small type badly. @param {number[]} origin @param {number} x @param {number} y */
export const onPaper = (origin, x, y) => [Math.round((x - origin[0]) * 1e4) / 100, Math.round((origin[1] - y) * 1e4) / 100];

/** The level and sloping faces beneath a height, each anticlockwise. @param {Shape} shape @param {number} height */
function facesBelow(shape, height) {
  const { points, triangles } = shape, faces = [];
  for (let t = 0; t < triangles.length; t += 3) {
    const up = normalOf(shape, t)[2], corners = triangles.slice(t, t + 3);
    if (Math.abs(up) > 1e-8 && corners.every((corner) => points[3 * corner + 2] < height)) {
      faces.push((up > 0 ? corners : corners.reverse()).map((corner) => [points[3 * corner], points[3 * corner + 1]]));
    }
  }
  return faces;
}

/** @param {Shape} shape @param {number} height */
function edgesBelow({ points, edges }, height) {
  const lines = [];
  for (let i = 0; i < edges.length; i += 2) {
    const ends = [3 * edges[i], 3 * edges[i + 1]];
    if (ends.some((end) => points[end + 2] < height)) {
      lines.push(ends.map((end) => [points[end], points[end + 1]]));
    }
  }
  return lines;
}

/** The middle and the width of the widest of a few level lines across some outlines. @param {number[][][]} outlines @param {Shape} shape */
function roomiest(outlines, { low, high }) {
  let best = { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, width: 0 };
  for (const share of [0.571, 0.35, 0.65, 0.2, 0.8]) {
    const y = low[1] + share * (high[1] - low[1]);
    const xs = outlines.flatMap((outline) => outline.flatMap((a, i) => {
      const b = outline[(i + 1) % outline.length];
      return a[1] < y === b[1] < y ? [] : [a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])];
    })).sort((a, b) => a - b);
    for (let i = 0; i + 1 < xs.length; i += 2) {
      best = xs[i + 1] - xs[i] > 1.3 * best.width ? { x: (xs[i] + xs[i + 1]) / 2, y, width: xs[i + 1] - xs[i] } : best;
    }
  }
  return best;
}

/** @param {Item} item @param {number} height @param {number[]} origin */
export function figureOf({ shape, role }, height, origin) {
  /** @param {string} kind @param {number[][][]} lines */
  const path = (kind, lines) => lines.length > 0 && svg("path", { class: kind, d: lines.map((line) => "M" + line.map(([x, y]) => onPaper(origin, x, y)).join(" ")).join("") });
  const cut = section(shape, height), isCut = cut.length > 0;
  const beneath = !isCut || !["wall", "column", "space"].includes(role);
  const element = svg("g", {}, beneath && [path("face", facesBelow(shape, height)), path("edge", edgesBelow(shape, height))], path("cut", cut));
  return { element, isCut, room: role === "space" ? roomiest(isCut ? cut : facesBelow(shape, height), shape) : undefined };
}
