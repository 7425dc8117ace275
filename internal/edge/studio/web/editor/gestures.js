// What pointers and keys do on the sheet.
import { distance, middle, plus, rounded } from "./geometry.js";

/** @import { Point } from "./geometry.js" */
/** @import { Hand } from "./hand.js" */
/** @import { Sheet } from "./sheet.js" */

/** @typedef {{ view: () => void, hand: () => void }} Redraw */

/** @param {Sheet} sheet @param {Hand} hand @param {Redraw} redraw */
export function followPointers(sheet, hand, redraw) {
  const { element } = sheet;
  /** @type {Map<number, Point>} */
  const down = new Map();
  /** @type {{ pixels: Point, point: Point, doing: "click" | "stroke" | "pan" } | undefined} */
  let press;

  /** @param {MouseEvent} event @returns {Point} */
  function pixelsOf(event) {
    const { left, top } = element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {PointerEvent} event @param {Point} point */
  const aim = (event, point) => hand.aim(point, { ...sheet.grain, reach: sheet.grain.reach * (event.pointerType === "touch" ? 1.7 : 1) });

  element.addEventListener("pointerdown", (event) => {
    const pixels = pixelsOf(event);
    element.setPointerCapture(event.pointerId);
    element.focus({ preventScroll: true });
    down.set(event.pointerId, pixels);
    if (down.size > 1) {
      hand.drop();
    }
    press = down.size > 1 ? undefined : { pixels, point: sheet.toMetres(pixels), doing: event.button === 0 ? "click" : "pan" };
  });

  element.addEventListener("pointermove", (event) => {
    const pixels = pixelsOf(event), before = [...down.values()];
    if (down.has(event.pointerId)) {
      down.set(event.pointerId, pixels);
    }
    if (down.size > 1) {
      const now = [...down.values()];
      sheet.pin(sheet.toMetres(middle(before)), middle(now), distance(now[0], now[1]) / Math.max(1, distance(before[0], before[1])));
      return redraw.view();
    }
    if (press?.doing === "click" && distance(pixels, press.pixels) > (event.pointerType === "touch" ? 10 : 5) && !hand.anchor) {
      aim(event, press.point);
      press.doing = hand.hold() ? "stroke" : "pan";
    }
    if (press?.doing === "pan") {
      sheet.pin(press.point, pixels);
      return redraw.view();
    }
    aim(event, sheet.toMetres(pixels));
    return redraw.hand();
  });

  /** @param {PointerEvent} event */
  function release(event) {
    down.delete(event.pointerId);
    if (event.type === "pointerup" && press && press.doing !== "pan") {
      aim(event, sheet.toMetres(pixelsOf(event)));
      hand.place();
    }
    if (press?.doing === "stroke") {
      hand.drop();
    }
    press = undefined;
    redraw.view();
  }
  element.addEventListener("pointerup", release);
  element.addEventListener("pointercancel", release);
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  element.addEventListener("pointerleave", () => {
    hand.point = hand.anchor && hand.point;
    redraw.hand();
  });
  element.addEventListener("wheel", (event) => {
    event.preventDefault();
    sheet.pin(sheet.toMetres(pixelsOf(event)), pixelsOf(event), Math.exp(-event.deltaY * (event.deltaMode ? 0.04 : event.ctrlKey ? 0.01 : 0.0015)));
    redraw.view();
  }, { passive: false });
}

/** @type {Record<string, Point | undefined>} */
const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Moves the cursor, types a size or places, and reports whether the key was one of those. @param {Sheet} sheet @param {Hand} hand @param {KeyboardEvent} event */
export function followKey(sheet, hand, { key, shiftKey }) {
  const { step } = sheet.grain, arrow = arrows[key], from = hand.point ?? sheet.centre;
  // A step must be able to leave whatever the cursor has snapped to.
  const aim = (/** @type {Point} */ [x, y]) => hand.aim([rounded(x, step), rounded(y, step)], { step, reach: step * 0.55 });
  if (arrow) {
    const to = plus(from, arrow, step * (shiftKey ? 4 : 1)), size = sheet.size;
    aim(to);
    if (sheet.toPixels(to).some((pixels, axis) => pixels < 20 || pixels > size[axis] - 20)) {
      sheet.centre = to;
    }
  } else if (key === "Enter" || key === " ") {
    if (!hand.point) {
      aim(from);
    }
    hand.place(true);
  } else if (hand.draws && hand.anchor && /^[\d.,x*]$/.test(key)) {
    hand.typed = (hand.typed + key.replace(",", ".").replace("*", "x")).slice(0, 16);
  } else if (hand.typed && key === "Backspace") {
    hand.typed = hand.typed.slice(0, -1);
  } else {
    return false;
  }
  return true;
}
