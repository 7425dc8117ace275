// The project page: it turns the address and the log into a context, and hands that to each part.
import { ask, isProjectThere, news, url } from "../api.js";
import { h, refill } from "../dom.js";
import { here, link, onMove, project } from "../place.js";
import { problem } from "../widgets.js";
import { mountHeader } from "./header.js";
import { acceptDrops } from "./import.js";
import { mountPanels } from "./panels.js";
import { mountStages } from "./stages.js";
import { mountTimeline } from "./timeline.js";
import { mountTree } from "./tree.js";

/** @import { Caller, Timeline } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @import { Place } from "../place.js" */

/** @type {Timeline} */
const nothingYet = { seq: 0, total: 0, acts: [], branches: { main: 0 }, tags: {}, disciplines: [] };

/**
 * Lets a part finish with one context before it gets the newest, so that it keeps up however fast they come.
 * @param {(context: Context) => Promise<void> | void} update
 * @param {HTMLElement} element
 */
function inTurn(update, element) {
  /** @type {Context | undefined} */
  let waiting;
  let busy = false;
  return async (/** @type {Context} */ context) => {
    waiting = context;
    while (!busy && waiting) {
      const next = waiting;
      [waiting, busy, element.ariaBusy] = [undefined, true, "true"];
      try {
        await update(next);
      } finally {
        [busy, element.ariaBusy] = [false, "false"];
      }
    }
  };
}

/** The act that a place names, if the timeline at hand can tell. @param {Timeline} timeline @param {Place} place */
function resolve(timeline, place) {
  const seq = place.at === "" ? timeline.branches[place.branch || "main"] : Number(place.at);
  const inside = (seq > (timeline.acts[0]?.seq ?? 0) || timeline.acts[0]?.seq === 1) && (seq < (timeline.acts.at(-1)?.seq ?? 0) || timeline.acts.at(-1)?.seq === timeline.total);
  return inside && timeline.acts.some((act) => act.seq === seq) ? seq : undefined;
}

/** @param {Caller} me */
export async function showProject(me) {
  const [header, tree, stage, panel, footer, trouble] = [
    h("header"), h("nav", { class: "tree", "aria-label": "Parts" }), h("main", { class: "stage" }), h("aside", { class: "side" }),
    h("footer", { class: "timeline", "aria-label": "Timeline" }), h("div", { class: "trouble", "aria-busy": true }),
  ];
  document.title = `${project} · Pentimento`;
  document.body.replaceChildren(h("div", { class: "studio" }, header, tree, stage, panel, footer, trouble));
  const parts = [inTurn(mountHeader(header), header), inTurn(mountTree(tree), tree), inTurn(mountStages(stage), stage), inTurn(mountPanels(panel), panel), inTurn(mountTimeline(footer), footer)];

  let exists = await isProjectThere();
  let timeline = nothingYet, outdated = true, controller = new AbortController(), subject = "";
  /** @type {EventSource | undefined} */
  let events;

  async function refresh() {
    const place = here(), branch = place.branch || "main";
    let seq = outdated ? undefined : resolve(timeline, place);
    if (seq === undefined && exists) {
      outdated = false;
      timeline = await ask("studio/timeline", { at: place.at });
      seq = timeline.seq;
    }
    // Steps in time are left to finish, or nothing would be seen while the timeline is dragged.
    const about = JSON.stringify({ ...place, at: "" });
    if (about !== subject) {
      controller.abort();
      [controller, subject] = [new AbortController(), about];
    }
    const context = { place, me, timeline, branch, seq: seq ?? 0, writable: me.role !== "reader" && (seq ?? 0) === timeline.branches[branch], signal: controller.signal };
    parts.forEach((update) => update(context));
    listen();
  }

  let refreshing = Promise.resolve(), queued = false;
  function schedule() {
    if (!queued) {
      [queued, trouble.ariaBusy] = [true, "true"];
      refreshing = refreshing.then(() => ((queued = false), refresh())).then(() => refill(trouble), complain).then(() => void (trouble.ariaBusy = String(queued)));
    }
  }

  /** @param {unknown} error */
  function complain(error) {
    outdated = true;
    refill(trouble, problem(error), link({ at: "", branch: "", against: "" }, "Go to the latest on main"));
  }

  function catchUp() {
    [exists, outdated] = [true, true];
    schedule();
  }

  // Browsers allow few connections to one host, so a tab that is out of sight gives its own up.
  function listen() {
    if (document.hidden || events?.readyState === EventSource.CLOSED) {
      events?.close();
      events = undefined;
    }
    if (!document.hidden && exists && !events) {
      events = new EventSource(url("events", { branch: "", after: timeline.total }));
      events.onmessage = (event) => Number(event.lastEventId) > timeline.total && catchUp();
      events.onopen = () => outdated && schedule();
      events.onerror = () => !document.hidden && catchUp();
    }
  }

  document.addEventListener("visibilitychange", listen);
  news.addEventListener("recorded", catchUp);
  onMove(schedule);
  if (me.role !== "reader") {
    acceptDrops();
  }
  schedule();
}
