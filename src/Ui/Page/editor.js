// The text area for an LP model, with line numbers that mark errors and warnings.

import { byId, element } from "./dom.js";

const text = byId("text");
const gutter = byId("gutter");

function drawGutter() {
  const lines = text.value.split("\n");
  const drawn = gutter.childElementCount;
  for (let number = drawn; number > lines.length; number--) gutter.lastChild.remove();
  for (let number = drawn + 1; number <= lines.length; number++) gutter.append(element("div", {}, number));
  text.rows = Math.min(Math.max(lines.length + 1, 8), 22);
  gutter.scrollTop = text.scrollTop;
}

export function setEditor(content) {
  byId("editor").hidden = content === null;
  text.value = content ?? "";
  markLines([]);
}

/** An error at the end of the file may be placed one line past it. */
export function markLines(messages) {
  const last = text.value.split("\n").length;
  drawGutter();
  for (const number of gutter.querySelectorAll("[class]")) number.removeAttribute("class");
  for (const { line, isWarning } of messages.filter((message) => message.line > 0)) {
    gutter.children[Math.min(line, last) - 1].className = isWarning ? "warning" : "error";
  }
  text.setAttribute("aria-invalid", messages.some((message) => !message.isWarning));
}

export function goToLine(number) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((length, line) => length + line.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
  text.scrollTop = (number - 3) * gutter.firstChild.offsetHeight;
}

text.addEventListener("input", drawGutter);
text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));
