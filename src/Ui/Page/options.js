// The form. The server checks its words and spells out the command line, so nothing here knows any option.

import { byId, inTurn, pickFile, reporting, setChoices, setCommand, setText, withProgress } from "./dom.js";
import { post, upload } from "./server.js";

const form = byId("options");
const fields = [...form.querySelectorAll("[name]")];
const typingPause = 300;
let typingTimer;
let modelId = null;
let isRestored = false;

export const formBody = () => new URLSearchParams(new FormData(form));

/** Shows the command line and any mistakes, and gives the first field that has one. */
export const checkOptions = inTurn(async () => {
  const body = formBody();
  const { command, mistakes } = await post("options", body);
  sessionStorage.setItem("options", body);
  setCommand(byId("command"), command);
  for (const field of fields) {
    field.setAttribute("aria-invalid", field.name in mistakes);
    setText(field.closest(".field").querySelector(".mistake"), mistakes[field.name] ?? "");
  }
  for (const group of form.querySelectorAll("details")) {
    const count = fields.filter((field) => group.contains(field) && body.get(field.name)).length;
    setText(group.querySelector(".count"), count > 0 ? `${count} set` : "");
    group.open ||= fields.some((field) => group.contains(field) && field.name in mistakes);
  }
  return fields.find((field) => field.name in mistakes);
});

/** Brings back what the form held before the page was reloaded. */
function restore() {
  const saved = new URLSearchParams(sessionStorage.getItem("options") ?? "");
  for (const field of fields.filter((each) => saved.has(each.name))) {
    if (field.type === "checkbox") field.checked = true;
    else field.value = saved.get(field.name);
    if (field.selectedIndex < 0) field.selectedIndex = 0;
  }
}

export async function showOptions({ model, runs, inputs }) {
  const before = formBody().toString();
  const files = inputs.map(({ id, name }) => [String(id), name]);
  for (const select of form.querySelectorAll(".input-file")) setChoices(select, [["", "none"], ...files]);
  if (!isRestored) restore();
  isRestored = true;
  byId("solve").disabled = model === undefined || runs.some((run) => run.active);
  if (model?.id === modelId && formBody().toString() === before) return;
  await checkOptions();
  modelId = model?.id;
}

// The user may be back from editing the model's file, which a check also notices.
addEventListener("focus", () => isRestored && checkOptions().catch(() => {}));

form.addEventListener("input", () => {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(reporting(checkOptions), typingPause);
});

for (const button of form.querySelectorAll(".upload")) {
  button.onclick = () => pickFile(reporting(async (file) => {
    const { id, name } = await withProgress((onProgress) => upload("inputs", file, onProgress));
    const select = button.parentElement.querySelector("select");
    if (![...select.options].some((option) => option.value === String(id))) select.add(new Option(name, id));
    select.value = id;
    await checkOptions();
  }));
}

byId("copy").onclick = reporting(async () => {
  await checkOptions();
  getSelection().selectAllChildren(byId("command"));
  await navigator.clipboard.writeText(byId("command").textContent);
  setText(byId("copy"), "Copied");
  setTimeout(() => setText(byId("copy"), "Copy command"), 1500);
});
