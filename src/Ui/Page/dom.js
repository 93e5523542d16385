// Small helpers for the page. Only setHtml takes markup, and only what the server has escaped is given to it.

export const byId = (id) => document.getElementById(id);

export const baseName = (path) => path.split("/").at(-1);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const shownHtml = new WeakMap();

/** Leaves the element alone if nothing has changed, which keeps the focus and any selected text. */
export function setHtml(target, html) {
  if (shownHtml.get(target) === html) return;
  shownHtml.set(target, html);
  target.innerHTML = html;
  // A table that scrolls sideways must be reachable from the keyboard.
  for (const table of target.querySelectorAll(".scroll")) table.tabIndex = 0;
}

export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** Keeps each child that is as it should be. To make it anew would take the focus from it, or swallow a click. */
export function setChildren(target, wanted) {
  const present = [...target.children];
  wanted.forEach((child, k) => {
    if (k >= present.length) target.append(child);
    else if (!child.isEqualNode(present[k])) present[k].replaceWith(child);
  });
  for (const child of present.slice(wanted.length)) child.remove();
}

/** Shows a command line so that it breaks between its options, and not after their dashes. */
export function setCommand(target, command) {
  if (target.textContent === command) return;
  const pieces = command.split(/ (?=--)/).flatMap((piece) => [" ", element("span", {}, piece)]);
  target.replaceChildren(...pieces.slice(1));
}

/** Gives a select its [value, label] pairs, and keeps what was chosen if that is still among them. */
export function setChoices(select, choices) {
  const present = [...select.options].map((option) => [option.value, option.textContent]);
  if (JSON.stringify(present) === JSON.stringify(choices)) return;
  const chosen = select.value;
  select.replaceChildren(...choices.map(([value, label]) => new Option(label, value, false, value === chosen)));
}

/** Shows a panel's content, or else the sentence that says why it has none. */
export function fillPanel(name, filled) {
  byId(`panel-${name}`).querySelector(".content").hidden = !filled;
  byId(`panel-${name}`).querySelector(".empty").hidden = filled;
}

export function notify(text) {
  byId("notice").hidden = !text;
  setText(byId("notice").querySelector("p"), text);
}

/** Wraps a handler so that its failure is shown to the user. */
export const reporting = (action) => async (...parameters) => {
  try {
    await action(...parameters);
  } catch (fault) {
    notify(fault.message);
  }
};

/** Makes the calls of an asynchronous function wait for each other, so that a late answer cannot undo a newer one. */
export function inTurn(action) {
  let last = Promise.resolve();
  return (...parameters) => (last = last.catch(() => {}).then(() => action(...parameters)));
}

/** Opens the browser's file dialogue. */
export function pickFile(use, multiple = false) {
  const picker = byId("picker");
  picker.value = "";
  picker.multiple = multiple;
  picker.onchange = () => picker.files.length > 0 && use(...picker.files);
  picker.click();
}

/** Downloads a text from the page itself, so that it works with no connection. */
export function saveText(text, name) {
  const address = URL.createObjectURL(new Blob([text]));
  element("a", { href: address, download: name }).click();
  URL.revokeObjectURL(address);
}

/** Wraps the handler of a button whose second press would do more, so that a double click counts as one. */
export const oncePerClick = (action) => reporting((event) => event.detail <= 1 && action());

/** Runs an upload with the progress bar showing. */
export async function withProgress(send) {
  const bar = byId("upload");
  bar.removeAttribute("value");
  bar.hidden = false;
  try {
    return await send((share) => (bar.value = share));
  } finally {
    bar.hidden = true;
  }
}
