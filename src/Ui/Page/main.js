// Keeps the page in step with plp, which holds all the state, and starts solves.

import { showComparison } from "./compare.js";
import { byId, inTurn, notify, reporting } from "./dom.js";
import { settleModel, showModel } from "./model.js";
import { checkOptions, formBody, showOptions } from "./options.js";
import { selectRun, showRuns } from "./runs.js";
import { Refusal, get, post } from "./server.js";
import { revealTab, showTab } from "./tabs.js";

const framePause = 100;
const retryPause = 2000;
const lost = "plp ui does not answer. It has quit, or the connection to it is broken.";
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
      notify(fault instanceof Refusal ? fault.message : lost);
      await sleep(retryPause);
    }
  }
}

async function solve() {
  notify("");
  await settleModel();
  const mistaken = await checkOptions();
  if (mistaken) return mistaken.focus();
  selectRun((await post("runs", formBody())).number);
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
  if (state?.runs.length > 0 && !confirm("Quit, and delete the results that you have not downloaded?")) return;
  await post("quit");
  hasQuit = true;
  document.body.classList.add("ended");
  notify("plp ui has quit, and its files are deleted. You can close this page.");
});

byId("notice").querySelector("button").onclick = () => notify("");

document.addEventListener("viewchange", reporting(draw));
showTab("model");
follow();
