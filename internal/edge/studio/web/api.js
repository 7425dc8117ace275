// Calls to the engine, for the project and the branch in view.
import { here, project } from "./place.js";
import { toast } from "./widgets.js";

/** @import { Answers, Problem as Details, Receipt } from "./answers.js" */
/** @typedef {null | boolean | number | string | JsonList | { [name: string]: Json | undefined }} Json */
/** @typedef {{ readonly [index: number]: Json, length: number }} JsonList */
/** @typedef {{ value: Json, text: string, clipped?: boolean, unrounded?: string } | null} Shown a value in SI units, and as people read it */
/** @typedef {Record<string, string | number | boolean | string[] | undefined>} Fields those that are "" or undefined are left out */
/** @typedef {{ act: string, [field: string]: Json | undefined }} Act */

/** @param {string} text */
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1) + ".";

export class Problem extends Error {
  /** @param {Pick<Details, "detail" | "code" | "reason" | "conflicts">} details */
  constructor(details) {
    super(sentence(details.detail));
    this.code = details.code;
    this.conflicts = details.conflicts ?? [];
    this.reason = sentence(details.reason ?? details.detail);
  }
}

export const unreachable = () => new Problem({ detail: "the engine does not answer. Check that it is running, and try again", code: "failed" });

/** The address of a question about the project. @param {string} question @param {Fields} [fields] */
export function url(question, fields = {}) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries({ branch: here().branch, ...fields })) {
    for (const one of [value ?? ""].flat().filter((one) => one !== "")) {
      query.append(name, String(one));
    }
  }
  return `/api/v1/projects/${encodeURIComponent(project)}/${question}?${query}`;
}

/** @param {unknown} error */
export const isSignedOut = (error) => error instanceof Problem && error.code === "unauthenticated";

/** @type {(() => Promise<void>) | undefined} */
let signInAgain;

/** @param {() => Promise<void>} handler resolves once the same person has signed in again */
export function onSignedOut(handler) {
  signInAgain = handler;
}

/**
 * Makes a request and, if the session has ended, makes it again once there is a new one.
 * @template T
 * @param {() => Promise<T>} attempt
 * @returns {Promise<T>}
 */
export async function inSession(attempt) {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!signInAgain || !isSignedOut(error)) {
        throw error;
      }
      await signInAgain();
    }
  }
}

/** Like callOnce, but it outlasts the end of a session. @param {string} address @param {RequestInit} [request] */
export const call = (address, request) => inSession(() => callOnce(address, request));

/** Like fetch, but any answer other than success is thrown as a Problem. @param {string} address @param {RequestInit} [request] */
export async function callOnce(address, request) {
  const response = await fetch(address, request).catch((/** @type {Error} */ error) => {
    throw error.name === "AbortError" ? error : unreachable();
  });
  if (!response.ok) {
    throw await response.json().then((details) => new Problem(details), unreachable);
  }
  return response;
}

/**
 * Asks a question. Each value in the answer is a Shown, unless the fields have units: false.
 * @template {keyof Answers} Q
 * @param {Q} question
 * @param {Fields} [fields]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answers[Q]>}
 */
export async function ask(question, fields, signal) {
  return (await call(url(question, { units: true, ...fields }), { signal })).json();
}

/** A project is there once it has an act. */
export const isProjectThere = async () => /** @type {string[]} */ (await (await call("/api/v1/projects")).json()).includes(project);

/** @param {Act | Act[]} acts @param {boolean} dry @param {AbortSignal} [signal] @returns {Promise<Receipt>} */
async function submit(acts, dry, signal) {
  const address = url("acts", { units: true, dry_run: dry || undefined, default_discipline: here().view });
  return (await call(address, { method: "POST", body: JSON.stringify(acts), headers: { "Content-Type": "application/json" }, signal })).json();
}

/** Tells what acts would change and make stale, and stores nothing. @param {Act | Act[]} acts @param {AbortSignal} [signal] */
export const rehearse = (acts, signal) => submit(acts, true, signal);

/** Hears "recorded" as soon as this page has stored an act. */
export const news = new EventTarget();

/** Records acts, all or none. Every part of the page then catches up. @param {Act | Act[]} acts */
export async function record(acts) {
  return announce(await submit(acts, false));
}

/** @param {Receipt} receipt */
export function announce(receipt) {
  receipt.warnings?.slice(0, 2).forEach(toast);
  news.dispatchEvent(new Event("recorded"));
  return receipt;
}
