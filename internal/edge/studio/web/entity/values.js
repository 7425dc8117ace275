// Values as people read them: a line of text, a table, a picture or a file.
import { url } from "../api.js";
import { h } from "../dom.js";
import { count, shown } from "../widgets.js";
import { fold } from "./pieces.js";

/** @import { File, Profile } from "../answers.js" */
/** @import { Json, Shown } from "../api.js" */
/** @import { Context } from "../context.js" */

const mostRows = 200;

/** @param {Json | undefined} value @returns {value is File} */
const isAttachment = (value) => typeof value === "object" && value !== null && "media_type" in value && "digest" in value;

/** @param {Json | undefined} value @returns {value is Json[][]} */
export const isTable = (value) => Array.isArray(value) && value.length > 1 && value.every(Array.isArray);

/** Text is given whole, where an answer's own wording cuts it short. @param {Shown | undefined} value */
export const wording = (value) => (typeof value?.value === "string" && value.clipped ? value.value : isAttachment(value?.value) ? value.value.name : shown(value));

/** @param {Json} cell */
const cellText = (cell) => (typeof cell === "number" ? String(Number(cell.toPrecision(Number.isInteger(cell) ? 15 : 4))) : typeof cell === "string" ? cell : JSON.stringify(cell));

/** @param {Json[][]} rows @param {string[]} columns */
const table = (rows, columns) => h("div", { class: "scrolls", tabindex: 0 }, h("table", { class: "small figures" },
  h("caption", { class: "faint" }, "In SI units", rows.length > mostRows && `; the first ${mostRows} rows`),
  columns.length === rows[0].length && h("tr", {}, columns.map((column) => h("th", { scope: "col" }, column))),
  rows.slice(0, mostRows).map((row) => h("tr", {}, row.map((cell) => h("td", {}, cellText(cell)))))));

/**
 * What a value has to show beyond its line of text, if anything.
 * @param {Shown} value
 * @param {string} path
 * @param {Profile} profile
 * @param {Context} context
 * @param {string[]} [columns]
 */
export function bulk(value, path, profile, { seq }, columns = []) {
  const held = value?.value;
  if (isTable(held)) {
    return held.length > 4 && fold("table " + path, count(held.length, "row"), () => table(held, columns));
  }
  const files = (Array.isArray(held) ? held : [held]).filter(isAttachment);
  return files.length > 0 && h("div", {}, files.map((file) => {
    const address = url("export", { format: "attachment", at: seq, entity: profile.id, alternative: profile.alternative, path: files.length > 1 ? file.name : path });
    return h("figure", {}, /^image\/(png|jpeg|gif|webp|avif|svg\+xml)/.test(file.media_type) && h("img", { src: address, alt: file.name, loading: "lazy" }),
      h("a", { class: "small", href: address, download: file.name }, `Download ${file.name} (${Math.ceil(file.size / 1000).toLocaleString()} kB)`));
  }));
}

/** Reads what is typed as a script would: numbers, truth and lists here, quantities and formulas in the engine. @param {string} typed @returns {Json} */
export function parse(typed) {
  const text = typed.trim(), items = /^\[([^[\]]*)\]$/.exec(text)?.[1];
  if (items !== undefined) {
    return items.split(",").filter((item) => item.trim() !== "").map(parse);
  }
  if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) {
    return Number(text);
  }
  return text === "" ? null : text === "true" || text === "false" ? text === "true" : text;
}

/** Whether a value comes back the same from its text. @param {Shown} value */
export const isTypable = (value) => typeof value?.value !== "object" || Array.isArray(value.value) && !value.clipped && value.value.every((item) => typeof item !== "object");
