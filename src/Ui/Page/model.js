// Choosing a model, keeping plp's copy of the draft current, and showing what plp has found out.

import {
  baseName, byId, element, fillPanel, inTurn, notify, pickFile, reporting, saveText, setChildren, setHtml, setText,
  withProgress,
} from "./dom.js";
import { draft, setDraftAside, takeEarlierDraft, updateDraft } from "./draft.js";
import { goToLine, markLines, setEditor } from "./editor.js";
import { get, post, upload } from "./server.js";
import { oneModel } from "./smps.js";
import { revealTab } from "./tabs.js";

const draftName = "typed.lp";
const typingPause = 500;

let shown = {}; // The id and revision of the model whose findings are on the page.
let showsDraft = false; // Whether the editor holds the draft, and not a file as it was opened.
let sent = null; // The id and text of plp's copy of the draft.
let typingTimer = null;

/** Sending and showing take turns, so that a model's id is known before it comes back from the server. */
const take = inTurn((step) => step());

const isAheadOfServer = () => showsDraft && byId("text").value !== sent?.text;

function setShowsDraft(shows, name = draftName) {
  showsDraft = shows;
  setText(byId("model-name"), name);
  byId("model-earlier").hidden = !shows || draft().earlier.length === 0;
  byId("model-save").hidden = byId("editor").hidden;
}

async function sendDraft() {
  if (!isAheadOfServer()) return;
  const text = byId("text").value;
  try {
    sent = { text, id: (await upload("draft", new File([text], draftName))).id };
  } catch (fault) {
    setText(byId("model-state"), "not checked");
    throw fault;
  }
  if (draft().text === text) updateDraft({ isSent: true });
}

/** Ends when plp has the model that the user sees, and fails if it cannot have it. A draft gives its id. */
export function settleModel() {
  clearTimeout(typingTimer);
  typingTimer = null;
  return take(async () => {
    await sendDraft();
    return showsDraft ? sent.id : undefined;
  });
}

function showMessages(model) {
  setChildren(byId("messages"), model.messages.map(({ text, line, isWarning }) => {
    const canJump = line > 0 && model.text !== null;
    const content = canJump ? element("button", { onclick: () => goToLine(line) }, text) : text;
    return element("li", { className: isWarning ? "warning" : "error" }, content);
  }));
  markLines(model.messages);
}

/** Shows a model that this editor did not send. After a reload, a draft that plp never got is newer than its copy. */
function open(model) {
  sent = model.isDraft ? { id: model.id, text: model.text } : null;
  if (model.isDraft && draft().isSent && draft().text !== model.text) updateDraft({ text: model.text, isSaved: false });
  setEditor(model.isDraft && shown.id === undefined ? draft().text : model.text);
  setShowsDraft(model.isDraft, model.name);
}

async function showFindings(revision) {
  const model = await get("model");
  const isAnother = model.id !== shown.id && model.id !== sent?.id;
  // What is being typed stays, and replaces the other model when it is sent.
  if (isAnother && isAheadOfServer()) return;
  if (isAnother) open(model);
  shown = { id: model.id, revision };

  const activity = model.html.overview ? "analysing" : "reading";
  setText(byId("model-state"), model.busy ? `${activity}…` : "");
  byId("overview").dataset.model = model.id;
  byId("overview").setAttribute("aria-busy", model.busy);

  // While the same model is looked at again, the old overview stays, so that the page does not jump at every key.
  if (model.busy && !isAnother && !byId("overview").classList.contains("partial")) return;
  byId("overview").classList.toggle("partial", model.busy);
  showMessages(model);
  setHtml(byId("overview"), model.html.overview);
}

/** Also catches up on a draft that could not be sent while the connection was down. */
export const showModel = ({ model: summary }) => take(async () => {
  fillPanel("model", summary !== undefined || showsDraft);
  if (summary !== undefined && summary.revision !== shown.revision) await showFindings(summary.revision);
  if (typingTimer === null) await sendDraft();
});

async function choose(send) {
  notify("");
  await take(async () => {
    await withProgress(send);
    showsDraft = false;
    await showFindings(null);
  });
  revealTab("model");
}

const chooseFiles = reporting(async (...files) => {
  const file = await oneModel(files);
  await choose((onProgress) => upload("model", file, onProgress));
});

byId("choose").onclick = () => pickFile(chooseFiles, true);

for (const example of byId("examples").querySelectorAll("button")) {
  example.onclick = reporting(async () => {
    byId("examples").open = false;
    byId("examples").querySelector("summary").focus();
    await choose(() => post(`examples/${example.value}`));
  });
}

async function editDraft() {
  setEditor(draft().text);
  setShowsDraft(true);
  fillPanel("model", true);
  revealTab("model");
  byId("text").focus();
  await settleModel();
}

byId("type").onclick = reporting(editDraft);

byId("model-earlier").onclick = reporting(() => {
  takeEarlierDraft();
  return editDraft();
});

byId("model-save").onclick = () => {
  saveText(byId("text").value, baseName(byId("model-name").textContent));
  if (showsDraft) updateDraft({ isSaved: true });
};

byId("text").addEventListener("input", () => {
  if (!showsDraft) setDraftAside();
  updateDraft({ text: byId("text").value, isSaved: false, isSent: false });
  setShowsDraft(true);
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
  chooseFiles(...event.dataTransfer.files);
});
