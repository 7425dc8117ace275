// The answer to the question floor-plan, and what lies at a point of it.
import { closest, distance, gap, holds } from "./geometry.js";

/** @import { Line, Point } from "./geometry.js" */

/** @typedef {{ id: string, name: string, classes: string[] }} Named its id is "" until the engine has answered */
/** @typedef {Named & { ends: Line, run: string, thickness: number, cut?: Point[], virtual: boolean, surfaces: Named[], sides: string[] }} Wall */
/** @typedef {Named & { kind: string, ends: Line, depth: number, swing: number }} Opening */
/** @typedef {Named & { rings: Point[][], middle: Point, area: number }} Space */
/** @typedef {Named & { at: Point }} Column */
/** @typedef {{ evaluator: string, total: number | null, lost: { points: number, aspect: string, reason: string }[], problem?: string }} Score */
/**
 * @typedef {object} Plan
 * @property {number} seq
 * @property {(Named & { elevation: number, height: number })[]} levels
 * @property {string} free_id
 * @property {string} level
 * @property {string[]} layouts
 * @property {string} layout
 * @property {Wall[]} walls
 * @property {Opening[]} openings
 * @property {Space[]} spaces
 * @property {Column[]} columns
 * @property {Record<string, string[] | undefined>} types
 * @property {Score[]} scores
 */
/** @typedef {{ wall?: Wall, opening?: Opening, space?: Space, column?: Column, corner?: Point }} Target at most one of them */

/** @type {Plan} */
export const blank = { seq: 0, levels: [], free_id: "ground", level: "", layouts: [], layout: "", walls: [], openings: [], spaces: [], columns: [], types: {}, scores: [] };

/** @type {Named} */
export const unnamed = { id: "", name: "", classes: [] };

/** @param {Target} target */
export const elementOf = (target) => target.opening ?? target.column ?? target.wall ?? target.space;

/** @param {Plan} plan */
export const corners = (plan) => plan.walls.flatMap((wall) => wall.ends);

/** @param {Plan} plan @param {Wall} wall */
export const runOf = (plan, wall) => plan.walls.filter((other) => other.run === wall.run);

/** @param {Plan} plan @param {string} id @returns {Target} */
export function find(plan, id) {
  const is = (/** @type {Named} */ element) => id !== "" && element.id === id;
  return { wall: plan.walls.find(is), opening: plan.openings.find(is), space: plan.spaces.find(is), column: plan.columns.find(is) };
}

/**
 * The smallest thing within reach of a point.
 * @param {Plan} plan @param {Point} point @param {number} reach @param {boolean} withCorners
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
