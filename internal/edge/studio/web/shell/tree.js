// The tree of parts, with the box that searches it or takes a query.
import { ask } from "../api.js";
import { h, refill } from "../dom.js";
import { go, select } from "../place.js";
import { isExpression, matches } from "../query.js";
import { called, calledApart, count, empty, endOf, problem } from "../widgets.js";
import { isAbort } from "./panels.js";

/** @import { OutlineRow } from "../answers.js" */
/** @import { Context } from "../context.js" */

/** @param {HTMLElement} element */
export function mountTree(element) {
  const box = h("input", { type: "search", "aria-label": "Search, or query", placeholder: "Search, or query", title: 'A name, mark, tag, type or id, or an expression such as supporting("Archive", "girder"). Key: /' });
  const list = h("div", { class: "rows" });
  /** @type {Map<string, boolean>} what people have opened and closed */
  const toggled = new Map();
  /** @type {Context} */
  let context;

  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    go({ query: box.value.trim() });
  };
  box.addEventListener("input", (event) => box.value === "" && onsubmit(event));
  addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target instanceof Element && !event.target.matches("input:not([type=range]), textarea")) {
      event.preventDefault();
      box.focus();
    }
  });
  element.append(h("form", { role: "search", onsubmit }, box), list);

  /** @param {OutlineRow} row @param {boolean} open */
  function toggle(row, open) {
    toggled.set(row.id, open);
    return draw();
  }

  /** @param {OutlineRow} row @param {KeyboardEvent} event */
  function onKey(row, event) {
    const item = /** @type {HTMLElement} */ (event.currentTarget);
    /** @param {Element | null | undefined} other */
    const focus = (other) => other instanceof HTMLElement && other.focus();
    /** @type {Record<string, () => unknown>} */
    const keys = {
      ArrowDown: () => focus(item.nextElementSibling), ArrowUp: () => focus(item.previousElementSibling),
      Home: () => focus(item.parentElement?.firstElementChild), End: () => focus(item.parentElement?.lastElementChild),
      ArrowRight: () => toggle(row, true), ArrowLeft: () => toggle(row, false), Enter: () => select(row.id), " ": () => select(row.id),
    };
    if (Object.hasOwn(keys, event.key)) {
      event.preventDefault();
      keys[event.key]();
    }
  }

  /** @param {OutlineRow} row @param {boolean} first of those that Tab stops at */
  function item(row, first) {
    const opens = row.part_count > 0 && !context.place.query;
    const onclick = (/** @type {Event} */ event) => (event.stopPropagation(), toggle(row, !row.open));
    const line = h("div", {
      role: "treeitem", "data-key": row.id, tabindex: first ? 0 : -1, title: [row.id, row.class, row.choice, row.matched].filter(Boolean).join(" · "),
      "aria-level": row.depth + 1, "aria-selected": row.id === context.place.entity, "aria-expanded": opens ? row.open : null,
      onclick: () => select(row.id), onkeydown: (/** @type {KeyboardEvent} */ event) => onKey(row, event),
    }, h("span", { class: "twist", "aria-hidden": true, onclick: opens && onclick }, opens && (row.open ? "▾" : "▸")),
    context.place.query ? calledApart(row) : called(row), " ", h("span", { class: "faint small" }, row.choice ?? row.class),
    row.matched && h("span", { class: "matched faint small" }, row.matched));
    line.style.paddingLeft = `${Math.min(row.depth, 10) * 0.8}rem`;
    return line;
  }

  /** @returns {Promise<{ rows: OutlineRow[], more: number, text?: string }>} */
  async function rows() {
    const { place, seq, signal } = context, most = 300;
    if (isExpression(place.query)) {
      const { ids, text } = await matches(context);
      return { rows: ids.slice(0, most).map((id) => ({ id, name: endOf(id), class: "", depth: 0, part_count: 0, open: false })), more: Math.max(0, ids.length - most), text };
    }
    const where = (/** @type {boolean} */ open) => [...toggled].filter(([, is]) => is === open).map(([id]) => id).slice(-200);
    return ask("studio/outline", { at: seq, view: place.view, search: place.query, reveal: place.entity, open: where(true), closed: where(false) }, signal);
  }

  async function draw() {
    try {
      const found = context.timeline.total > 0 ? await rows() : { rows: [], more: 0 }, { query, entity } = context.place;
      const stop = Math.max(0, found.rows.findIndex((row) => row.id === entity));
      refill(list,
        query && h("p", { class: "faint small", role: "status" }, found.text ?? count(found.rows.length + found.more, "match", "matches")),
        !query && found.rows.length === 0 && empty("No parts", "Nothing is in the design at this point."),
        h("div", { role: "tree", "aria-label": "Parts" }, found.rows.map((row, i) => item(row, i === stop))),
        found.more > 0 && h("p", { class: "faint small" }, `${found.more.toLocaleString()} more: ${query ? "add a word" : "search"} to find them.`));
    } catch (error) {
      if (!isAbort(error)) {
        refill(list, problem(error));
      }
    }
  }

  return async (/** @type {Context} */ next) => {
    const moved = next.place.entity !== context?.place.entity;
    if (next.place.query !== context?.place.query) {
      box.value = next.place.query;
    }
    context = next;
    if (moved) {
      toggled.forEach((open, id) => open || toggled.delete(id));
    }
    await draw();
    if (moved) {
      list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
    }
  };
}
