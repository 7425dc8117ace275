// Each edit: its acts, how the plan will look, and any objection that is known before the engine is asked.
import { along, area, clamp, closest, dot, edges, gap, hair, leftOf, length, meeting, metres, middle, minus, plus, rectangle, rounded, same, station, tidy } from "./geometry.js";
import { corners, elementOf, runOf, unnamed } from "./plan.js";

/** @import { FloorOpening, FloorPlan, FloorWall } from "../answers.js" */
/** @import { Act } from "../api.js" */
/** @import { Line, Point } from "./geometry.js" */
/** @import { Target } from "./plan.js" */
/** @import { Grain } from "./snap.js" */

/**
 * @typedef {object} Edit
 * @property {Act[]} acts none if it would change nothing
 * @property {Point} [at] where to show a refusal
 * @property {(plan: FloorPlan) => FloorPlan} [sketch] may be given a plan that has the edit already
 * @property {string} [objection]
 * @property {string} [measure] shown at the cursor
 * @property {Line[]} [lines] shown until it is made
 */

const shortestWall = 0.05;

/** @param {FloorPlan} plan */
export const onLevel = (plan) => ({ level: plan.level, alternative: plan.layout || undefined });

/** @param {FloorPlan} plan @param {Line} line */
function isBuilt(plan, line) {
  const within = plan.walls.filter(({ ends }) => ends.every((end) => Math.abs(dot(minus(end, line[0]), leftOf(line))) < hair));
  const covered = within.map(({ ends }) => ends.map((end) => clamp(station(line, end), 0, length(line))));
  return covered.reduce((sum, [a, b]) => sum + Math.abs(a - b), 0) > length(line) - hair;
}

/** @param {FloorPlan} plan @param {Line} line */
function blocked(plan, line) {
  return plan.openings.find(({ ends }) => {
    const met = meeting(line, ends);
    return met && gap(line, met) < hair && gap(ends, met) < hair && !ends.some((jamb) => same(jamb, met));
  });
}

/** @param {Line} ends @returns {FloorWall} */
const sketchedWall = (ends) => ({ ...unnamed, ends, run: "", thickness: 0.12, virtual: false, surfaces: [unnamed, unnamed], sides: ["", ""] });

/** @param {FloorPlan} plan @param {Line[]} lines end to end @param {string} measure @returns {Edit} */
function walls(plan, lines, measure) {
  const fresh = lines.filter((line) => !isBuilt(plan, line)), opening = lines.map((line) => blocked(plan, line)).find(Boolean);
  // The engine names the walls after the first, and warns if that is there already.
  const first = Math.max(0, lines.indexOf(fresh[0])), [from, ...via] = [lines[first][0], ...lines.slice(first).map((line) => line[1])], to = via.pop();
  const objection = lines.some((line) => length(line) < shortestWall) ? `A wall needs a length of ${metres(shortestWall)} or more.`
    : opening && `That would run into a ${opening.kind}. Draw beside it, or move it first.`;
  return {
    acts: fresh.length > 0 ? [{ act: "wall", ...onLevel(plan), from, via, to }] : [], at: opening ? middle(opening.ends) : to, objection, measure, lines,
    sketch: (was) => ({ ...was, walls: [...was.walls, ...fresh.filter((line) => !isBuilt(was, line)).map(sketchedWall)] }),
  };
}

/** @param {FloorPlan} plan @param {Point} from @param {Point} to */
export const wall = (plan, from, to) => walls(plan, [[from, to]], metres(length([from, to])));

/** @param {FloorPlan} plan @param {Point} from @param {Point} to */
export function room(plan, from, to) {
  const [width, depth] = minus(to, from).map(Math.abs);
  return walls(plan, edges(rectangle(from, to)), `${width.toFixed(2)} × ${metres(depth)}`);
}

/**
 * The jambs of an opening in the wall by a point, kept within that wall.
 * @param {FloorPlan} plan @param {Point} point @param {Grain} grain @param {number} width @param {FloorOpening} [moved]
 * @returns {{ ends?: Line, depth?: number, objection?: string }}
 */
function seat(plan, point, { step, reach }, width, moved) {
  const host = closest(plan.walls.filter(({ virtual }) => !virtual), ({ ends }) => gap(ends, point), Math.max(2 * reach, 0.3));
  if (!host) {
    return { objection: "Doors and windows go in walls: point at one." };
  }
  const span = length(host.ends), margin = clamp((span - width) / 2, 0, 0.15) + width / 2;
  const at = plus(host.ends[0], along(host.ends), clamp(rounded(station(host.ends, point), step), margin, span - margin));
  const ends = [-0.5, 0.5].map((share) => tidy(plus(at, along(host.ends), share * width)));
  const other = plan.openings.find((o) => o !== moved && gap(host.ends, middle(o.ends)) < hair && length([at, middle(o.ends)]) < (width + length(o.ends)) / 2 - hair);
  const objection = span < width ? `This wall is ${metres(span)} long, and the opening needs ${metres(width)}.` : other && `There is a ${other.kind} here already.`;
  return { ends, depth: host.thickness, objection };
}

/** @param {FloorPlan} plan @param {"door" | "window"} kind @param {Point} point @param {Grain} grain @returns {Edit} */
export function opening(plan, kind, point, grain) {
  const width = { door: 0.9, window: 1.2 }[kind], { ends, depth = 0, objection } = seat(plan, point, grain, width);
  if (!ends) {
    return { acts: [], at: point, objection };
  }
  const at = tidy(middle(ends));
  return {
    acts: [{ act: "opening", ...onLevel(plan), kind, at, width }], at, objection, lines: [ends],
    sketch: (was) => ({ ...was, openings: [...was.openings, { ...unnamed, kind, ends, depth, swing: 0 }] }),
  };
}

