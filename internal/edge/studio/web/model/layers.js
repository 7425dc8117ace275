// How things look in 3D. All that look alike are merged, so a model of any size takes a few draw calls.
import { BufferAttribute, BufferGeometry, Color, DoubleSide, Group, LineBasicMaterial, LineDashedMaterial, LineSegments, Mesh, MeshLambertMaterial } from "../vendor/three.js";
import { isMarked } from "./scene.js";
import { section } from "./shapes.js";

/** @import { Thing } from "./scene.js" */
/** @import { Patch } from "./shapes.js" */

/**
 * @typedef {object} Look
 * @property {string} fill a CSS variable, or "" for each patch's own colour
 * @property {number} opacity
 * @property {string} line a CSS variable
 * @property {number} strength the opacity of its lines
 * @property {boolean} [dashed]
 * @property {boolean} [veil] of all such surfaces only the nearest is drawn, since many would add up to mud
 * @property {boolean} [through] it is seen through whatever is in front
 * @property {string} [pattern] a condition in GLSL on the pixel p, where it is paler
 */

/** @type {Record<string, Look>} */
const changes = {
  same: { fill: "--model-wall", opacity: 0.25, line: "--faint", strength: 0.28, veil: true },
  added: { fill: "--added", opacity: 1, line: "--model-edge", strength: 0.7, pattern: "mod(p.x, 7.) < 2. && mod(p.y, 7.) < 2." },
  changed: { fill: "--changed", opacity: 1, line: "--model-edge", strength: 0.7, pattern: "mod(p.x - p.y, 8.) < 2." },
  removed: { fill: "--removed", opacity: 0.25, line: "--removed", strength: 1, dashed: true, through: true },
  earlier: { fill: "--faint", opacity: 0.2, line: "--faint", strength: 0.9, dashed: true },
};

/** The opacity of a window. Anything fainter is looked through, and clicked through. */
export const glass = 0.6;

/** @type {Record<string, number>} */
const veils = { wall: 0.55, roof: 0.4, slab: 0.4 };

/** @param {Thing} thing @param {boolean} seeThrough @returns {Look} */
export function lookOf({ item: { role, shape }, change }, seeThrough) {
  if (shape.triangles.length === 0 && change !== "same") { // as a member's axis is
    return { ...changes[change], fill: "--ink", opacity: 1, line: change ? changes[change].fill : "--ink", strength: 0.9 };
  }
  if (change) {
    const look = changes[change], isVeiled = role === "space" || seeThrough && (role in veils || role === "window");
    return !isVeiled || look.veil ? look : look.dashed ? { ...look, opacity: 0.03 } : { ...look, opacity: 0.22, line: look.fill, strength: 0.6, veil: true };
  }
  return plainLook(role, { window: glass, space: 0.16, ...(seeThrough && veils) }[role] ?? 1);
}

/** @param {string} role @param {number} opacity @returns {Look} */
function plainLook(role, opacity) {
  return { fill: "--model-" + role, opacity, line: opacity < 1 ? "--ink" : "--model-edge", strength: opacity < 1 ? 0.35 : 0.55, veil: opacity < 1 && role !== "space" };
}

/** The opacity of a colour, in tenths so that layers stay few. The clearest glass can still be seen. @param {string} colour */
const opacityOf = (colour) => Math.max(0.3, Math.round(parseInt(colour.slice(7) || "ff", 16) / 25.5) / 10);

/**
 * How a patch looks. It has its own colour only while colour has nothing else to tell.
 * @param {Thing} thing
 * @param {Patch} patch
 * @param {Look} look that of the thing
 * @returns {Look}
 */
function lookOfPatch({ item: { role, shape }, change, light }, { colour }, look) {
  if (!colour || change || light) {
    return look;
  }
  // A window whose file tells no glass from its frame is all glass.
  const isGlazed = role === "window" && shape.patches.some((patch) => opacityOf(patch.colour) < 1);
  const opacity = Math.min(opacityOf(colour), isGlazed ? 1 : look.opacity);
  return { ...plainLook(role, opacity), fill: "" };
}

