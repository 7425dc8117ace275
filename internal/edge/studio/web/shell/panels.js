// The panels at the side, and their tabs.
import { h, refill } from "../dom.js";
import { link } from "../place.js";
import { empty, problem } from "../widgets.js";

/** @import { Context, Panel } from "../context.js" */

/** @type {Record<string, [title: string, load: () => Promise<Panel>]>} */
const panels = {
  history: ["History", () => import("./history.js")],
  entity: ["Entity", () => import("../entity/entity.js")],
  decisions: ["Decisions", () => import("../entity/decisions.js")],
  cases: ["Cases", () => import("../team/cases.js")],
  changes: ["Changes", () => import("../team/changes.js")],
  inbox: ["Inbox", () => import("../team/inbox.js")],
  merge: ["Merge", () => import("../team/merge.js")],
};

/** @param {unknown} error */
export const isAbort = (error) => error instanceof Error && error.name === "AbortError";

/** @param {HTMLElement} element */
export function mountPanels(element) {
  const tabs = h("nav", { class: "tabs", "aria-label": "Panels" }), body = h("section", { class: "panel", tabindex: -1 });
  let showing = "", typedAt = "";
  element.append(tabs, body);
  // Others' acts must not wipe out what is being typed.
  body.addEventListener("input", (event) => event.target instanceof Element && event.target.closest("form") && (typedAt = location.href));
  body.addEventListener("submit", () => (typedAt = ""));
  body.addEventListener("reset", () => (typedAt = ""));

  return async (/** @type {Context} */ context) => {
    const { place } = context;
    const name = Object.hasOwn(panels, place.panel) ? place.panel : place.entity ? "entity" : place.against ? "changes" : "history";
    const offered = Object.entries(panels).filter(([panel]) => panel !== "merge" || Object.keys(context.timeline.branches).length > 1);
    refill(tabs, offered.map(([panel, [title]]) => Object.assign(link({ panel }, title), { ariaCurrent: panel === name ? "page" : null })));
    if (typedAt === location.href) {
      return;
    }
    [typedAt, element.dataset.panel, body.ariaLabel] = ["", name, panels[name][0]];
    try {
      refill(body, context.timeline.total === 0 ? empty("No acts yet", "Each act will appear here, with its author and reason.") : await (await panels[name][1]()).render(context));
    } catch (error) {
      if (!isAbort(error)) {
        refill(body, problem(error));
      }
    }
    if (showing !== name + place.entity + place.path) {
      [showing, body.scrollTop] = [name + place.entity + place.path, 0];
    }
  };
}
