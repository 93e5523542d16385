// The text that the user has typed. It is written to the browser's storage at every key, so it outlasts other models,
// a reload and a broken connection.

const key = "draft";

const fresh = {
  text: `\\ Change this model, or write your own. It is checked as you type.
Maximize
 profit: 3 x + 2 y
Subject To
 labour:   x +   y <= 4
 material: x + 3 y <= 9
Bounds
 x <= 3
End
`,
  isSaved: true, // Whether the user has the text elsewhere too.
  isSent: true, // Whether plp has seen its last change.
  earlier: [], // Unsaved drafts that an edit of another model has displaced.
};

let tooLarge = null; // The draft, while the storage has no room for it.

export const draft = () => tooLarge ?? JSON.parse(localStorage.getItem(key)) ?? fresh;

export function updateDraft(members) {
  const changed = { ...draft(), ...members };
  try {
    localStorage.setItem(key, JSON.stringify(changed));
    tooLarge = null;
  } catch {
    tooLarge = changed;
  }
}

/** Makes room for a new draft. One that was not saved is kept. */
export function setDraftAside() {
  const { text, isSaved, earlier } = draft();
  if (!isSaved) updateDraft({ earlier: [...earlier, text] });
}

/** Goes back to the draft that was set aside last. The present one joins the queue, so all come round in turn. */
export function takeEarlierDraft() {
  const { text, earlier } = draft();
  updateDraft({ text: earlier.at(-1), isSaved: false, isSent: false, earlier: [text, ...earlier.slice(0, -1)] });
}

export const hasUnsavedText = () => !draft().isSaved || draft().earlier.length > 0;

export function deleteDraft() {
  localStorage.removeItem(key);
  tooLarge = null;
}

addEventListener("beforeunload", (event) => tooLarge && hasUnsavedText() && event.preventDefault());
