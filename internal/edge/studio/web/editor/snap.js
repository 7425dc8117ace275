// Where a point is meant to be: at a corner, on a wall, square to the last point, in line with a corner, or on the grid.
import { closest, distance, gap, hair, leftOf, meeting, nearest, plus, rounded, tidy } from "./geometry.js";
import { corners } from "./plan.js";

/** @import { FloorPlan } from "../answers.js" */
/** @import { Line, Point } from "./geometry.js" */

/** @typedef {{ step: number, reach: number }} Grain the grid's step, and how far things attract, in metres */

/**
 * @param {FloorPlan} plan @param {Point} point @param {Grain} grain
 * @param {Point} [from] the start of the line that ends here
 * @returns {{ at: Point, onWall: boolean }}
 */
export function snap(plan, point, { step, reach }, from) {
  const all = corners(plan), corner = closest(all, (at) => distance(at, point), reach);
  if (corner) {
    return { at: corner, onWall: true };
  }
  const settle = (/** @type {0 | 1} */ axis) => {
    const off = (/** @type {Point} */ at) => Math.abs(at[axis] - point[axis]);
    return (closest(from ? [from] : [], off, reach) ?? closest(all, off, reach / 2))?.[axis] ?? rounded(point[axis], step);
  };
  /** @type {Point} */
  let at = [settle(0), settle(1)];
  const left = from ? plan.walls.filter(({ ends }) => gap(ends, from) < hair && Math.abs(leftOf(ends)[0] * leftOf(ends)[1]) > 1e-6) : [];
  /** @type {Line[]} */
  const squares = from ? left.map(({ ends }) => [plus(from, leftOf(ends), -1000), plus(from, leftOf(ends), 1000)]) : [];
  const square = closest(squares, (line) => gap(line, point), reach);
  at = square ? nearest(square, at) : at;

  const wall = closest(plan.walls, ({ ends }) => gap(ends, point), reach);
  if (!wall) {
    return { at: tidy(at), onWall: plan.walls.some(({ ends }) => gap(ends, at) < hair) };
  }
  const met = from && meeting([from, at], wall.ends), isSquare = from && (square || at[0] === from[0] || at[1] === from[1]);
  return { at: tidy(nearest(wall.ends, isSquare && met && distance(met, point) < 2 * reach ? met : at)), onWall: true };
}
