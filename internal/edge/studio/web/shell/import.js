// Importing files that are chosen or dropped.
import { Problem, announce, ask, inSession, isProjectThere, unreachable, url } from "../api.js";
import { h } from "../dom.js";
import { go, here } from "../place.js";
import { count, field, prompt, toast } from "../widgets.js";

/** @import { IssuedModel, Receipt } from "../answers.js" */
/** @import { Fields } from "../api.js" */

/**
 * @param {File} file
 * @param {Fields} fields
 * @param {(sent: number) => void} progress is told the share that has been sent
 * @returns {Promise<Receipt>}
 */
function send(file, fields, progress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest(); // fetch cannot tell how an upload is going
    request.open("POST", url("imports", { ...fields, file: file.name }));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = (event) => progress(event.loaded / event.total);
    request.onerror = () => reject(unreachable());
    request.onload = () => (request.status === 200 ? resolve(request.response) : reject(request.response ? new Problem(request.response) : unreachable()));
    request.send(file);
  });
}

const askModels = async () => (await isProjectThere() ? ask("models") : []);

/** A file in the dialog, with the control that says where it goes. @param {File} file */
function entryFor(file) {
  const isTables = /\.(igs|iges|xlsx|csv)$/i.test(file.name);
  const input = isTables
    ? h("input", { name: "as", required: true, value: here().entity })
    : h("input", { name: "source", placeholder: "found by its elements" });
  input.setAttribute("list", "sources");
  return { file, input, row: field(isTables ? `${file.name}: the frame that it describes` : `${file.name}: its source (optional)`, input) };
}

/**
 * The fields that send a file to its source. A model keeps its discipline, whichever view is open.
 * @param {HTMLInputElement} input
 * @param {IssuedModel[]} models
 * @returns {Fields}
 */
function destination(input, models) {
  const name = input.value.trim();
  if (input.name === "as") {
    return { as: name, default_discipline: here().view };
  }
  if (name === "") {
    return { match: true };
  }
  return { source: name, default_discipline: models.find((model) => model.source === name)?.discipline || here().view || name };
}

/** @param {File} file @param {Receipt} receipt */
function recorded(file, receipt) {
  const to = receipt.report?.find((remark) => remark.source);
  const where = to ? `, in the ${to.outcome === "new" ? "new " : ""}source ${to.source}` : "";
  return `Recorded ${file.name} as act ${receipt.seq}${where}.`;
}

/** Each file is an act of its own. One that is refused stays in the dialog, to be mended and sent again. @param {File[]} files */
function offer(files) {
  const bar = h("progress", { hidden: true, "aria-label": "Import" });
  const doing = h("p", { class: "faint small", role: "status" });
  const done = h("div", { class: "small" });
  const sources = h("datalist", { id: "sources" });
  const waiting = new Set(files.map(entryFor));
  askModels().then((models) => sources.append(...models.map((model) => h("option", { value: model.source }))), () => {}); // submitting tells of a failure

  /** @param {File} file @param {number} sent */
  function showProgress(file, sent) {
    bar.value = sent;
    doing.textContent = sent < 1 ? `Sending ${file.name}: ${Math.round(100 * sent)}%` : `Reading ${file.name}, and recording the difference…`;
    if (sent === 1) {
      bar.removeAttribute("value");
    }
  }

  /** @param {Record<string, string>} fields */
  async function submit({ why, revision, status }) {
    const models = await askModels();
    const refusals = [];
    bar.hidden = false;
    for (const entry of waiting) {
      const { file, input, row } = entry;
      const fields = { why: why.trim(), revision: revision.trim(), status: status.trim(), ...destination(input, models) };
      try {
        const receipt = await inSession(() => send(file, fields, (sent) => showProgress(file, sent)));
        waiting.delete(entry);
        row.remove();
        done.append(h("p", {}, recorded(file, receipt)));
        toast(recorded(file, receipt));
        announce(receipt);
        go({ at: "" });
      } catch (error) {
        refusals.push(error instanceof Error ? error.message : String(error));
      }
    }
    bar.hidden = true;
    doing.textContent = "";
    if (refusals.length > 0) {
      throw new Error(refusals.join("\n"));
    }
  }

  prompt(`Import ${files.length === 1 ? files[0].name : count(files.length, "file")}`, "Import", [
    field("Why? What has changed? (optional)", h("input", { name: "why" })),
    h("div", { class: "row" },
      field("Revision", h("input", { name: "revision", placeholder: "such as P03", size: 12 })),
      field("Status", h("input", { name: "status", placeholder: "such as S2", size: 12 }))),
    [...waiting].map((entry) => entry.row), sources, done, bar, doing,
  ], submit);
}

export function chooseFiles() {
  const input = h("input", { type: "file", multiple: true, accept: ".ifc,.ifczip,.zip,.igs,.iges,.xlsx", onchange: () => input.files?.length && offer([...input.files]) });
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
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      offer([...event.dataTransfer.files]);
    }
  });
}
