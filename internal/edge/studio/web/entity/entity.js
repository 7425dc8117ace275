// The panel for the entity that is picked: first why it is so, then all that it has.
import { ask } from "../api.js";
import { h } from "../dom.js";
import { link } from "../place.js";
import { count, empty, reasonFor } from "../widgets.js";
import { goBack } from "./back.js";
import { addNote } from "./forms.js";
import { absent, fold, heading, labelLink, listed, moment } from "./pieces.js";
import { lead, warnings } from "./reasons.js";
import { unitsView } from "./units.js";
import { why } from "./why.js";

/** @import { EntityDetail, Profile } from "../answers.js" */
/** @import { Context } from "../context.js" */
/** @import { Child } from "../dom.js" */

const [fewLinks, mostLinks] = [8, 500];

/** @param {Profile} profile @param {EntityDetail} detail */
function links(profile, detail) {
  /** @param {string} title @param {Child} content */
  const row = (title, content) => h("tr", {}, h("th", { scope: "row" }, title), h("td", {}, content));
  /** @param {string} title @param {string[]} ids */
  const entities = (title, ids) => {
    const all = () => [...listed(ids.slice(0, mostLinks).map((id) => labelLink(profile.labels[id]))), ids.length > mostLinks && ` and ${ids.length - mostLinks} more`];
    return ids.length > 0 && row(title, ids.length > fewLinks ? fold("links " + title, count(ids.length, "entity", "entities"), all) : all());
  };
  return h("table", { class: "values links" },
    detail.classes && detail.classes.length > 0 && row("classes", listed(detail.classes.map((name) => link({ query: name }, name)))),
    entities("part of", detail.part_of), entities("parts", detail.parts),
    Object.entries(detail.relations).map(([relation, ids]) => entities(relation + " →", ids)),
    Object.entries(detail.related_by).map(([relation, ids]) => entities(relation + " ←", ids)),
    (detail.groups ?? []).map((group) => row("group", `${group.name.split(".").at(-1)} (${group.kind})`)),
    detail.sources && row("source", detail.sources.join(", ")));
}

/** @param {Profile} profile @param {EntityDetail} detail @param {Context} context */
const notes = (profile, detail, { writable }) => (detail.notes.length > 0 || writable) && h("section", {}, h("h3", {}, "Notes"),
  detail.notes.map((note) => h("div", { class: "card" }, h("p", { class: "note" }, note.text), moment(note))),
  writable && h("button", { class: "small", onclick: () => addNote(profile) }, "Add a note"));

/** @param {Profile} profile @param {Context} context */
function history(profile, context) {
  const { acts, earlier_acts: earlier } = profile;
  const removal = profile.exists ? undefined : acts[0];
  /** @param {Profile["acts"][number]} act */
  const step = (act) => h("li", {}, h("div", { class: "gist", title: act.gist }, h("strong", {}, act.act), " ", act.gist), reasonFor(act), moment(act), " ",
    context.writable && act !== removal && h("button", { class: "small", "aria-label": `Go back to act ${act.seq}`, onclick: () => goBack(profile, act, context) }, "Go back to this"));
  return h("section", {}, h("h3", {}, "Its history"), h("ol", { class: "plain steps" }, acts.map(step)),
    earlier > 0 && link({ at: String(acts.at(-1)?.seq) }, count(earlier, "earlier act")));
}

/** @param {Profile} profile @param {Context} context @returns {Child[]} */
function whole(profile, context) {
  const { detail, story } = profile;
  return [heading(profile),
    !profile.exists && h("p", { class: "removed" }, "− It has been removed. Its history is kept."),
    profile.alternative ? h("p", { class: "warning" }, `Shown as if ${profile.alternative} were committed. `, link({ alternative: "" }, "Show the current design"))
      : profile.exists && !story?.current && h("p", { class: "warning" }, "⚠ This is not in the current design: an option that holds it is not committed."),
    story && lead(story, profile), warnings(profile.stale, context),
    detail && [links(profile, detail), ...unitsView(profile, detail.components, context), notes(profile, detail, context)], history(profile, context)];
}

/** @param {Context} context */
export async function render(context) {
  const { place: { entity, path, alternative }, seq, signal } = context;
  if (!entity) {
    return empty("Nothing is picked", "Click anything in the building or in the tree of parts, to see what it is and why.");
  }
  const profile = await ask("studio/profile", { entity, path, alternative, at: seq }, signal);
  if (!profile.exists && !profile.story) {
    return absent(context);
  }
  return h("div", { class: "entity" }, ...(path ? why(profile, context) : whole(profile, context)));
}
