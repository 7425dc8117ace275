// Meshes in the world: their edges, bounds and sections. All is in doubles, so far coordinates lose nothing.

/** @import { SceneItem, SceneMesh } from "../answers.js" */
/** @typedef {{ low: number[], high: number[] }} Box */
/** @typedef {Box & { points: Float64Array, triangles: number[], edges: number[], patches: Patch[] }} Shape */
/** @typedef {{ points: Float64Array, triangles: number[], edges: number[], colour: string }} Patch all of a shape that has one colour, or none */

/** @param {number[]} a @param {number[]} b */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** A triangle's normal, as long as twice its area. @param {SceneMesh | Shape} mesh @param {number} first the index of its first corner */
export function normalOf({ points, triangles }, first) {
  const side = (/** @type {number} */ corner) => [0, 1, 2].map((k) => points[3 * triangles[first + corner] + k] - points[3 * triangles[first] + k]);
  return cross(side(1), side(2));
}

const creaseCosine = Math.cos((28 * Math.PI) / 180);

/** @type {WeakMap<SceneMesh, { edges: number[], groups: Map<number, number[]> }>} */
const known = new WeakMap();

/** A mesh's triangles, by the position of their colour among an item's. @param {SceneMesh} mesh */
function groupsOf({ triangles, runs }) {
  if (!runs) {
    return new Map([[0, triangles]]);
  }
  /** @type {Map<number, number[]>} */
  const groups = new Map();
  let at = 0;
  for (const run of runs) {
    const group = groups.get(run.colour) ?? [];
    groups.set(run.colour, group);
    for (const end = at + 3 * run.triangles; at < end; at++) {
      group.push(triangles[at]);
    }
  }
  return groups;
}

/** The pairs of points between which a draughtsman would draw a line. @param {SceneMesh} mesh */
function edgesOf(mesh) {
  const { triangles } = mesh, size = mesh.points.length / 3, edges = [...mesh.lines];
  /** @type {Map<number, number[]>} */
  const open = new Map();
  for (let t = 0; t < triangles.length; t += 3) {
    const normal = normalOf(mesh, t), length = Math.hypot(...normal);
    for (let k = 0; k < 3; k++) {
      const a = triangles[t + k], b = triangles[t + ((k + 1) % 3)], key = Math.min(a, b) * size + Math.max(a, b), other = open.get(key);
      if (!other) {
        open.set(key, normal);
        continue;
      }
      open.delete(key);
      if (Math.abs(normal[0] * other[0] + normal[1] * other[1] + normal[2] * other[2]) < creaseCosine * length * Math.hypot(...other) - 1e-12) {
        edges.push(a, b);
      }
    }
  }
  open.forEach((_, key) => edges.push(Math.floor(key / size), key % size));
  return edges;
}

/** @param {SceneMesh} mesh @param {SceneItem} item @returns {Shape} */
export function place(mesh, { placement: [origin, x, z], colours }) {
  const y = cross(z, x), own = mesh.points, points = new Float64Array(own.length), { low, high } = boundsOf([]);
  for (let i = 0; i < own.length; i += 3) {
    for (let k = 0; k < 3; k++) {
      points[i + k] = origin[k] + x[k] * own[i] + y[k] * own[i + 1] + z[k] * own[i + 2];
      low[k] = Math.min(low[k], points[i + k]);
      high[k] = Math.max(high[k], points[i + k]);
    }
  }
  const { edges, groups } = known.get(mesh) ?? { edges: edgesOf(mesh), groups: groupsOf(mesh) };
  known.set(mesh, { edges, groups });
  // Edges go with the first patch, so that each is drawn once.
  const patches = [...groups].map(([position, triangles], i) => ({ points, triangles, edges: i === 0 ? edges : [], colour: colours?.[position] ?? "" }));
  return { points, triangles: mesh.triangles, edges, patches, low, high };
}

/** @param {Box[]} boxes @returns {Box} */
export function boundsOf(boxes) {
  return {
    low: [0, 1, 2].map((k) => boxes.reduce((least, box) => Math.min(least, box.low[k]), Infinity)),
    high: [0, 1, 2].map((k) => boxes.reduce((most, box) => Math.max(most, box.high[k]), -Infinity)),
  };
}

/** @param {Box} box */
export const middleOf = ({ low, high }) => low.map((x, k) => (x + high[k]) / 2);

/** @param {Box} box */
export const sizeOf = ({ low, high }) => Math.max(1, Math.hypot(...low.map((x, k) => high[k] - x)));

/**
 * The outlines in which a level plane cuts a shape, as lists of [x, y]. Those of a closed shape end where they begin.
 * @param {Shape} shape
 * @param {number} height
 */
export function section({ points, triangles, low, high }, height) {
  /** @type {Map<string, number[][][]>} */
  const leaving = new Map();
  const keyOf = (/** @type {number[]} */ point) => point.map((x) => Math.round(x * 1e4)).join();
  /** @param {number} under @param {number} over */
  const crossing = (under, over) => [0, 1].map((k) => points[under + k] + ((points[over + k] - points[under + k]) * (height - points[under + 2])) / (points[over + 2] - points[under + 2]));
  for (let t = 0; low[2] < height && height <= high[2] && t < triangles.length; t += 3) {
    const ends = [];
    for (let k = 0; k < 3; k++) {
      const a = 3 * triangles[t + k], b = 3 * triangles[t + ((k + 1) % 3)], rises = points[a + 2] < height;
      if (rises !== points[b + 2] < height) {
        ends[Number(rises)] = rises ? crossing(a, b) : crossing(b, a);
      }
    }
    if (ends.length > 0) {
      leaving.set(keyOf(ends[0]), [...(leaving.get(keyOf(ends[0])) ?? []), ends]);
    }
  }
  const outlines = [];
  for (const segments of leaving.values()) {
    while (segments.length > 0) {
      const outline = [segments[segments.length - 1][0]];
      for (let next = segments.pop(); next; next = leaving.get(keyOf(next[1]))?.pop()) {
        outline.push(next[1]);
      }
      outlines.push(outline);
    }
  }
  return outlines;
}
