// The tool in hand, and the stroke that it has begun. Mouse, touch and keys all come down to aim, hold and place.
import * as edits from "./edits.js";
import { along, minus, plus, same, tidy } from "./geometry.js";
import { elementOf, hit } from "./plan.js";
import { snap } from "./snap.js";

/** @import { FloorPlan } from "../answers.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Target } from "./plan.js" */
/** @import { Grain } from "./snap.js" */

/** @typedef {{ plan: () => FloorPlan, chosen: () => string, choose: (id: string) => void, make: (edit: (plan: FloorPlan) => Edit) => boolean, writable: () => boolean }} Desk */

/** @type {Record<string, { key: string, hint: string }>} */
export const tools = {
  select: { key: "v", hint: "Click a room to name it. Drag a wall, a corner or an opening; by keys, Enter chooses it and Enter again picks it up." },
  room: { key: "r", hint: "Drag a rectangle. Or click one corner, then click the other, or type 4x3 and Enter." },
  wall: { key: "w", hint: "Click from corner to corner, or aim and type a length and Enter. Esc or a second click ends the chain." },
  door: { key: "d", hint: "Click a wall to put a door in it." },
  window: { key: "n", hint: "Click a wall to put a window in it." },
  column: { key: "c", hint: "Click where a column stands." },
  erase: { key: "e", hint: "Click a wall, an opening or a column. A room takes with it the walls that only it has." },
};

const longestTyped = 1000;

export class Hand {
  tool = "select";
  typed = "";
  /** @type {Point | undefined} */
  point;
  /** Where the stroke began. @type {Point | undefined} */
  anchor;
  /** @type {Target | undefined} */
  held;
  /** @type {Grain} */
  grain = { step: 0.25, reach: 0.25 };

  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
  }

  /** @param {Point} point @param {Grain} grain */
  aim(point, grain) {
    [this.point, this.grain] = [point, grain];
  }

  drop() {
    [this.anchor, this.held, this.typed] = [undefined, undefined, ""];
  }

  get draws() {
    return this.tool === "wall" || this.tool === "room";
  }

  /** What a click would take. @returns {Target} */
  get under() {
    const picks = !this.held && (this.tool === "select" || this.tool === "erase");
    return picks && this.point ? hit(this.desk.plan(), this.point, this.grain.reach, this.tool === "select" && this.desk.writable()) : {};
  }

  /** Where a click would land. */
  get cursor() {
    return this.point && (this.draws || this.tool === "column" ? this.#landing(this.point).at : this.point);
  }

  /** @param {Point} point */
  #landing(point) {
    const from = this.anchor, landing = snap(this.desk.plan(), point, this.grain, this.tool === "wall" ? from : undefined);
    const [first, second = first] = this.typed.split("x").filter(Boolean).map((text) => Math.min(longestTyped, Number(text) || 0));
    if (!from || first === undefined) {
      return landing;
    }
    const [east, north] = minus(landing.at, from).map((offset) => Math.sign(offset) || 1);
    return { at: tidy(this.tool === "wall" ? plus(from, along([from, landing.at]), first) : plus(from, [east * first, north * second])), onWall: false };
  }

  /** The edit that placing would make. @param {FloorPlan} plan @returns {Edit | undefined} */
  edit(plan) {
    const { tool, point, anchor, held, grain, cursor } = this;
    if (!point || !cursor) {
      return undefined;
    } else if (held && anchor) {
      return edits.move(plan, held, anchor, point, grain, (among) => snap(among, point, grain).at);
    } else if (tool === "wall" || tool === "room") {
      return anchor && !same(anchor, cursor) ? edits[tool](plan, anchor, cursor) : undefined;
    } else if (tool === "door" || tool === "window") {
      return edits.opening(plan, tool, point, grain);
    }
    return tool === "column" ? edits.column(plan, cursor) : tool === "erase" ? edits.erase(this.under, point) : undefined;
  }

  /** Begins a stroke here, and reports whether there is one. */
  hold() {
    const under = this.under;
    if (this.draws) {
      this.anchor ??= this.cursor;
    } else if (this.tool === "select" && this.desk.writable() && !under.space && (under.corner || elementOf(under)?.id)) {
      [this.held, this.anchor] = [under, this.point];
    }
    return this.anchor !== undefined;
  }

  /** @param {boolean} [picksUp] what is chosen already, as keys must */
  place(picksUp = false) {
    const { point, cursor } = this;
    if (!point) {
      return;
    }
    if (this.tool === "select" && !this.held) {
      const under = this.under, id = elementOf(under)?.id ?? "";
      if (!(picksUp && (under.corner || id === this.desk.chosen()) && this.hold())) {
        this.desk.choose(id);
      }
    } else if (this.draws && !this.anchor) {
      this.hold();
    } else if (!this.edit(this.desk.plan())) {
      this.drop();
    } else {
      const goesOn = this.tool === "wall" && !this.#landing(point).onWall;
      const made = this.desk.make((plan) => this.edit(plan) ?? { acts: [] });
      if (made || this.tool !== "wall") {
        this.point = this.typed ? cursor : point;
        this.drop();
        this.anchor = goesOn ? cursor : undefined;
      }
    }
  }
}