/** @param {Thing} thing @param {boolean} many whether so much is lit that a wash would hide it @returns {Look} */
function glowOf(thing, many) {
  const colour = thing.light === "selected" ? "--accent" : "--model-found";
  return { fill: colour, opacity: isMarked(thing) ? 0 : many ? 0.03 : 0.22, line: colour, strength: many ? 0.55 : 0.9, through: true };
}

/** @param {Patch[]} patches @param {number[]} origin @param {"triangles" | "edges"} kind */
function merge(patches, origin, kind) {
  const positions = new Float32Array(patches.reduce((sum, patch) => sum + 3 * patch[kind].length, 0));
  let at = 0;
  for (const { points, [kind]: corners } of patches) {
    for (const corner of corners) {
      for (let k = 0; k < 3; k++) {
        positions[at++] = points[3 * corner + k] - origin[k];
      }
    }
  }
  return geometryOf(positions);
}

/** The colour of each corner of some patches, in linear light. @param {Patch[]} patches */
function coloursOf(patches) {
  const shares = new Uint16Array(patches.reduce((sum, { triangles }) => sum + 3 * triangles.length, 0));
  let at = 0;
  for (const { triangles, colour } of patches) {
    const rgb = new Color(colour.slice(0, 7)).toArray().map((share) => Math.round(share * 0xffff));
    for (const end = at + 3 * triangles.length; at < end; at++) {
      shares[at] = rgb[at % 3];
    }
  }
  return new BufferAttribute(shares, 3, true);
}

/** @param {Float32Array} positions */
const geometryOf = (positions) => new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3));

/** @param {Look} look */
function surfaceOf({ fill, opacity, through, pattern }) {
  // In one plane, edges are seen before glass, glass before what is solid, and that before what is faint.
  const offset = opacity === 1 ? 1 : opacity === glass ? 0.5 : 1.5;
  const material = new MeshLambertMaterial({
    flatShading: true, vertexColors: !fill, side: DoubleSide, forceSinglePass: true, opacity, transparent: opacity < 1, depthWrite: opacity === 1, depthTest: !through,
    polygonOffset: true, polygonOffsetFactor: offset, polygonOffsetUnits: 4 * offset,
  });
  if (pattern) {
    material.customProgramCacheKey = () => pattern;
    material.onBeforeCompile = (shader) => {
      const paler = `vec2 p = gl_FragCoord.xy / ${Math.min(2, devicePixelRatio).toFixed(2)}; if (${pattern}) gl_FragColor.rgb = mix(gl_FragColor.rgb, vec3(1.), .5);`;
      shader.fragmentShader = shader.fragmentShader.replace("#include <dithering_fragment>", paler);
    };
  }
  return material;
}

