// The answer to the question floor-plan, and what lies at a point of it.
import { closest, distance, gap, holds } from "./geometry.js";

/** @import { FloorColumn, FloorElement, FloorOpening, FloorPlan, FloorSpace, FloorWall } from "../answers.js" */
/** @import { Point } from "./geometry.js" */

/** @typedef {{ wall?: FloorWall, opening?: FloorOpening, space?: FloorSpace, column?: FloorColumn, corner?: Point }} Target at most one of them */

/** @type {FloorPlan} */
export const blank = { seq: 0, levels: [], free_id: "ground", level: "", layouts: [], layout: "", walls: [], openings: [], spaces: [], columns: [], types: {}, scores: [] };

/** An element's id is "" until the engine has answered. @type {FloorElement} */
export const unnamed = { id: "", name: "", classes: [] };

/** @param {Target} target */
export const elementOf = (target) => target.opening ?? target.column ?? target.wall ?? target.space;

/** @param {FloorPlan} plan */
export const corners = (plan) => plan.walls.flatMap((wall) => wall.ends);

/** @param {FloorPlan} plan @param {FloorWall} wall */
export const runOf = (plan, wall) => plan.walls.filter((other) => other.run === wall.run);

/** @param {FloorPlan} plan @param {string} id @returns {Target} */
export function find(plan, id) {
  const is = (/** An element's id is "" until the engine has answered. @type {FloorElement} */ element) => id !== "" && element.id === id;
  return { wall: plan.walls.find(is), opening: plan.openings.find(is), space: plan.spaces.find(is), column: plan.columns.find(is) };
}

/**
 * The smallest thing within reach of a point.
 * @param {FloorPlan} plan @param {Point} point @param {number} reach @param {boolean} withCorners
 * @returns {Target}
 */
export function hit(plan, point, reach, withCorners) {
  const column = closest(plan.columns, ({ at }) => distance(at, point), Math.max(reach, 0.15));
  const corner = withCorners ? closest(corners(plan), (at) => distance(at, point), reach) : undefined;
  const opening = closest(plan.openings, ({ ends }) => gap(ends, point), reach);
  const wall = closest(plan.walls, ({ ends, thickness }) => gap(ends, point) - thickness / 2, reach / 2);
  return column ? { column } : corner ? { corner } : opening ? { opening } : wall ? { wall } : { space: plan.spaces.find(({ rings }) => holds(rings, point)) };
}

/** A class as people say it. @param {string} name */
export const spoken = (name) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
