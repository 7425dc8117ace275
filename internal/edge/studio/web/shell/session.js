// Signing in and out.
import { callOnce } from "../api.js";
import { h } from "../dom.js";
import { field, frontPage, problem, toast } from "../widgets.js";

/** @import { Caller } from "../answers.js" */
/** @import { Child } from "../dom.js" */

/** @returns {Promise<Caller>} */
export const whoAmI = async () => (await callOnce("/api/v1/whoami")).json();

/** @param {Child} notice @param {() => Promise<void> | void} signedIn */
function signInPage(notice, signedIn) {
  const token = h("input", { type: "password", required: true, autofocus: true, autocomplete: "current-password", pattern: "\\s*[!-~]+\\s*" });
  const trouble = h("div");
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    callOnce("/session", { method: "POST", headers: { Authorization: "Bearer " + token.value.trim() } })
      .then(signedIn)
      .catch((error) => trouble.replaceChildren(problem(error)));
  };
  return frontPage(notice,
    h("form", { class: "stack", onsubmit }, field("Your token", token), trouble, h("button", { class: "primary" }, "Sign in")),
    h("p", { class: "faint" }, "An owner makes one with ", h("code", {}, "engine token create"), ". The owner's own is in the data folder, in ", h("code", {}, "server.json"), "."));
}

export function showSignIn() {
  document.body.replaceChildren(signInPage(null, () => location.reload()));
}

/** @param {Caller} a @param {Caller} b */
const isSame = (a, b) => a.name === b.name && a.role === b.role && a.project === b.project && a.discipline === b.discipline;

/** @type {Promise<void> | undefined} */
let waiting;

/**
 * Covers the page until the same person has signed in again, so that what they have typed stays beneath.
 * Anyone else gets a new page, or the acts that wait would be recorded under their name.
 * @param {Caller} me
 */
export function signInAgain(me) {
  waiting ??= new Promise((resolve) => {
    const notice = h("p", { role: "status" }, `Your session has ended. Sign in as ${me.name} to go on where you were. With anyone else's token, what you have not yet recorded is lost.`);
    const page = signInPage(notice, async () => {
      if (!isSame(me, await whoAmI())) {
        location.reload();
        return;
      }
      dialog.onclose = null;
      dialog.close(); // which gives the focus back
      dialog.remove();
      waiting = undefined;
      resolve();
    });
    const dialog = h("dialog", { class: "sign-in", "aria-label": "Sign in", closedby: "none" }, page);
    dialog.onclose = () => dialog.showModal(); // for browsers that do not know closedby
    document.body.append(dialog);
    dialog.showModal();
  });
  return waiting;
}

export function signOut() {
  callOnce("/session", { method: "POST" }).then(() => location.assign("/"), (/** @type {Error} */ error) => toast(`The session could not be ended. ${error.message}`));
}
