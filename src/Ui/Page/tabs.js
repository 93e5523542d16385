// The tabs, which the arrow keys, Home and End move between.

import { byId } from "./dom.js";

const tabs = [...document.querySelectorAll("[role=tab]")];

export let currentTab = "";

export function showTab(name) {
  currentTab = name;
  for (const tab of tabs) {
    const selected = tab.value === name;
    tab.setAttribute("aria-selected", selected);
    tab.tabIndex = selected ? 0 : -1;
    byId(`panel-${tab.value}`).hidden = !selected;
  }
  document.dispatchEvent(new Event("viewchange"));
}

/** Also scrolls to the tabs if they are out of sight, as they are below the form on a narrow screen. */
export function revealTab(name) {
  showTab(name);
  const { top } = tabs[0].getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) tabs[0].scrollIntoView();
}

tabs.forEach((tab, place) => {
  tab.onclick = () => showTab(tab.value);
  tab.onkeydown = (event) => {
    const wanted = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const next = tabs.at(wanted % tabs.length);
    next.focus();
    showTab(next.value);
  };
});
