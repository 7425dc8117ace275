// Making elements. Text only ever becomes text nodes, so nothing that users write can be markup.

/** @typedef {Node | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | readonly (Leaf | readonly Leaf[])[]} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: never) => void)>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function under onclick listens for click; false, null and undefined are left out
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice(2), /** @type {EventListener} */ (value));
    } else if (value !== null && value !== undefined && (value !== false || name.startsWith("aria-"))) {
      element.setAttribute(name, value === true && !name.startsWith("aria-") ? "" : String(value));
    }
  }
  element.append(...nodes(children));
  return element;
}

/** @param {Child[]} children */
export function nodes(children) {
  return children.flat(2).flatMap((child) => (child === null || child === undefined || child === false ? [] : [child instanceof Node ? child : String(child)]));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Replaces an element's content, and keeps the focus on the control that has the same data-key, address or text.
 * @param {Element} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  /** @param {Element} control */
  const keyOf = (control) => control.getAttribute("data-key") ?? control.tagName + (control.getAttribute("aria-label") ?? control.textContent);
  const focused = element.contains(document.activeElement) && document.activeElement !== element ? document.activeElement : null;
  const key = focused && keyOf(focused);
  element.replaceChildren(...nodes(children));
  if (key !== null) {
    const heir = [...element.querySelectorAll("a, button, input, select, summary, [tabindex]")].find((control) => keyOf(control) === key) ?? element;
    /** @type {HTMLElement} */ (heir).focus({ preventScroll: true });
  }
}
