// The building in 3D.
import { h } from "../dom.js";
import { link } from "../place.js";
import { Box3, DirectionalLight, HemisphereLight, OrbitControls, PerspectiveCamera, Plane, Raycaster, Scene, Vector2, Vector3, WebGLRenderer } from "../vendor/three.js";
import { empty } from "../widgets.js";
import { createLayers, glass, lookOf } from "./layers.js";
import { mountOverlay, storeyChooser } from "./overlay.js";
import { isMarked, isOn, look } from "./scene.js";
import { boundsOf, middleOf, sizeOf } from "./shapes.js";

/** @import { Storey } from "../answers.js" */
/** @import { Stage } from "../context.js" */
/** @import { Thing } from "./scene.js" */
/** @import { Box } from "./shapes.js" */

/** The heights between which a storey is shown: it is cut above its doors, so that one can see in. @param {Storey | undefined} storey @param {Storey[]} storeys */
function sliceOf(storey, storeys) {
  const next = storey && storeys.find(({ elevation }) => elevation > storey.elevation + 0.5);
  const top = storey && next ? storey.elevation + Math.min(2 * storey.cut, 0.8 * (next.elevation - storey.elevation)) : Infinity;
  return { bottom: storey ? storey.elevation - 1 : -Infinity, top };
}

/** The bounds of the building, less its site. @param {Thing[]} things */
function extentOf(things) {
  const built = things.filter(({ item }) => item.role !== "site");
  return boundsOf((built.length > 0 ? built : things).map(({ item }) => item.shape));
}

