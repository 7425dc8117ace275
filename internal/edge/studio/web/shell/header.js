// The project, branch and view, and the ways in and out.
import { record, url } from "../api.js";
import { h, refill } from "../dom.js";
import { go, project } from "../place.js";
import { chooser, field, prompt } from "../widgets.js";
import { account } from "./home.js";
import { chooseFiles } from "./import.js";

/** @import { Context } from "../context.js" */

/** @param {Context} context @param {"branch" | "tag"} act */
function name({ seq }, act) {
  prompt(`New ${act} at act ${seq}`, `Make the ${act}`, field("Name", h("input", { name: "name", required: true })), async ({ name }) => {
    await record({ act, name, from: String(seq) });
    if (act === "branch") {
      go({ branch: name, at: "" });
    }
  });
}

/** @param {Context} context */
function exports({ seq, place }) {
  /** @param {string} text @param {string} file @param {string} address */
  const item = (text, file, address) => h("a", { href: address, download: `${project}-${seq}.${file}` }, text);
  return h("details", { class: "menu" }, h("summary", { class: "button" }, "Export"), h("div", { class: "card stack" },
    item("Audit report", "html", url("audit", { at: seq, discipline: place.view })),
    item("IFC model", "ifc", url("export", { format: "ifc", at: seq, view: place.view })),
    item("glTF model", "glb", url("export", { format: "glb", at: seq, view: place.view })),
    item("All acts", "jsonl", url("export", { format: "events", at: seq }))));
}

/** @param {HTMLElement} element */
export function mountHeader(element) {
  addEventListener("click", (event) => {
    const menu = element.querySelector("details");
    if (menu && event.target !== menu.firstChild) {
      menu.open = false;
    }
  });
  return (/** @type {Context} */ context) => {
    const { me, timeline, place, branch, seq } = context;
    refill(element,
      h("a", { href: "/", class: "brand", title: "All projects" }, h("img", { src: "/static/icon.svg", alt: "All projects" })), h("h1", {}, project),
      chooser("Branch", Object.keys(timeline.branches).map((name) => [name, "Branch: " + name]), branch, (name) => go({ branch: name === "main" ? "" : name, at: "" })),
      chooser("Discipline", [["", "All disciplines"], ...timeline.disciplines.map((name) => /** @type {[string, string]} */ ([name, name]))], place.view, (view) => go({ view })),
      h("span", { class: "gap" }),
      me.role !== "reader" && [
        seq > 0 && h("button", { onclick: () => name(context, "branch") }, "Branch"),
        seq > 0 && h("button", { onclick: () => name(context, "tag") }, "Tag"),
        h("button", { onclick: chooseFiles, title: "Or drop files anywhere on the page" }, "Import"),
      ],
      seq > 0 && exports(context), account(me));
  };
}
