// The text area for a small LP model, with line numbers that mark errors and warnings.

import { byId, element } from "./dom.js";

const text = byId("text");
const gutter = byId("gutter");
let marks = new Map();

function drawGutter() {
  const lines = text.value.split("\n");
  gutter.replaceChildren(...lines.map((_, k) => element("div", { className: marks.get(k + 1) ?? "" }, k + 1)));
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
  marks = new Map(messages.map(({ line, isWarning }) => [Math.min(line, last), isWarning ? "warning" : "error"]));
  text.setAttribute("aria-invalid", messages.some((message) => !message.isWarning));
  drawGutter();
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
