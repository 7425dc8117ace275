// Points and lines in plan, in metres: x is east and y is north.

/** @typedef {[x: number, y: number]} Point */
/** @typedef {Point[]} Line its two ends */

/** Points that are nearer than this are one, as in the engine. */
export const hair = 0.0005;

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const plus = (a, b, times = 1) => [a[0] + b[0] * times, a[1] + b[1] * times];
/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => plus(a, b, -1);
/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** @type {(a: Point, b: Point) => boolean} */
export const same = (a, b) => distance(a, b) < hair;
/** @type {(line: Line) => number} */
export const length = ([a, b]) => distance(a, b);
/** @type {(line: Line) => Point} */
export const middle = ([a, b]) => plus(a, minus(b, a), 0.5);
/** @type {(line: Line) => Point} */
export const along = ([a, b]) => (same(a, b) ? [1, 0] : plus([0, 0], minus(b, a), 1 / distance(a, b)));
/** @type {(line: Line) => Point} */
export const leftOf = (line) => [-along(line)[1], along(line)[0]];
/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
/** @type {(value: number, step: number) => number} */
export const rounded = (value, step) => Number((Math.round(value / step) * step).toFixed(6));
/** @type {(point: Point) => Point} */
export const tidy = ([x, y]) => [rounded(x, 1e-6), rounded(y, 1e-6)];
/** How far along a line a point lies. @type {(line: Line, point: Point) => number} */
export const station = (line, point) => dot(minus(point, line[0]), along(line));
/** @type {(line: Line, point: Point) => Point} */
export const nearest = (line, point) => plus(line[0], along(line), clamp(station(line, point), 0, length(line)));
/** @type {(line: Line, point: Point) => number} */
export const gap = (line, point) => distance(nearest(line, point), point);
/** @type {(a: Point, b: Point) => Point[]} */
export const rectangle = (a, b) => [a, [b[0], a[1]], b, [a[0], b[1]]];
/** @type {(ring: Point[]) => Line[]} */
export const edges = (ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
/** Above zero if the ring runs anticlockwise. @type {(ring: Point[]) => number} */
export const area = (ring) => edges(ring).reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0);

/** Where two lines would meet if they had no ends. @param {Line} a @param {Line} b */
export function meeting(a, b) {
  const closing = dot(along(a), leftOf(b));
  return Math.abs(closing) < 1e-6 ? undefined : plus(a[0], along(a), dot(minus(b[0], a[0]), leftOf(b)) / closing);
}

/** @param {Point[][]} rings @param {Point} point */
export function holds(rings, [x, y]) {
  return rings.flatMap(edges).filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])).length % 2 === 1;
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} measure
 * @param {number} limit
 */
export function closest(items, measure, limit) {
  let best;
  for (const item of items) {
    const size = measure(item);
    if (size < limit) {
      [best, limit] = [item, size];
    }
  }
  return best;
}

/** @param {number} value */
export const metres = (value) => `${value.toFixed(2)} m`;
/** @param {number} value */
export const squareMetres = (value) => `${value.toFixed(2)} m²`;
