// What the shell hands to each panel and stage.

/** @import { Caller, Timeline } from "./answers.js" */
/** @import { Place } from "./place.js" */

/**
 * @typedef {object} Context
 * @property {Place} place
 * @property {Caller} me
 * @property {Timeline} timeline
 * @property {string} branch
 * @property {number} seq the act in view: give it to questions as at
 * @property {boolean} writable whether to offer acts: the token may write, and the latest state is in view
 * @property {AbortSignal} signal ends when this context is out of date
 */

/** @typedef {{ render: (context: Context) => Promise<Node> }} Panel made anew for each context */
/** @typedef {{ mount: (element: HTMLElement) => (context: Context) => Promise<void> }} Stage made once, and told of each context in turn while it is in view */

export {};
