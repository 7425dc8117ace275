// The pages before a project: signing in, and choosing one.
import { call } from "../api.js";
import { h } from "../dom.js";
import { empty, field, problem, prompt } from "../widgets.js";
import { switchTheme } from "./theme.js";

/** @import { Caller } from "../answers.js" */
/** @import { Child } from "../dom.js" */

/** @param {string} name */
const addressOf = (name) => "/projects/" + encodeURIComponent(name);

/** @param {Child[]} content */
function show(...content) {
  document.body.replaceChildren(h("main", { class: "home stack" }, h("img", { src: "/static/icon.svg", alt: "" }), h("h1", {}, "Pentimento"), ...content));
}

export function showSignIn() {
  const token = h("input", { type: "password", required: true, autofocus: true, autocomplete: "current-password", pattern: "\\s*[!-~]+\\s*" }), trouble = h("div");
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    call("/session", { method: "POST", headers: { Authorization: "Bearer " + token.value.trim() } })
      .then(() => location.reload(), (error) => trouble.replaceChildren(problem(error)));
  };
  show(h("form", { class: "stack", onsubmit }, field("Your token", token), trouble, h("button", { class: "primary" }, "Sign in")),
    h("p", { class: "faint" }, "An owner makes one with ", h("code", {}, "engine token create"), ". The owner's own is in the data folder, in ", h("code", {}, "server.json"), "."));
}

/** @param {Caller} me */
export function account(me) {
  return [
    h("button", { class: "quiet", "aria-label": "Switch between light and dark", title: "Light or dark", onclick: switchTheme }, "◐"),
    h("button", { class: "quiet", title: `Signed in as ${me.name} (${me.role})`, onclick: () => call("/session", { method: "POST" }).then(() => location.assign("/")) }, "Sign out"),
  ];
}

/** @param {Caller} me */
export async function showProjects(me) {
  /** @type {string[]} */
  const names = await (await call("/api/v1/projects")).json();
  const begin = () => prompt("New project", "Open it", field("Name", h("input", { name: "name", required: true, value: me.project })), async ({ name }) => location.assign(addressOf(name.trim())));
  show(h("p", { class: "faint" }, "A drawing shows what was decided. This shows how."),
    names.length === 0 && empty("No projects yet", "The first act makes one."),
    names.map((name) => h("a", { class: "card", href: addressOf(name) }, name)),
    h("div", { class: "row" }, me.role !== "reader" && h("button", { onclick: begin }, "New project"), account(me)));
}
