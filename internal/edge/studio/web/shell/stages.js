// The middle of the page: the building, in one of several ways.
import { h, refill } from "../dom.js";
import { link } from "../place.js";
import { empty, problem } from "../widgets.js";
import { isAbort } from "./panels.js";

/** @import { Context, Stage } from "../context.js" */

/** @type {Record<string, [title: string, load: () => Promise<Stage>]>} */
const stages = {
  model: ["3D", () => import("../model/model.js")],
  plan: ["Plan", () => import("../model/plan.js")],
  frame: ["Analysis", () => import("../model/frame.js")],
  editor: ["Draw", () => import("../editor/editor.js")],
};

/** @param {HTMLElement} element */
export function mountStages(element) {
  const tabs = h("nav", { class: "tabs", "aria-label": "Ways to see it" }), notice = h("div", { class: "notice" });
  /** @type {Map<string, { host: HTMLElement, update: (context: Context) => Promise<void> }>} */
  const mounted = new Map();
  element.append(tabs, notice);

  return async (/** @type {Context} */ context) => {
    const offered = Object.keys(stages).filter((stage) => stage !== "editor" || context.me.role !== "reader");
    const name = offered.includes(context.place.stage) ? context.place.stage : "model";
    refill(tabs, offered.map((stage) => Object.assign(link({ stage: stage === "model" ? "" : stage }, stages[stage][0]), { ariaCurrent: stage === name ? "page" : null })));
    const isEmpty = context.timeline.total === 0 && name !== "editor";
    mounted.forEach(({ host }, stage) => (host.hidden = stage !== name || isEmpty));
    if (isEmpty) {
      refill(notice, empty("This project has no acts yet", context.writable && ["Drop an IFC file here, or ", link({ stage: "editor" }, "draw a plan"), "."]));
      return;
    }
    try {
      if (!mounted.has(name)) {
        const stage = await stages[name][1](), host = h("div", { class: "host", "data-stage": name });
        notice.before(host);
        mounted.set(name, { host, update: stage.mount(host) });
      }
      await mounted.get(name)?.update(context);
      refill(notice);
    } catch (error) {
      refill(notice, !isAbort(error) && problem(error));
    }
  };
}
