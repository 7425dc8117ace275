// The plan editor: a stage on which each stroke is an act.
import { ask } from "../api.js";
import { h, refill } from "../dom.js";
import { go, here, link, select } from "../place.js";
import { erase } from "./edits.js";
import { clamp } from "./geometry.js";
import { followKey, followPointers } from "./gestures.js";
import { Hand, tools } from "./hand.js";
import { inspect } from "./inspector.js";
import { firstLevel, learnHousing, levelControls } from "./levels.js";
import { blank, elementOf, find, spoken } from "./plan.js";
import { Recorder } from "./recorder.js";
import { Sheet } from "./sheet.js";
import { headline, reckoning } from "./summary.js";

/** @import { FloorPlan } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Point } from "./geometry.js" */

class Editor {
  /** The engine's last answer. */
  answer = blank;
  /** That, with the edits on their way. */
  plan = blank;
  asked = "";
  branch = "main";
  writable = false;
  /** What the inspector was last made from. */
  inspected = "";

  sheet = new Sheet();
  recorder = new Recorder(() => this.show(), (text, at) => this.refuse(text, at));
  hand = new Hand({ plan: () => this.plan, chosen: () => here().entity, choose: select, make: (edit) => this.make(edit), writable: () => this.writable });

  toolbar = h("div", { class: "bar", role: "toolbar", "aria-label": "Tools" });
  levels = h("div", { class: "row" });
  why = h("input", { class: "why", "aria-label": "Reason", placeholder: "Reason for the next edits (optional)" });
  refusal = h("div", { class: "refusal problem", role: "alert", hidden: true });
  invitation = h("div", { class: "invitation empty" }, h("strong", {}, "Drag a rectangle to draw a room"), "Scroll or pinch to zoom. Pan with two fingers or the right button.");
  position = h("output", { class: "position faint small" });
  inspector = h("div", { class: "bar inspector" });
  headline = h("summary");
  reckoning = h("div", { class: "reckoning", tabindex: 0 });
  root = h("div", { class: "editor", onkeydown: (/** @type {KeyboardEvent} */ event) => this.press(event) },
    this.toolbar, h("div", { class: "bar" }, this.levels, this.why),
    h("div", { class: "paper" }, this.sheet.element, this.invitation, this.refusal, this.position, h("div", { class: "zoom" },
      h("button", { "aria-label": "Zoom in", title: "Zoom in (+)", onclick: () => this.zoom(1.4) }, "+"),
      h("button", { "aria-label": "Zoom out", title: "Zoom out (−)", onclick: () => this.zoom(1 / 1.4) }, "−"),
      h("button", { title: "Show it all (F)", onclick: () => this.fit() }, "Fit"))),
    this.inspector, h("details", {}, this.headline, this.reckoning));

  /** @param {HTMLElement} host */
  constructor(host) {
    host.append(this.root);
    followPointers(this.sheet, this.hand, { view: () => this.draw(), hand: () => (this.hand.held ? this.draw() : this.drawHand()) });
    this.root.addEventListener("pointerdown", () => (this.refusal.hidden = true));
    document.addEventListener("keydown", (event) => event.target === document.body && !host.hidden && this.press(event));
    new ResizeObserver(() => this.draw()).observe(this.sheet.element);
    addEventListener("beforeunload", (event) => this.recorder.busy && !host.hidden && event.preventDefault());
  }

  /** @param {Context} context */
  async update({ place, seq, branch, writable, timeline, signal }) {
    const isLevel = this.answer.levels.some(({ id }) => id === place.entity);
    const fields = { at: seq, level: place.storey, layout: place.layout || (isLevel ? place.alternative : "") }, asked = JSON.stringify(fields), isFirst = this.asked === "";
    if (asked !== this.asked) {
      const answer = timeline.total === 0 ? blank : await ask("studio/floor-plan", fields, signal);
      const isOther = this.answer.level !== "" && (answer.level !== this.answer.level || answer.layout !== this.answer.layout);
      if (isFirst || (isOther && answer.level !== this.answer.level)) {
        this.sheet.fit(answer);
      }
      if (isOther) {
        this.hand.drop();
      }
      [this.answer, this.asked] = [answer, asked];
    }
    [this.branch, this.writable] = [branch, writable];
    if (!writable || isFirst) {
      this.hand.drop();
      this.hand.tool = writable && this.answer.walls.length === 0 ? "room" : "select";
    }
    this.show();
    if (isFirst) {
      this.sheet.element.focus({ preventScroll: true });
    }
  }

  /** Reports whether the edit was fit to send. @param {(plan: FloorPlan) => Edit} editOf */
  make(editOf, undoable = true) {
    const { acts, objection, at } = editOf(this.plan), header = { branch: this.branch, why: this.why.value.trim() || undefined };
    if (objection) {
      this.refuse(objection, at);
    } else if (acts.length > 0 && this.writable) {
      // The side panel would have nothing to say of what is gone, and a wall takes rooms and openings with it.
      go({ at: "", ...(acts[0].act === "remove" && { entity: "" }) }, true);
      if (this.plan.level === "") {
        this.recorder.make(firstLevel(this.plan), this.plan, header, false);
      }
      this.recorder.make(editOf(this.plan), this.plan, header, undoable);
    }
    return !objection;
  }

  /** @param {"undo" | "redo"} way */
  revert(way) {
    if (this.writable) {
      this.hand.drop();
      go({ at: "", entity: "" }, true);
      this.recorder.revert(way, this.branch);
    }
  }

