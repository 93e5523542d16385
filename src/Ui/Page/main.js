// Keeps the page in step with plp, which holds all the state but the draft, and starts solves.

import { showComparison } from "./compare.js";
import { byId, inTurn, notify, reporting } from "./dom.js";
import { deleteDraft, hasUnsavedText } from "./draft.js";
import { settleModel, showModel } from "./model.js";
import { checkOptions, formBody, noteModel, showOptions } from "./options.js";
import { selectRun, showRuns } from "./runs.js";
import { get, post } from "./server.js";
import { revealTab, showTab } from "./tabs.js";

const framePause = 100;
const retryPause = 2000;
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let state = null;
let hasQuit = false;

const draw = inTurn(() => state && Promise.all([showRuns, showComparison, showOptions].map((show) => show(state))));

/** The server holds each request for the state until something changes. A tunnel that broke may come back. */
async function follow() {
  let wasLost = false;
  while (!hasQuit) {
    try {
      const isFirst = state === null;
      state = await get("state", { seen: isFirst || wasLost ? "" : state.version });
      if (isFirst && state.runs.some((run) => run.active)) showTab("run");
      if (wasLost) notify("");
      wasLost = false;
      // The model may have to wait for an upload, which must not hold up a running solve's log.
      reporting(showModel)(state);
      await draw();
      await sleep(framePause);
    } catch (fault) {
      if (hasQuit) return;
      wasLost = true;
      notify(fault.message);
      await sleep(retryPause);
    }
  }
}

async function solve() {
  notify("");
  const model = await settleModel();
  if (model !== undefined) noteModel(model);
  const mistaken = await checkOptions();
  if (mistaken) return mistaken.focus();
  selectRun((await post("runs", formBody(), { model: model ?? "" })).number);
  revealTab("run");
  byId("tab-run").focus({ preventScroll: true });
}

byId("options").onsubmit = (event) => {
  event.preventDefault();
  reporting(solve)();
};

addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  byId("solve").click();
});

byId("quit").onclick = reporting(async () => {
  const losses = [
    hasUnsavedText() && "the text that you have typed and not saved",
    state?.runs.length > 0 && "the results that you have not downloaded",
  ].filter(Boolean);
  if (losses.length > 0 && !confirm(`Quit, and delete ${losses.join(", and ")}?`)) return;
  await post("quit");
  deleteDraft();
  hasQuit = true;
  document.body.classList.add("ended");
  notify("plp ui has quit, and its files are deleted. You can close this page.");
});

byId("notice").querySelector("button").onclick = () => notify("");

document.addEventListener("viewchange", reporting(draw));
addEventListener("online", () => state && reporting(showModel)(state));
showTab("model");
follow();