/** @param {FloorPlan} plan @param {Point} at @returns {Edit} */
export const column = (plan, at) => ({
  acts: [{ act: "column", ...onLevel(plan), at }], at, objection: plan.columns.some((other) => same(other.at, at)) ? "There is a column here already." : undefined,
  sketch: (was) => ({ ...was, columns: [...was.columns, { ...unnamed, at }] }),
});

/** Moves some corners, and all that hangs on them. @param {FloorPlan} plan @param {Point[]} points @param {Point} by @returns {FloorPlan} */
function shifted(plan, points, by) {
  const moves = (/** @type {Point} */ point) => points.some((other) => same(other, point));
  const shift = (/** @type {Point} */ point) => (moves(point) ? tidy(plus(point, by)) : point);
  const carried = plan.walls.filter(({ ends }) => ends.every(moves));
  return {
    ...plan,
    walls: plan.walls.map((one) => (one.ends.some(moves) ? { ...one, ends: one.ends.map(shift), cut: undefined } : one)),
    columns: plan.columns.map((one) => ({ ...one, at: shift(one.at) })),
    openings: plan.openings.map((one) => (carried.some(({ ends }) => gap(ends, middle(one.ends)) < hair) ? { ...one, ends: one.ends.map((jamb) => plus(jamb, by)) } : one)),
    spaces: plan.spaces.map((one) => {
      const rings = one.rings.map((ring) => ring.map(shift));
      return { ...one, rings, area: rings.reduce((sum, ring, i) => sum + area(ring) * Math.sign(area(one.rings[i])) * (i === 0 ? 1 : -1), 0) };
    }),
  };
}

/** @param {FloorPlan} plan @param {Act} act @param {Point[]} points @param {Point} by @param {Point} at @returns {Edit} */
function reshape(plan, act, points, by, at) {
  const after = shifted(plan, points, by), crushed = after.spaces.find((space) => space.area < 0.01);
  const carried = after.walls.filter((_, i) => plan.walls[i].ends.every((end) => points.some((point) => same(point, end))));
  const struck = carried.map(({ ends }) => blocked(after, ends)).find(Boolean);
  return {
    acts: same(by, [0, 0]) ? [] : [{ ...act, by }], at, measure: metres(Math.hypot(...by)), sketch: (was) => shifted(was, points, by),
    objection: crushed ? `That would leave nothing of ${crushed.name || "a room"}. To join two rooms, erase the wall between them.`
      : struck && `The wall would run into a ${struck.kind}. Stop short of it, or move it first.`,
  };
}

/**
 * @param {FloorPlan} plan @param {Target} target @param {Point} from where it was taken hold of @param {Point} to @param {Grain} grain
 * @param {(plan: FloorPlan) => Point} snapped where to would snap in a plan
 * @returns {Edit}
 */
export function move(plan, target, from, to, grain, snapped) {
  const { wall: held, corner, opening: fitted, column: post } = target;
  if (held) {
    const normal = leftOf(held.ends), points = runOf(plan, held).flatMap(({ ends }) => ends), was = dot(held.ends[0], normal), wanted = was + dot(minus(to, from), normal);
    const inLine = closest(corners(plan).map((point) => dot(point, normal)), (offset) => Math.abs(offset - wanted), grain.reach / 2);
    return reshape(plan, { act: "move", entity: held.id }, points, tidy(plus([0, 0], normal, (inLine ?? rounded(wanted, grain.step)) - was)), to);
  }
  if (corner) {
    const at = snapped({ ...plan, walls: plan.walls.filter(({ ends }) => !ends.some((end) => same(end, corner))) });
    return reshape(plan, { act: "move", ...onLevel(plan), vertex: corner }, [corner], tidy(minus(at, corner)), at);
  }
  if (fitted) {
    const { ends, objection } = seat(plan, plus(middle(fitted.ends), minus(to, from)), grain, length(fitted.ends), fitted);
    const jambs = ends && dot(along(ends), along(fitted.ends)) < 0 ? [ends[1], ends[0]] : (ends ?? fitted.ends);
    return {
      acts: same(middle(jambs), middle(fitted.ends)) ? [] : [{ act: "opening", entity: fitted.id, at: tidy(middle(jambs)) }], at: to, objection, lines: [jambs],
      sketch: (was) => ({ ...was, openings: was.openings.map((one) => (one.id === fitted.id ? { ...one, ends: jambs } : one)) }),
    };
  }
  const at = snapped(plan);
  return {
    acts: post && !same(at, post.at) ? [{ act: "move", entity: post.id, by: tidy(minus(at, post.at)) }] : [], at,
    sketch: (was) => ({ ...was, columns: was.columns.map((one) => (one.id === post?.id ? { ...one, at } : one)) }),
  };
}

/** Of a wall, it takes the one stretch. @param {Target} target @param {Point} [at] @returns {Edit} */
export function erase(target, at) {
  const id = elementOf(target)?.id, stays = (/** @type {{ id: string }} */ element) => element.id !== id;
  return {
    acts: id ? [{ act: "remove", entity: id, alone: target.wall ? true : undefined }] : [], at,
    sketch: (was) => ({ ...was, walls: was.walls.filter(stays), openings: was.openings.filter(stays), columns: was.columns.filter(stays), spaces: was.spaces.filter(stays) }),
  };
}