  /** @param {string} text @param {Point} [at] */
  refuse(text, at) {
    const { refusal, sheet } = this, [x, y] = sheet.toPixels(at ?? sheet.centre), [width, height] = sheet.size;
    [refusal.textContent, refusal.hidden, refusal.style.left] = [text, false, "0"];
    refusal.style.left = `${clamp(x - refusal.offsetWidth / 2, 4, width - refusal.offsetWidth - 4)}px`;
    refusal.style.top = `${clamp(y + 16, 4, height - refusal.offsetHeight - 4)}px`;
  }

  /** @param {string} tool */
  take(tool) {
    this.hand.drop();
    this.hand.tool = tool;
    this.sheet.element.focus({ preventScroll: true });
    this.show();
  }

  /** @param {number} by */
  zoom(by) {
    this.sheet.pin(this.sheet.centre, this.sheet.toPixels(this.sheet.centre), by);
    this.draw();
  }

  fit() {
    this.sheet.fit(this.plan);
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const key = event.key.toLowerCase(), tool = Object.keys(tools).find((name) => tools[name].key === key), onSheet = event.target === this.sheet.element;
    const commands = event.ctrlKey || event.metaKey;
    if (event.altKey || event.target instanceof HTMLInputElement || (event.target instanceof HTMLSelectElement && !commands)) {
      return;
    }
    this.refusal.hidden = true;
    if (commands) {
      if (key !== "z" && key !== "y") {
        return;
      }
      this.revert(key === "y" || event.shiftKey ? "redo" : "undo");
    } else if (onSheet && followKey(this.sheet, this.hand, event)) {
      this.draw();
    } else if (key === "escape") {
      this.take(this.hand.anchor ? this.hand.tool : "select");
    } else if (tool && this.writable) {
      this.take(tool);
    } else if (onSheet && (key === "delete" || key === "backspace") && this.hand.tool === "select") {
      this.make((plan) => erase(find(plan, here().entity)));
    } else if (["+", "=", "-"].includes(key)) {
      this.zoom(key === "-" ? 1 / 1.4 : 1.4);
    } else if (key === "f") {
      this.fit();
    } else {
      return;
    }
    event.preventDefault();
  }

  show() {
    const { recorder, hand, writable } = this, plan = (this.plan = recorder.sketch(this.answer, this.branch)), steps = recorder.steps(this.branch);
    this.root.ariaBusy = String(recorder.busy);
    this.root.dataset.tool = hand.tool;
    this.why.hidden = !writable;
    this.invitation.hidden = !writable || plan.walls.length > 0;
    refill(this.toolbar, writable ? [
      Object.entries(tools).map(([name, { key }]) =>
        h("button", { "aria-pressed": name === hand.tool, "aria-keyshortcuts": key, onclick: () => this.take(name) }, spoken(name), h("kbd", { "aria-hidden": true }, key.toUpperCase()))),
      h("span", { class: "gap" }),
      h("button", { "aria-label": "Undo", title: "Undo your last edit (Ctrl-Z)", "aria-disabled": steps.undo.length === 0, onclick: () => this.revert("undo") }, "↶"),
      h("button", { "aria-label": "Redo", title: "Redo (Ctrl-Shift-Z)", "aria-disabled": steps.redo.length === 0, onclick: () => this.revert("redo") }, "↷"),
    ] : h("span", {}, "This is a past state, which cannot be changed. ", link({ at: "" }, "Go to the latest to draw")));
    refill(this.levels, levelControls(this.answer, writable, () => this.why.value.trim()));
    refill(this.headline, headline(plan));
    refill(this.reckoning, reckoning(this.answer, writable ? () => this.make(() => ({ acts: [learnHousing] }), false) : undefined));
    this.showInspector();
    this.draw();
  }

  showInspector() {
    const { plan, hand, inspector } = this, target = this.writable && hand.tool === "select" ? find(plan, here().entity) : {}, element = elementOf(target);
    const inspected = JSON.stringify([target, plan.types, hand.tool, this.writable, element && plan.seq]), focused = document.activeElement;
    const isTyping = focused instanceof HTMLInputElement && element && focused.dataset.of === element.id && focused.value !== focused.defaultValue;
    if (inspected !== this.inspected && !isTyping) {
      this.inspected = inspected;
      refill(inspector, element ? inspect(plan, target, (edit) => this.make(() => edit)) : h("span", { class: "faint small" }, this.writable && tools[hand.tool].hint));
    }
  }

  draw() {
    const plan = (this.hand.held && this.hand.edit(this.plan)?.sketch?.(this.plan)) || this.plan;
    this.sheet.draw(plan, find(plan, here().entity));
    this.drawHand();
  }

  drawHand() {
    const { hand } = this, { cursor, under } = hand, edit = hand.edit(this.plan), element = elementOf(under);
    this.sheet.drawHand(cursor, edit, under, hand.typed ? `${hand.typed}▏m` : (edit?.measure ?? ""));
    this.position.ariaLive = this.sheet.element.matches(":hover") ? "off" : "polite";
    this.position.textContent = [cursor?.map((value) => value.toFixed(2)).join(", "), element?.name || element?.id, `grid ${this.sheet.grain.step} m`].filter(Boolean).join(" · ");
  }
}

/** @param {HTMLElement} host */
export function mount(host) {
  const editor = new Editor(host);
  return (/** @type {Context} */ context) => editor.update(context);
}
