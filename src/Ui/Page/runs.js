// The list of runs, and the Run and Report tabs for the one that is selected.

import { baseName, byId, element, fillPanel, oncePerClick, setCommand, setHtml, setText } from "./dom.js";
import { settleModel } from "./model.js";
import { get, link, post } from "./server.js";
import { currentTab, showTab } from "./tabs.js";

let wanted = null; // The number of the run that the user picked.
let shown = {}; // The run on the Run tab, and how many lines of its log are there.
let reportShown = null;

export function selectRun(number) {
  wanted = number;
  document.dispatchEvent(new Event("viewchange"));
}

/** Buttons are kept and not made anew, so that the one with the focus keeps it. */
function showList(runs, removed, selected) {
  const list = byId("runs");
  byId("run-list").hidden = runs.length + removed.length === 0 || !["run", "report"].includes(currentTab);
  byId("restore").hidden = removed.length === 0;
  byId("restore").value = removed.at(-1)?.number ?? "";
  setText(byId("restore"), `Undo deleting run ${byId("restore").value}`);
  for (const button of [...list.children]) {
    if (!runs.some((run) => button.id === `pick-${run.number}`)) button.remove();
  }
  for (const [place, run] of runs.entries()) {
    const button = byId(`pick-${run.number}`) ?? list.insertBefore(element(
      "button",
      { id: `pick-${run.number}`, onclick: () => selectRun(run.number) },
      element("b", {}, `Run ${run.number}`), element("span", {}, baseName(run.model)), element("i", {})),
      list.children[place] ?? null);
    button.className = run.tone;
    button.setAttribute("aria-pressed", run === selected);
    setText(button.lastChild, run.status);
  }
}

/** Follows the end of the log, unless the user has scrolled up. */
function appendToLog(lines) {
  const log = byId("log");
  const following = log.scrollTop + log.clientHeight >= log.scrollHeight - 8;
  if (lines.length > 0) log.append(lines.join("\n") + "\n");
  if (following) log.scrollTop = log.scrollHeight;
}

async function showRun({ number }) {
  if (shown.number === number && !shown.active) return;
  const line = shown.number === number ? shown.lineCount : 0;
  const run = await get(`runs/${number}`, { line });
  const wasStopping = document.activeElement === byId("stop");
  shown = { number, active: run.active, lineCount: line + run.lines.length };

  byId("run-head").className = run.tone;
  setText(byId("run-name"), `Run ${number}: ${run.model}`);
  setText(byId("run-status"), run.status);
  setCommand(byId("run-command"), run.command);
  setText(byId("stop"), run.status === "stopping" ? "Stop without a result" : "Stop");
  byId("stop").hidden = !run.active;
  byId("read").hidden = !run.hasReport;
  byId("run-end").hidden = run.active;
  if (wasStopping && !run.active) byId("tab-run").focus();
  for (const part of ["facts", "files", "charts"]) setHtml(byId(`run-${part}`), run.html[part]);
  if (line === 0) byId("log").replaceChildren();
  appendToLog(run.lines);
}

function showResume(run, model, runs) {
  const hasModel = run?.modelId === model?.id;
  byId("resume").hidden = !run?.hasCheckpoint;
  byId("resume").disabled = !hasModel || runs.some((each) => each.active);
  setText(byId("resume"), hasModel ? "Resume" : "Resume (the model has changed)");
}

/** The frame is sandboxed: the report's own script runs, but cannot reach this page or the server. */
function showReport({ number }) {
  if (reportShown === number) return;
  reportShown = number;
  const frame = element("iframe", { title: `The report of run ${number}`, sandbox: "allow-scripts" });
  frame.src = link(`runs/${number}/report`);
  byId("report").replaceChildren(frame);
}

export async function showRuns({ model, runs, removed }) {
  const selected = runs.find((run) => run.number === wanted) ?? runs.at(-1);
  const latest = runs.at(-1);
  setText(byId("announcer"), latest ? `Run ${latest.number}: ${latest.status}` : "");
  document.title = latest ? `${latest.status} · ${latest.model} · ParallelLp` : "ParallelLp";
  showList(runs, removed, selected);
  showResume(selected, model, runs);
  fillPanel("run", selected !== undefined);
  fillPanel("report", selected?.hasReport ?? false);
  if (currentTab === "run" && selected) await showRun(selected);
  if (currentTab === "report" && selected?.hasReport) showReport(selected);
}

byId("stop").onclick = oncePerClick(() => post(`runs/${shown.number}/stop`));

byId("resume").onclick = oncePerClick(async () => {
  await settleModel();
  selectRun((await post(`runs/${shown.number}/resume`)).number);
  byId("tab-run").focus();
});

byId("remove").onclick = oncePerClick(async () => {
  byId("tab-run").focus({ preventScroll: true });
  await post(`runs/${shown.number}/remove`);
});

byId("restore").onclick = oncePerClick(async () => {
  const number = Number(byId("restore").value);
  await post(`runs/${number}/restore`);
  selectRun(number);
  byId(`tab-${currentTab}`).focus();
});

byId("read").onclick = () => {
  showTab("report");
  byId("tab-report").focus();
};
