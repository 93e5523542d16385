// The Compare tab. It offers the runs that have ended, and turns to the last two whenever another ends.

import { byId, fillPanel, setChoices, setHtml } from "./dom.js";
import { get } from "./server.js";
import { currentTab } from "./tabs.js";

const sides = [byId("first"), byId("second")];
let offered = "";
let shown = "";

export async function showComparison({ runs }) {
  const choices = runs.filter((run) => !run.active).map((run) => [`${run.number}`, `Run ${run.number}: ${run.model}`]);
  fillPanel("compare", choices.length >= 2);
  if (choices.length < 2) return;
  if (offered !== choices.join()) {
    offered = choices.join();
    sides.forEach((side, k) => {
      setChoices(side, choices);
      side.selectedIndex = choices.length - 2 + k;
    });
  }
  const route = `compare/${sides[0].value}/${sides[1].value}`;
  if (currentTab !== "compare" || route === shown) return;
  setHtml(byId("comparison"), (await get(route)).html.comparison);
  // report.js, which the page includes, works the table of changes.
  byId("comparison").querySelectorAll(".answer:has(.tools[hidden])").forEach(enliven);
  shown = route;
}

for (const side of sides) side.onchange = () => document.dispatchEvent(new Event("viewchange"));