/** @type {Stage["mount"]} */
export function mount(host) {
  const canvas = h("canvas", { class: "model-surface", tabindex: 0, role: "application", "aria-label": "The building in 3D. Arrows turn it, and with Shift move it; + and − zoom; F fits it." });
  const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
  if (!context) {
    host.append(empty("This browser cannot draw in 3D", "WebGL 2 is missing or switched off. ", link({ stage: "plan" }, "The plan"), " works without it."));
    return async () => {};
  }
  const renderer = new WebGLRenderer({ canvas, context, alpha: true }), world = new Scene(), camera = new PerspectiveCamera(28), layers = createLayers(host);
  const sky = new HemisphereLight(0xffffff, 0xd2cdc4, 2.35), sun = new DirectionalLight(0xfffdf8, 1.1);
  sky.position.set(0, 0, 1);
  sun.position.set(0.1, -0.8, 0.75);
  world.add(sky, sun, layers.group);
  camera.up.set(0, 0, 1);
  camera.position.set(-1, -1.3, 0.78); // from the south-west
  const controls = Object.assign(new OrbitControls(camera, canvas), { zoomToCursor: true });

  /** @type {Thing[]} */
  let drawn = [];
  /** @type {Box | undefined} what the camera was fitted to */
  let fitted;
  /** @type {{ seeThrough?: boolean, spaces?: boolean }} */
  const chosen = {};
  // The graphics card has single floats, so it is given all relative to an origin in the building.
  let origin = [0, 0, 0], slice = sliceOf(undefined, []), seeThrough = false, handled = false, frame = 0, refresh = () => {};
  const local = (/** @type {ArrayLike<number>} */ points, i = 0) => new Vector3(points[i] - origin[0], points[i + 1] - origin[1], points[i + 2] - origin[2]);

  function draw() {
    cancelAnimationFrame(frame);
    frame = 0;
    const distance = camera.position.distanceTo(controls.target);
    Object.assign(camera, { near: distance / 50, far: 4 * (distance + (fitted ? sizeOf(fitted) : 1)) }).updateProjectionMatrix();
    renderer.render(world, camera);
  }
  const redraw = () => (frame ||= requestAnimationFrame(draw));

  /** Takes the camera as near as shows the whole of a box. @param {Box} box */
  function frameBox(box) {
    const back = camera.position.clone().sub(controls.target).normalize(), right = camera.up.clone().cross(back).normalize(), up = back.clone().cross(right);
    const slope = Math.tan((camera.fov * Math.PI) / 360) * 0.86;
    [fitted, origin] = [box, middleOf(box)];
    const distances = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => {
      const point = local([0, 1, 2].map((k) => (corner & (1 << k) ? box.high : box.low)[k]));
      return point.dot(back) + Math.max(Math.abs(point.dot(up)) / slope, Math.abs(point.dot(right)) / slope / camera.aspect);
    });
    controls.target.set(0, 0, 0);
    camera.position.copy(back.multiplyScalar(Math.max(1, ...distances)));
    Object.assign(controls, { minDistance: 0.2, maxDistance: 30 * sizeOf(box) }).update();
  }

  function fit() {
    if (drawn.length > 0) {
      frameBox(extentOf(drawn));
      handled = false;
      refresh();
    }
  }

  /** The nearest thing under the pointer, where what is faint counts only if nothing is behind it. @param {PointerEvent} event */
  function pick(event) {
    const { x, y, width, height } = canvas.getBoundingClientRect(), caster = new Raycaster(), hit = new Vector3();
    caster.setFromCamera(new Vector2((2 * (event.x - x)) / width - 1, 1 - (2 * (event.y - y)) / height), camera);
    const { ray } = caster, reach = camera.position.distanceTo(controls.target) / 250;
    let best, least = Infinity;
    for (const thing of drawn) {
      const { points, triangles, edges, low, high } = thing.item.shape, corner = (/** @type {number} */ index) => local(points, 3 * index);
      if (!ray.intersectsBox(new Box3(local(low), local(high)).expandByScalar(reach))) {
        continue;
      }
      const isFaint = !isMarked(thing) && lookOf(thing, seeThrough).opacity < glass || thing.change === "earlier";
      const stride = triangles.length > 0 ? 3 : 2;
      for (let i = 0; i < (triangles.length || edges.length); i += stride) {
        const struck = stride === 3
          ? ray.intersectTriangle(corner(triangles[i]), corner(triangles[i + 1]), corner(triangles[i + 2]), false, hit)
          : ray.distanceSqToSegment(corner(edges[i]), corner(edges[i + 1]), hit) < reach ** 2;
        const distance = hit.distanceTo(ray.origin) + (isFaint || thing.item.role === "space" ? camera.far : 0);
        if (struck && distance < least && hit.z + origin[2] <= slice.top && hit.z + origin[2] >= slice.bottom) {
          [best, least] = [thing, distance];
        }
      }
    }
    return best;
  }

  const overlay = mountOverlay(host, canvas, {
    pick,
    fit,
    zoom(factor) {
      handled = true;
      controls.dollyIn(1 / factor);
    },
    nudge(x, y, shifted) {
      handled = true;
      if (shifted) {
        controls.pan(-40 * x, -40 * y);
      } else {
        controls.rotateLeft(0.15 * x);
        controls.rotateUp(0.1 * y);
      }
    },
  });

  function resize() {
    const { clientWidth: width, clientHeight: height } = host;
    if (width > 0 && height > 0) {
      renderer.setPixelRatio(Math.min(2, devicePixelRatio));
      renderer.setSize(width, height, false);
      camera.aspect = width / height;
      if (fitted && !handled) {
        frameBox(fitted);
      }
      draw();
    }
  }
  resize();
  new ResizeObserver(resize).observe(host);
  controls.addEventListener("change", redraw);
  controls.addEventListener("start", () => (handled = true));
  canvas.addEventListener("webglcontextrestored", redraw);
  addEventListener("theme", () => (layers.paint(), redraw()));

  /** @param {keyof typeof chosen} name @param {string} text @param {boolean} on */
  const toggle = (name, text, on) => h("button", { "aria-pressed": on, onclick: () => ((chosen[name] = !on), refresh()) }, text);

  return async (context) => {
    const sight = await look(context), { things, storeys } = sight, { place } = context;
    const storey = storeys.find(({ id }) => id === place.storey);
    const share = (/** @type {string[]} */ ...roles) => things.filter(({ item }) => roles.includes(item.role)).length / things.length;
    refresh = () => {
      const spaces = chosen.spaces ?? share("space", "site") === 1;
      seeThrough = chosen.seeThrough ?? (share("beam", "column") > 0.25 && share("wall", "roof") > 0);
      slice = sliceOf(storey, storeys);
      const onlySpaces = (/** @type {string} */ light) => things.every((thing) => thing.light !== light || thing.item.role === "space");
      const lit = ["selected", "found"].filter(onlySpaces);
      drawn = things.filter((thing) => (!storey || isOn(thing.item, storey, storeys, slice.top))
        && (thing.item.role !== "space" || spaces || isMarked(thing) || thing.item.id === place.entity || lit.includes(thing.light)));
      // The camera stays while time moves, unless the building outgrows a view that nobody has chosen.
      const extent = extentOf(things), both = boundsOf([extent, fitted ?? extent]);
      if (things.length > 0 && (!fitted || !handled && !storey && sizeOf(both) > 1.2 * sizeOf(fitted))) {
        frameBox(extent);
      }
      renderer.clippingPlanes = [new Plane(new Vector3(0, 0, -1), slice.top - origin[2]), new Plane(new Vector3(0, 0, 1), origin[2] - slice.bottom + 0.01)].filter(({ constant }) => Number.isFinite(constant));
      layers.show(drawn, { origin, size: sizeOf(fitted ?? extent), floor: Math.max(extentOf(drawn).low[2], slice.bottom), top: slice.top, seeThrough });
      overlay(sight, place, drawn.length, storeyChooser(storeys, place.storey, ["", "All storeys"]),
        share("wall", "roof", "slab") > 0 && toggle("seeThrough", "See through", seeThrough), share("space") > 0 && toggle("spaces", "Spaces", spaces));
      draw();
    };
    refresh();
  };
}
