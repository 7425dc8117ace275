// The answers to the questions profile and decisions.

/** @import { Change, Label, Shown, Stale, Stamp } from "../api.js" */

/** @typedef {"committed" | "explored" | "candidate" | "ruled-out"} Status */
/** @typedef {{ entity: string, decision: string, name: string, under?: string, status: Status, technology: string, reason: string, overruled?: string, current: boolean, since: Stamp, parts: string[] }} Alternative */
/** @typedef {Stamp & { act: string, why: string, credits: { kind: string, words: string, entity?: string }[], changes: Change[] }} Step */
/** @typedef {Stamp & { entity: string, alternative?: string, path: string, value: Shown, since?: Partial<Stamp> & { value: Shown } }} Ground */

/**
 * @typedef {object} Story
 * @property {string} path
 * @property {Shown} value
 * @property {boolean} current
 * @property {Step[]} acts
 * @property {Step[]} earlier
 * @property {Alternative[]} alternatives
 * @property {number} settled
 * @property {Ground[]} requirements
 * @property {Ground[]} evaluations
 * @property {{ technology: string, learnt: Stamp, relearnt: boolean }[]} [rules]
 * @property {string} [formula]
 * @property {boolean} [inherited]
 * @property {{ entity: string, path: string, value: Shown, now: Shown }[]} [read]
 * @property {{ project: string, entity: string, seq: number }} [case]
 */

/** @typedef {{ path: string, alternative?: string, created: Stamp, changed: Stamp, technology: string, help: string, shared_with: string[] | null, formulas?: Record<string, string> }} Component */
/** @typedef {{ name: string, value: Shown, inherited?: boolean }} Attribute */

/**
 * @typedef {object} Detail
 * @property {string[] | null} classes
 * @property {string[]} part_of
 * @property {string[]} parts
 * @property {Record<string, string[]>} relations
 * @property {Record<string, string[]>} related_by
 * @property {string[]} [sources]
 * @property {{ name: string, kind: string }} [group]
 * @property {Component[]} components
 * @property {(Stamp & { text: string })[]} notes
 */

/**
 * @typedef {Label & { exists: boolean, alternative?: string, detail?: Detail, attributes: Attribute[][], story?: Story, definitions: Record<string, string>, stale: Stale[],
 *   acts: (Stamp & { act: string, gist: string, why: string })[], earlier_acts: number, labels: Record<string, Label> }} Profile
 */

/** @typedef {Alternative & { steps: string[], unique: boolean, values: Record<string, Shown>, scores?: Record<string, Shown>, unfinished?: string, beaten_by?: string[] }} Option */
/** @typedef {{ entity: Label, depth: number, decision: string, choice: string, option_count: number, alike: number, stale: boolean }} DecisionRow */
/** @typedef {Label & { exists: boolean, proposable: boolean, options: Option[], stale: Stale[], above: DecisionRow[], below: DecisionRow[], more: number }} Decisions */

export {};
