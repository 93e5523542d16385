// Choosing a model, and showing what plp has found out about it.

import {
  byId, element, fillPanel, inTurn, notify, pickFile, reporting, setChildren, setHtml, setText, withProgress,
} from "./dom.js";
import { goToLine, markLines, setEditor } from "./editor.js";
import { get, link, post, upload } from "./server.js";
import { revealTab } from "./tabs.js";

const typedName = "typed.lp";
const typingPause = 500;

// What "Type a model" opens. It follows the editor, so that choosing another model loses nothing that was typed.
let draft = `\\ Change this model, or write your own. It is checked as you type.
Maximize
 profit: 3 x + 2 y
Subject To
 labour:   x +   y <= 4
 material: x + 3 y <= 9
Bounds
 x <= 3
End
`;

let shown = {}; // The id and revision of the model on the page.
let typedId = null; // The model that this editor last sent, whose text must not be put back into it.
let typingTimer = null;

/** Sending and showing take turns, so that a model's id is known before it comes back from the server. */
const take = inTurn((step) => step());

async function choose(send) {
  clearTimeout(typingTimer);
  typingTimer = null;
  notify("");
  await take(() => withProgress(send));
  revealTab("model");
}

const chooseFile = reporting((file) => choose((onProgress) => upload("model", file, onProgress)));

const sendText = () => take(async () => {
  typedId = (await upload("model", new File([byId("text").value], typedName))).id;
});

/** Ends when the server has the model that the user sees. */
export function settleModel() {
  if (typingTimer === null) return take(() => {});
  clearTimeout(typingTimer);
  typingTimer = null;
  return sendText();
}

function showMessages(model) {
  setChildren(byId("messages"), model.messages.map(({ text, line, isWarning }) => {
    const canJump = line > 0 && model.text !== null;
    const content = canJump ? element("button", { onclick: () => goToLine(line) }, text) : text;
    return element("li", { className: isWarning ? "warning" : "error" }, content);
  }));
  markLines(model.messages);
}

export const showModel = ({ model: summary }) => take(async () => {
  fillPanel("model", summary !== undefined);
  if (summary === undefined || summary.revision === shown.revision) return;
  const model = await get("model");
  const isAnother = model.id !== shown.id && model.id !== typedId;
  if (isAnother) setEditor(model.text);
  shown = { id: model.id, revision: summary.revision };

  setText(byId("model-name"), model.name);
  const activity = model.html.overview ? "analysing" : "reading";
  setText(byId("model-state"), model.busy ? `${activity}…` : "");
  byId("model-save").href = link(`files/${model.id}`);
  byId("model-save").hidden = model.text === null;
  byId("overview").setAttribute("aria-busy", model.busy);

  // While the same model is looked at again, the old overview stays, so that the page does not jump at every key.
  if (model.busy && !isAnother && !byId("overview").classList.contains("partial")) return;
  byId("overview").classList.toggle("partial", model.busy);
  showMessages(model);
  setHtml(byId("overview"), model.html.overview);
});

byId("choose").onclick = () => pickFile(chooseFile);

byId("type").onclick = reporting(async () => {
  const isEditing = !byId("editor").hidden;
  if (!isEditing) setEditor(draft);
  fillPanel("model", true);
  revealTab("model");
  byId("text").focus();
  if (!isEditing) await sendText();
});

for (const example of byId("examples").querySelectorAll("button")) {
  example.onclick = reporting(async () => {
    byId("examples").open = false;
    byId("examples").querySelector("summary").focus();
    await choose(() => post(`examples/${example.value}`));
  });
}

byId("text").addEventListener("input", () => {
  draft = byId("text").value;
  clearTimeout(typingTimer);
  typingTimer = setTimeout(reporting(settleModel), typingPause);
});

// A file may be dropped anywhere on the page.
const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!carriesFiles(event)) return;
  event.preventDefault();
  if (event.dataTransfer.files.length === 1) chooseFile(event.dataTransfer.files[0]);
  else notify("Drop one model at a time.");
});
