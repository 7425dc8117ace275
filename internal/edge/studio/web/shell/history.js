// The latest acts, with their authors and reasons.
import { leadingTo } from "../ancestry.js";
import { h } from "../dom.js";
import { link } from "../place.js";
import { empty, reasonFor, signed } from "../widgets.js";

/** @import { Context } from "../context.js" */

const most = 60;

/** @param {Context} context */
export async function render({ timeline, seq, place }) {
  const wanted = leadingTo(timeline, seq);
  const acts = timeline.acts.filter((act) => wanted.has(act.seq) && (!place.view || act.discipline === place.view)).reverse();
  if (acts.length === 0) {
    return empty("No acts here", place.view ? `None up to this point is by ${place.view}.` : "This is before the first.");
  }
  return h("div", {}, h("p", { class: "faint" }, "Click anything in the building to see why it is so. Drag the timeline to see it change."),
    h("ol", { class: "acts" }, acts.slice(0, most).map((act) => h("li", {},
      link({ at: String(act.seq), against: String(act.parent), panel: "changes" }, h("strong", {}, act.act), " ", act.gist),
      reasonFor(act), signed(act), act.branch !== "main" && [" ", h("span", { class: "badge faint" }, act.branch)]))),
    acts.length > most && link({ at: String(acts[most].seq) }, "Earlier acts"));
}
