// Importing a file that is chosen or dropped.
import { Problem, announce, inSession, unreachable, url } from "../api.js";
import { h } from "../dom.js";
import { go, here } from "../place.js";
import { field, prompt, toast } from "../widgets.js";

/** @import { Receipt } from "../answers.js" */

/**
 * @param {File} file
 * @param {Record<string, string>} fields
 * @param {(sent: number) => void} progress is told the share that has been sent
 * @returns {Promise<Receipt>}
 */
function send(file, fields, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest(); // fetch cannot tell how an upload is going
    request.open("POST", url("imports", { ...fields, file: file.name, default_discipline: here().view }));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = (event) => progress(event.loaded / event.total);
    request.onerror = () => reject(unreachable());
    request.onload = () => (request.status === 200 ? resolve(request.response) : reject(request.response ? new Problem(request.response) : unreachable()));
    request.send(file);
  });
}

/** @param {File} file */
function offer(file) {
  const bar = h("progress", { hidden: true, "aria-label": "Import" }), doing = h("p", { class: "faint small", role: "status" });
  const isTables = /\.(igs|iges|xlsx|csv)$/i.test(file.name);
  prompt(`Import ${file.name}`, "Import", [
    field("Why? What has changed in it?", h("input", { name: "why", required: true })),
    isTables
      ? field("The frame that it describes", h("input", { name: "as", required: true, value: here().entity }))
      : field("The model that it is a revision of", h("input", { name: "source", placeholder: "that of your discipline" })),
    bar, doing,
  ], async (fields) => {
    bar.hidden = false;
    try {
      const receipt = await inSession(() => send(file, fields, (sent) => {
        bar.value = sent;
        doing.textContent = sent < 1 ? `Sending: ${Math.round(100 * sent)}%` : "Reading it, and recording the difference…";
        if (sent === 1) {
          bar.removeAttribute("value");
        }
      }));
      toast(`Recorded as act ${receipt.seq}.`);
      announce(receipt);
      go({ at: "" });
    } finally {
      [bar.hidden, doing.textContent] = [true, ""];
    }
  });
}

export function chooseFile() {
  const input = h("input", { type: "file", accept: ".ifc,.ifczip,.zip,.igs,.iges,.xlsx", onchange: () => input.files?.[0] && offer(input.files[0]) });
  input.click();
}

export function acceptDrops() {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      document.body.classList.add("dropping");
    }
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (event.dataTransfer?.files[0]) {
      event.preventDefault();
      offer(event.dataTransfer.files[0]);
    }
  });
}
