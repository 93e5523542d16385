// The form. The server checks its words and spells out the command line.

import { byId, inTurn, notify, pickFile, reporting, setChoices, setCommand, setText, withProgress } from "./dom.js";
import { post, upload } from "./server.js";

const form = byId("options");
const fields = [...form.querySelectorAll("[name]")];
const typingPause = 300;
let typingTimer;
let checkedModel = null;
let isRestored = false;

export const formBody = () => new URLSearchParams(new FormData(form));

const isChanged = (field) => field.type === "checkbox" ? field.checked !== field.defaultChecked : field.value !== "";

/** A checkpoint is of no use to another model, so it goes with the model that it was picked for. */
export function noteModel(id) {
  const earlier = sessionStorage.getItem("model");
  sessionStorage.setItem("model", id);
  const resume = form.elements["--resume"];
  if (earlier === null || earlier === String(id) || resume.value === "") return;
  resume.value = "";
  notify("The model has changed, so Resume has been cleared.");
}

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
    const count = fields.filter((field) => group.contains(field) && isChanged(field)).length;
    setText(group.querySelector(".count"), count > 0 ? `${count} set` : "");
    group.open ||= fields.some((field) => group.contains(field) && field.name in mistakes);
  }
  return fields.find((field) => field.name in mistakes);
});

/** Brings back what the form held before the page was reloaded. */
function restore() {
  if (sessionStorage.getItem("options") === null) return;
  const saved = new URLSearchParams(sessionStorage.getItem("options"));
  for (const field of fields) {
    if (field.type === "checkbox") field.checked = saved.has(field.name);
    else field.value = saved.get(field.name) ?? "";
    if (field.selectedIndex < 0) field.selectedIndex = 0;
  }
}

export async function showOptions({ model, runs, inputs }) {
  const before = formBody().toString();
  for (const select of form.querySelectorAll(".input-file")) {
    const files = inputs.filter(({ option }) => option === "" || option === select.name);
    setChoices(select, [["", "none"], ...files.map(({ id, name }) => [String(id), name])]);
  }
  if (!isRestored) restore();
  isRestored = true;
  if (model !== undefined && model.id !== checkedModel) noteModel(model.id);
  byId("solve").disabled = model === undefined || runs.some((run) => run.active);
  if (model?.id === checkedModel && formBody().toString() === before) return;
  await checkOptions();
  checkedModel = model?.id;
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
