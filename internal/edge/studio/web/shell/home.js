// The page before a project, in which one is chosen.
import { call } from "../api.js";
import { h } from "../dom.js";
import { empty, field, frontPage, prompt } from "../widgets.js";
import { signOut } from "./session.js";
import { switchTheme } from "./theme.js";

/** @import { Caller } from "../answers.js" */

/** @param {string} name */
const addressOf = (name) => "/projects/" + encodeURIComponent(name);

/** @param {Caller} me */
export function account(me) {
  return [
    h("button", { class: "quiet", "aria-label": "Switch between light and dark", title: "Light or dark", onclick: switchTheme }, "◐"),
    h("button", { class: "quiet", title: `Signed in as ${me.name} (${me.role})`, onclick: signOut }, "Sign out"),
  ];
}

/** @param {Caller} me */
export async function showProjects(me) {
  /** @type {string[]} */
  const names = await (await call("/api/v1/projects")).json();
  const begin = () => prompt("New project", "Open it", field("Name", h("input", { name: "name", required: true, value: me.project })), async ({ name }) => location.assign(addressOf(name.trim())));
  document.body.replaceChildren(frontPage(h("p", { class: "faint" }, "A drawing shows what was decided. This shows how."),
    names.length === 0 && empty("No projects yet", "The first act makes one."),
    names.map((name) => h("a", { class: "card", href: addressOf(name) }, name)),
    h("div", { class: "row" }, me.role !== "reader" && h("button", { onclick: begin }, "New project"), account(me))));
}
