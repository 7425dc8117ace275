// What the box above the tree finds, for the tree to list and the stage to light up.
import { ask } from "./api.js";

/** @import { Context } from "./context.js" */

/** @param {string} query */
export const isExpression = (query) => /^=|^entities$|\w\(.*\)/.test(query);

/**
 * @param {Context} context
 * @returns {Promise<{ ids: string[], text?: string }>} the entities found, or the value of an expression that gives something else
 */
export async function matches({ place, seq, signal }) {
  if (!place.query) {
    return { ids: [] };
  }
  if (!isExpression(place.query)) {
    const { rows } = await ask("studio/outline", { at: seq, view: place.view, search: place.query }, signal);
    return { ids: rows.map((row) => row.id) };
  }
  const value = await ask("query", { at: seq, expression: place.query.replace(/^=/, ""), units: false }, signal);
  const ids = [value].flat().filter((item) => typeof item === "string");
  return Array.isArray(value) && ids.length === value.length ? { ids } : { ids, text: "= " + JSON.stringify(value) };
}
