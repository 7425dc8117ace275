// The pieces that every panel is made of.
import { h } from "./dom.js";

/** @import { Label, Stamp } from "./answers.js" */
/** @import { Child } from "./dom.js" */
/** @import { Shown } from "./api.js" */

/** @param {string} title @param {Child[]} advice */
export const empty = (title, ...advice) => h("div", { class: "empty" }, h("strong", {}, title), ...advice);

/** A page that is outside any project. @param {Child[]} content */
export const frontPage = (...content) => h("main", { class: "home stack" }, h("img", { src: "/static/icon.svg", alt: "" }), h("h1", {}, "Pentimento"), ...content);

/** @param {unknown} error */
export const problem = (error) => h("div", { class: "problem", role: "alert" }, error instanceof Error ? error.message : String(error));

/** @param {string} why */
export const reason = (why) => why !== "" && h("p", { class: "reason" }, why);

export const noReason = () => h("p", { class: "faint small" }, "No reason was given.");

/** An act's reason. That of an import is shown as missing, if it is. @param {{ act: string, why: string }} act */
export const reasonFor = (act) => reason(act.why) || act.act === "import" && noReason();

/** @param {string} date */
export const day = (date) => new Date(date).toLocaleDateString(undefined, { day: "numeric", month: "short", year: "numeric" });

/** What to add to an act's author and day if it was recorded by another, or on another day. @param {Stamp} stamp */
export function recorded(stamp) {
  const dayOf = (/** @type {string} */ date) => new Date(date).toISOString().slice(0, 10);
  const when = stamp.recorded && dayOf(stamp.recorded) !== dayOf(stamp.date) ? ` ${day(`${dayOf(stamp.recorded)}T12:00`)}` : "";
  const by = stamp.recorded_by && ![stamp.author, "owner"].includes(stamp.recorded_by) ? ` by ${stamp.recorded_by}` : "";
  return when || by ? ` (recorded${when}${by})` : "";
}

/** An act's author, and the token that recorded it if that is another's. @param {Stamp} stamp */
export const author = (stamp) => stamp.author + recorded({ ...stamp, recorded: undefined });

/** @param {Stamp} stamp */
export const signed = (stamp) => h("span", { class: "faint small" }, `Act ${stamp.seq} · ${stamp.author} (${stamp.discipline}) · ${day(stamp.date)}${recorded(stamp)}`);

/** An imported product's id means nothing to people. @param {Label} label */
export const called = (label) => label.name || (label.class?.startsWith("Ifc") ? `Unnamed ${label.class.slice(3)}` : label.id);

/** @param {string} id */
export const endOf = (id) => id.split(".").slice(-2).join(".");

/** Parts that technologies make repeat their names, so in a list those go by the end of their ids. @param {Label} label */
export const calledApart = (label) => (label.id.endsWith("." + label.name) ? endOf(label.id) : called(label));

/** @param {Shown | undefined} value */
export const shown = (value) => value?.text ?? "–";

/** A value beside another: rounding must not make two that differ read alike. @param {Shown | undefined} value @param {Shown | undefined} other */
export const shownBeside = (value, other) => (shown(value) === shown(other) && value?.unrounded !== other?.unrounded && value?.unrounded) || shown(value);

/** @param {number} n @param {string} one @param {string} [many] */
export const count = (n, one, many = one + "s") => `${n.toLocaleString()} ${n === 1 ? one : many}`;

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => h("label", { class: "field" }, label, control);

/**
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function chooser(label, options, chosen, choose) {
  const select = h("select", { "aria-label": label, title: label, onchange: () => choose(select.value) },
    options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
  return select;
}

const toasts = h("div", { class: "toasts", role: "status" });

/** @param {string} text */
export function toast(text) {
  const line = h("div", {}, text);
  toasts.append(line);
  document.body.append(toasts);
  setTimeout(() => line.remove(), 3000 + 40 * text.length);
}

/**
 * Opens a form over the page. It stays open, with the error, if submit throws.
 * @param {string} title
 * @param {string} verb on its button
 * @param {Child} body
 * @param {(fields: Record<string, string>) => Promise<unknown>} submit gets the text of each named control
 */
export function prompt(title, verb, body, submit) {
  const trouble = h("div"), button = h("button", { class: "primary" }, verb);
  const onsubmit = async (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    button.disabled = true;
    try {
      await submit(Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)])));
      dialog.close();
    } catch (error) {
      trouble.replaceChildren(problem(error));
    }
    button.disabled = false;
  };
  const form = h("form", { class: "stack", onsubmit }, h("h2", {}, title), body, trouble,
    h("div", { class: "row" }, button, h("button", { type: "button", onclick: () => dialog.close() }, "Cancel")));
  const dialog = h("dialog", { "aria-label": title, onclose: () => dialog.remove() }, form);
  document.body.append(dialog);
  dialog.showModal();
}
