// The picture of the timeline: a lane for each branch, with forks, merges and tags.
import { svg } from "../dom.js";
import { day } from "../widgets.js";

/** @import { TimelineAct } from "../answers.js" */
/** @import { Context } from "../context.js" */

const [top, left, right, maxLanes] = [26, 104, 24, 6];

/**
 * @param {Context} context
 * @param {TimelineAct[]} steps those that led to the branch in view
 * @param {number} width
 */
export function drawLanes({ timeline, branch, seq, place }, steps, width) {
  const { acts } = timeline, first = acts[0]?.seq ?? 1;
  const recent = [...new Set(["main", branch, ...acts.map((act) => act.branch).reverse()])].slice(0, maxLanes);
  const lanes = [...new Set(["main", ...acts.map((act) => act.branch), branch])].filter((name) => recent.includes(name));
  const pitch = (width - left - right) / Math.max(1, acts.length - 1), gap = lanes.length > 3 ? 14 : 20, bottom = top + gap * (lanes.length - 1) + 12;
  const xOf = (/** @type {number} */ seq) => (acts.length > 1 ? left + pitch * Math.max(0, seq - first) : (left + width) / 2);
  const yOf = (/** @type {TimelineAct} */ act) => top + gap * lanes.indexOf(act.branch);
  const drawn = acts.filter((act) => lanes.includes(act.branch)), own = new Set(steps);
  const actAt = (/** @type {number | undefined} */ seq) => drawn.find((act) => act.seq === seq);

  /** @param {TimelineAct | undefined} from @param {TimelineAct} to @param {boolean} merges */
  function edge(from, to, merges) {
    if (!from) {
      return null;
    }
    const [x0, y0, x1, y1] = [xOf(from.seq), yOf(from), xOf(to.seq), yOf(to)], bend = Math.min(x1 - x0, 28), start = merges ? x1 - bend : x0;
    return svg("path", { class: own.has(to) && to.seq <= seq ? "edge past" : "edge", d: `M${x0} ${y0}H${start}C${start + bend / 2} ${y0} ${start + bend / 2} ${y1} ${start + bend} ${y1}H${x1}` });
  }

  /** Labels from left to right, less those that would run into the one before. @param {[x: number, text: string][]} labels @param {string} kind @param {number} y */
  function spaced(labels, kind, y) {
    let free = 0;
    return labels.sort(([a], [b]) => a - b).map(([x, text]) => {
      const half = 3.3 * text.length, middle = Math.min(x, width - half);
      return middle - half > free && ((free = middle + half + 8), svg("text", { class: kind, x: middle, y }, text));
    });
  }

  const tags = Object.entries(timeline.tags).filter(([, at]) => actAt(at));
  const against = Number(place.against) || timeline.tags[place.against] || timeline.branches[place.against];
  const now = actAt(seq), then = actAt(against);
  const picture = svg("svg", { width, height: bottom + 16, "aria-hidden": true },
    lanes.map((name, i) => svg("text", { class: name === branch ? "lane own" : "lane", x: 0, y: top + gap * i + 4 }, name.length > 13 ? name.slice(0, 12) + "…" : name)),
    now && then && svg("rect", { class: "between", x: Math.min(xOf(seq), xOf(against)), width: Math.abs(xOf(seq) - xOf(against)), y: top - 9, height: bottom - top + 6, rx: 4 }),
    drawn.map((act) => [edge(actAt(act.parent), act, false), edge(actAt(act.merged), act, true)]),
    tags.map(([name, at]) => svg("path", { class: "flag", d: `M${xOf(at)} ${yOf(/** @type {TimelineAct} */ (actAt(at)))}V${top - 13}` }, svg("title", {}, name))),
    spaced(tags.map(([name, at]) => [xOf(at), name.slice(0, 24)]), "tag", top - 16),
    spaced(drawn.filter((act, i) => i === 0 || day(act.date) !== day(drawn[i - 1].date)).map((act) => [xOf(act.seq), day(act.date)]), "date", bottom + 11),
    drawn.map((act) => svg("circle", {
      class: ["dot", own.has(act) && act.seq <= seq && "past", act.merged && "merge"].filter(Boolean).join(" "), "data-seq": act.seq,
      cx: xOf(act.seq), cy: yOf(act), r: Math.min(Math.max(pitch / 2, 1.5), act.why || act.merged ? 5 : 3),
    }, svg("title", {}, `${act.seq} ${act.act} ${act.gist}\n${act.why}`))),
    then && svg("circle", { class: "ghost", cx: xOf(against), cy: yOf(then), r: 9 }),
    now && svg("circle", { class: "thumb", cx: xOf(seq), cy: yOf(now), r: 9 }));
  return { picture, xOf };
}
