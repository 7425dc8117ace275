// Records edits one at a time, in the order in which they were made, and undoes them by reverting their acts.
import { Problem, record } from "../api.js";

/** @import { FloorPlan } from "../answers.js" */
/** @import { Act } from "../api.js" */
/** @import { Edit } from "./edits.js" */
/** @import { Point } from "./geometry.js" */

/** @typedef {{ edit?: Edit, sheet: string, seq: number }} Pending seq is that of its last act, once it is recorded */
/** @typedef {{ undo: number[][], redo: number[][] }} Steps the acts of each */

export class Recorder {
  /** @type {Pending[]} */
  #pending = [];
  /** @type {Map<string, Steps>} */
  #steps = new Map();
  #queue = Promise.resolve();

  /** @param {() => void} changed @param {(text: string, at?: Point) => void} refused */
  constructor(changed, refused) {
    this.changed = changed;
    this.refused = refused;
  }

  get busy() {
    return this.#pending.length > 0;
  }

  /** @param {string} branch */
  steps(branch) {
    const steps = this.#steps.get(branch) ?? { undo: [], redo: [] };
    this.#steps.set(branch, steps);
    return steps;
  }

  /**
   * A plan with the edits that it does not have yet, so that the next stroke can build on them.
   * @param {FloorPlan} plan @param {string} branch
   */
  sketch(plan, branch) {
    this.#pending = this.#pending.filter(({ seq, sheet }) => seq > plan.seq && (seq === Infinity || sheet.startsWith(`${branch}\n`)));
    return this.#pending.reduce((was, { edit, sheet }) => (edit?.sketch && sheet === sheetOf(was, branch) ? edit.sketch(was) : was), plan);
  }

  /** @param {Edit} edit @param {FloorPlan} plan that it was made in @param {{ branch: string, why?: string }} header @param {boolean} undoable */
  make(edit, plan, header, undoable) {
    return this.#enqueue({ edit, sheet: sheetOf(plan, header.branch), seq: Infinity }, async () => {
      const seqs = await send(edit.acts, header), steps = this.steps(header.branch);
      if (undoable) {
        steps.undo.push(seqs);
        steps.redo.length = 0;
      }
      return seqs;
    });
  }

  /** @param {"undo" | "redo"} way @param {string} branch */
  revert(way, branch) {
    return this.#enqueue({ sheet: `${branch}\n`, seq: Infinity }, async () => {
      const steps = this.steps(branch), step = steps[way].at(-1);
      if (!step) {
        return [];
      }
      try {
        const seqs = await send([...step].reverse().map((seq) => ({ act: "revert", of: String(seq) })), { branch, why: `${way} in the plan editor` });
        steps[way].pop();
        steps[way === "undo" ? "redo" : "undo"].push(seqs);
        return seqs;
      } catch (error) {
        if (error instanceof Problem && error.code !== "failed") {
          steps[way].pop(); // or it would bar the way to those before it
          throw new Error(`Later work rests on that step, so ${way} has passed over it. ${plainly(error)}`, { cause: error });
        }
        throw error;
      }
    });
  }

  /** @param {Pending} pending @param {() => Promise<number[]>} job */
  #enqueue(pending, job) {
    this.#pending.push(pending);
    this.#queue = this.#queue.then(job).then((seqs) => {
      pending.seq = seqs.at(-1) ?? 0;
    }, (/** @type {Error} */ error) => {
      pending.seq = 0;
      this.refused(plainly(error), pending.edit?.at);
    }).then(this.changed);
    this.changed();
    return this.#queue;
  }
}

/** @param {FloorPlan} plan @param {string} branch */
const sheetOf = (plan, branch) => [branch, plan.level, plan.layout].join("\n");

/** Whoever draws has written no script, and has no use for its lines. @param {Error} error */
const plainly = (error) => (error instanceof Problem ? error.reason : error.message);

/** A script's acts are numbered in a row. @param {Act[]} acts @param {{ branch: string, why?: string }} header */
async function send(acts, header) {
  const { seq } = await record(acts.map((act) => ({ ...header, ...act })));
  return acts.map((_, i) => seq - acts.length + 1 + i);
}
