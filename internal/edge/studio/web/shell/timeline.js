// The timeline under the building: drag it, play it, or pick two acts to compare.
import { h, refill } from "../dom.js";
import { go, here } from "../place.js";
import { reasonFor, signed } from "../widgets.js";
import { drawLanes } from "./lanes.js";

/** @import { TimelineAct } from "../answers.js" */
/** @import { Context } from "../context.js" */

const pace = 700; // milliseconds for each act, while it plays

/** The acts at hand on whose states the branch was built, oldest first. @param {Context} context */
function lineage({ timeline, branch, seq }) {
  /** @param {number} from */
  const downFrom = (from) => timeline.acts.toReversed().filter((act) => act.seq === from && ((from = act.parent), true)).reverse();
  const last = timeline.acts.findLast((act) => act.branch === branch)?.seq ?? timeline.branches[branch];
  const own = downFrom(last);
  return own.some((act) => act.seq === seq) ? own : downFrom(seq);
}

/** @param {HTMLElement} element */
export function mountTimeline(element) {
  /** @type {Context} */
  let context;
  /** @type {TimelineAct[]} */
  let steps = [];
  let playing = 0, dragging = false, drawn = "";

  /** @param {TimelineAct | undefined} act @param {boolean} [passing] */
  const visit = (act, passing) => act && go({ at: act.seq === context.timeline.branches[context.branch] ? "" : String(act.seq) }, passing);
  // The address is ahead of the context while the timeline moves, but only the engine knows what a name in it means.
  const inView = () => (here().at === "" ? context.timeline.branches[context.branch] : Number(here().at) || context.seq);
  const position = () => steps.findIndex((act) => act.seq === inView());

  function pause() {
    clearInterval(playing);
    [playing, play.textContent] = [0, "▶ Play"];
  }

  function start() {
    visit(steps[position() < steps.length - 1 ? position() + 1 : 0]);
    play.textContent = "❚❚ Pause";
    playing = window.setInterval(() => {
      if (position() === steps.length - 1) {
        pause();
      } else if (!document.querySelector(".stage[aria-busy=true]")) {
        visit(steps[position() + 1], true);
      }
    }, pace);
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10, Home: -Infinity, End: Infinity }[event.key];
    if (by) {
      event.preventDefault();
      pause();
      visit(steps[Math.max(0, Math.min(steps.length - 1, position() + by))], event.repeat);
    }
  }

  /** The act of some that is nearest to the pointer. @param {PointerEvent} event @param {TimelineAct[]} acts */
  function nearest(event, acts) {
    const distance = (/** @type {TimelineAct} */ act) => Math.abs(xOf(act.seq) - (event.clientX - track.getBoundingClientRect().left));
    return acts.reduce((best, act) => (distance(act) < distance(best) ? act : best), acts[0]);
  }

  /** @param {PointerEvent} event */
  function onpointerdown(event) {
    const dot = event.target instanceof Element ? event.target.closest("[data-seq]")?.getAttribute("data-seq") : null;
    const act = context.timeline.acts.find((act) => String(act.seq) === dot) ?? nearest(event, steps);
    pause();
    if (event.shiftKey && act) {
      go({ against: String(act.seq) });
    } else if (act && !steps.includes(act)) {
      go({ branch: act.branch === "main" ? "" : act.branch, at: String(act.seq) });
    } else {
      dragging = true;
      track.setPointerCapture(event.pointerId);
      visit(act);
    }
  }

  const play = h("button", { class: "play", onclick: () => (playing ? pause() : start()) }, "▶ Play");
  const caption = h("div", { class: "caption" }), compare = h("div", { class: "row" });
  const track = h("div", {
    class: "track", role: "slider", tabindex: 0, "aria-label": "The act in view", onkeydown, onpointerdown,
    onpointermove: (/** @type {PointerEvent} */ event) => dragging && visit(nearest(event, steps), true), onlostpointercapture: () => (dragging = false),
  });
  element.append(h("div", { class: "now" }, play, caption, compare), track);

  /** @type {(seq: number) => number} */
  let xOf = () => 0;
  function draw() {
    const key = JSON.stringify([track.clientWidth, context.seq, context.place.against, context.branch, context.timeline.total, context.timeline.acts[0]?.seq]);
    if (key !== drawn) {
      const lanes = drawLanes(context, steps, track.clientWidth);
      [drawn, xOf] = [key, lanes.xOf];
      track.replaceChildren(lanes.picture);
    }
  }
  new ResizeObserver(() => context && requestAnimationFrame(draw)).observe(track);

  /** @param {TimelineAct | undefined} act */
  function comparing(act) {
    const { against, at } = context.place;
    const onchange = () => go({ against: box.value.trim(), panel: "" });
    const box = h("input", { value: against, size: 8, "aria-label": "The act, tag, branch or date to compare with", title: "An act, a tag, a branch, a date or SOURCE@REVISION; or shift-click the timeline", onchange });
    return [
      against
        ? [h("label", { class: "row faint" }, "Against", box), h("button", { "data-key": "compare", onclick: () => go({ against: "" }) }, "Stop comparing")]
        : act && h("button", { "data-key": "compare", title: "Or shift-click an act", onclick: () => go({ against: String(act.parent), panel: "changes" }) }, "Compare"),
      at !== "" && h("button", { onclick: () => (pause(), go({ at: "" })) }, "Latest"),
    ];
  }

  return (/** @type {Context} */ next) => {
    [context, steps, element.hidden] = [next, lineage(next), next.timeline.total === 0];
    const act = context.timeline.acts.find((act) => act.seq === context.seq);
    Object.assign(track, {
      ariaValueMin: steps[0]?.seq ?? 0, ariaValueMax: steps.at(-1)?.seq ?? 0, ariaValueNow: context.seq,
      ariaValueText: act ? `Act ${act.seq}, ${act.act} by ${act.author}. ${act.why}` : "Before the first act",
    });
    refill(caption, act ? [h("div", {}, signed(act), " ", h("strong", {}, act.act), " ", act.gist), reasonFor(act)] : "Before the first act");
    refill(compare, ...comparing(act));
    draw();
  };
}
