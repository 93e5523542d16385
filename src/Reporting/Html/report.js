// Searches, sorts and pages the tables that PagedTable.cs packs, in the report and in plp ui. The page holds one page
// of lines at a time, so that a million stay quick. Text from the model only ever becomes textContent.
"use strict";

const STATUS_BITS = 3;
const MARKED = 4;
const MOST_PRINTED = 5000;

async function unpack(base64, count, vectorCount) {
  const letters = atob(base64);
  const packed = new Uint8Array(letters.length);
  for (let k = 0; k < packed.length; k++) packed[k] = letters.charCodeAt(k);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const buffer = await new Response(stream).arrayBuffer();
  const flagsAt = 8 * count * vectorCount;
  return {
    vectors: Array.from({ length: vectorCount }, (_, k) => new Float64Array(buffer, 8 * count * k, count)),
    flags: new Uint8Array(buffer, flagsAt, count),
    names: new TextDecoder().decode(new Uint8Array(buffer, flagsAt + count)).split("\n", count),
  };
}

// An empty cell is packed as the one double that differs from itself.
const isAbsent = (value) => value !== value;

function figure(number) {
  if (isAbsent(number)) return "";
  if (!Number.isFinite(number)) return number > 0 ? "∞" : "-∞";
  const rounded = Number(number.toPrecision(8));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e8) ? rounded.toExponential() : String(rounded);
}

async function enliven(answer) {
  const count = Number(answer.dataset.count);
  const headings = [...answer.querySelectorAll("th")];
  const { vectors, flags, names } =
    await unpack(answer.dataset.table, count, answer.querySelectorAll("th.figure").length);
  const statuses = flags.map(flag => flag & STATUS_BITS);
  const words = answer.dataset.words.split(" ");
  const sortKeys = [names, ...vectors, statuses];
  const body = answer.querySelector("tbody");
  const pageLines = body.rows.length;
  const [search, onlyMarked] = answer.querySelectorAll("input");
  const [previous, next] = answer.querySelectorAll(".pages button");
  const fileOrder = new Uint32Array(count).map((_, k) => k);
  let order = fileOrder, matches = order, first = 0, firstOnScreen = 0, lowerCaseNames;

  function line(k) {
    const row = document.createElement("tr");
    row.className = flags[k] & MARKED ? "marked" : "";
    const texts = [names[k], ...vectors.map(vector => figure(vector[k])), words[statuses[k]]];
    headings.forEach((heading, place) =>
      Object.assign(row.insertCell(), { className: heading.className, textContent: texts[place] }));
    return row;
  }

  function show(from, lines = pageLines) {
    first = from;
    const end = Math.min(first + lines, matches.length);
    body.replaceChildren(...Array.from(matches.subarray(first, end), line));
    const [start, last, all] = [first + 1, end, matches.length].map(number => number.toLocaleString("en"));
    answer.querySelector(".pages span").textContent = end > 0 ? `${start}–${last} of ${all}` : "Nothing matches.";
    previous.disabled = first === 0;
    next.disabled = end === matches.length;
  }

  function filter() {
    const wanted = search.value.trim().toLowerCase();
    if (wanted) lowerCaseNames ??= names.map(name => name.toLowerCase());
    matches = order.filter(k =>
      (!onlyMarked.checked || flags[k] & MARKED) && (!wanted || lowerCaseNames[k].includes(wanted)));
    show(0);
  }

  // Each click goes on to the next of: ascending, descending, and the file's order. Empty cells come last.
  function sort(heading, keys) {
    const direction = { ascending: "descending", descending: null }[heading.getAttribute("aria-sort")];
    headings.forEach(other => other.removeAttribute("aria-sort"));
    order = fileOrder;
    if (direction !== null) {
      const sign = direction ? -1 : 1;
      heading.setAttribute("aria-sort", direction ?? "ascending");
      order = fileOrder.slice().sort((a, b) => keys[a] < keys[b] ? -sign : keys[a] > keys[b] ? sign
        : isAbsent(keys[a]) - isAbsent(keys[b]) || a - b);
    }
    filter();
  }

  // The column of names stays in place while the rest scroll, and would cover a heading that gets the focus.
  function reveal(heading) {
    answer.querySelector(".scroll").style.scrollPaddingLeft = `${headings[0].offsetWidth}px`;
    heading.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  headings.forEach((heading, place) => {
    const button = Object.assign(document.createElement("button"), { textContent: heading.textContent });
    button.onclick = () => sort(heading, sortKeys[place]);
    button.onfocus = () => place > 0 && reveal(heading);
    heading.replaceChildren(button);
  });
  search.oninput = onlyMarked.onchange = filter;
  previous.onclick = () => show(first - pageLines);
  next.onclick = () => show(first + pageLines);
  answer.addEventListener("printing", ({ detail: isPrinting }) => {
    if (isPrinting) firstOnScreen = first;
    show(isPrinting ? 0 : firstOnScreen, isPrinting ? MOST_PRINTED : pageLines);
  });
  previous.hidden = next.hidden = count <= pageLines;
  answer.querySelector(".tools").hidden = false;
  show(0);
}

// Paper gets all the lines that match, and not one page of them.
const tellTables = (isPrinting) => document.querySelectorAll(".answer")
  .forEach(answer => answer.dispatchEvent(new CustomEvent("printing", { detail: isPrinting })));
addEventListener("beforeprint", () => tellTables(true));
addEventListener("afterprint", () => tellTables(false));

document.querySelectorAll(".answer").forEach(enliven);