/** @param {HTMLElement} host whose CSS variables give the colours */
export function createLayers(host) {
  const group = new Group();
  /** @type {Map<string, { look: Look, patches: Patch[], faces: Mesh<BufferGeometry, MeshLambertMaterial>, lines: LineSegments<BufferGeometry, LineBasicMaterial> }>} */
  const layers = new Map();
  const guides = [0.09, 0.9].map((opacity) => new LineSegments(new BufferGeometry(), new LineBasicMaterial({ transparent: true, opacity, depthWrite: false })));
  const [ground, cuts] = guides;
  let builtAbout = "", anyLit = false;
  group.add(...guides);

  /** @param {string} variable */
  function colourOf(variable) {
    host.style.outlineColor = `var(${variable})`; // only a real property resolves light-dark()
    return getComputedStyle(host).outlineColor;
  }

  function paint() {
    for (const { look, faces, lines } of layers.values()) {
      // A file's own colours fade while something is lit, since they may be as loud as the light.
      const faded = anyLit && !look.fill ? 0.7 : 0;
      faces.material.color.set(look.fill ? colourOf(look.fill) : "white").multiplyScalar(1 - faded);
      faces.material.emissive.set(colourOf("--model-wall")).multiplyScalar(0.7 * faded);
      lines.material.color.set(colourOf(look.line));
    }
    guides.forEach(({ material }) => material.color.set(colourOf("--ink")));
  }

  /** @param {Look} look */
  function create(look) {
    const ink = { transparent: true, opacity: look.strength, depthTest: !look.through };
    const faces = new Mesh(new BufferGeometry(), surfaceOf(look)), lines = new LineSegments(new BufferGeometry(), look.dashed ? new LineDashedMaterial(ink) : new LineBasicMaterial(ink));
    faces.renderOrder = look.through ? 4 : look.veil ? 3 : 1;
    lines.renderOrder = look.through ? 5 : 0;
    group.add(faces, lines);
    if (look.veil) {
      const depth = new Mesh(faces.geometry, Object.assign(surfaceOf(look), { colorWrite: false, depthWrite: true }));
      faces.add(Object.assign(depth, { renderOrder: 2 }));
    }
    return { look, patches: [], faces, lines };
  }

  /** @param {Mesh | LineSegments} object @param {BufferGeometry} geometry */
  function reshape(object, geometry) {
    object.geometry.dispose();
    object.traverse((each) => Object.assign(each, { geometry, visible: geometry.getAttribute("position").count > 0 }));
  }

  /**
   * @param {Thing[]} things
   * @param {{ origin: number[], size: number, floor: number, top: number, seeThrough: boolean }} setting
   */
  function show(things, { origin, size, floor, top, seeThrough }) {
    /** @type {Map<string, Patch[]>} */
    const wanted = new Map([...layers.keys()].map((key) => [key, []]));
    anyLit = things.some(({ light }) => light);
    const many = things.filter(({ light }) => light).length > Math.max(12, things.length / 2);
    /** @param {Patch} patch @param {Look} look */
    const want = (patch, look) => {
      const key = JSON.stringify(look);
      if (!layers.has(key)) {
        layers.set(key, create(look));
        wanted.set(key, []);
      }
      wanted.get(key)?.push(patch);
    };
    for (const thing of things) {
      const look = lookOf(thing, seeThrough);
      for (const patch of thing.item.shape.patches) {
        want(patch, lookOfPatch(thing, patch, look));
        if (thing.light) {
          want(patch, glowOf(thing, many));
        }
      }
    }
    for (const [key, layer] of layers) {
      const patches = wanted.get(key) ?? [];
      if (builtAbout !== origin.join() || patches.length !== layer.patches.length || patches.some((patch, i) => patch !== layer.patches[i])) {
        layer.patches = patches;
        const faces = merge(patches, origin, "triangles");
        reshape(layer.faces, layer.look.fill ? faces : faces.setAttribute("color", coloursOf(patches)));
        reshape(layer.lines, merge(patches, origin, "edges"));
        if (layer.look.dashed) {
          Object.assign(layer.lines.computeLineDistances().material, { dashSize: size / 150, gapSize: size / 220 });
        }
      }
    }
    builtAbout = origin.join();

    const outlines = things.flatMap(({ item }) => section(item.shape, top - 0.002));
    const ends = outlines.flatMap((outline) => outline.slice(1).flatMap((point, i) => [outline[i], point]));
    reshape(cuts, geometryOf(new Float32Array(ends.flatMap(([x, y]) => [x - origin[0], y - origin[1], top - 0.002 - origin[2]]))));
    reshape(ground, geometryOf(new Float32Array(things.length > 0 ? roundGrid(size * 0.68, floor - origin[2]) : [])));
    paint();
  }

  return { group, show, paint };
}

/** The ends of the lines of a grid that fills a circle. @param {number} radius @param {number} z */
function roundGrid(radius, z) {
  return Array.from({ length: 23 }, (_, i) => ((i - 11) / 12) * radius).flatMap((across) => {
    const along = Math.sqrt(radius ** 2 - across ** 2);
    return [across, -along, z, across, along, z, -along, across, z, along, across, z];
  });
}
