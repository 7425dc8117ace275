// Which acts lead to a state.

/** @import { Timeline } from "./answers.js" */

/** The numbers of an act and its forebears, through merges too, as far as the timeline in view has them. @param {Timeline} timeline @param {number} head */
export function leadingTo(timeline, head) {
  const acts = new Set([head]);
  for (const act of timeline.acts.toReversed()) {
    if (acts.has(act.seq)) {
      acts.add(act.parent).add(act.merged ?? 0);
    }
  }
  return acts;
}
