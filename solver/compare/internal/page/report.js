// @ts-check
"use strict";

const collator = new Intl.Collator("en", { numeric: true });

/**
 * Orders two cells. In either direction numbers come first, then words such as "timeout", then blanks.
 * @param {HTMLTableCellElement} a
 * @param {HTMLTableCellElement} b
 * @param {number} direction 1 or -1
 * @returns {number}
 */
function compareCells(a, b, direction) {
  /** @type {(cell: HTMLTableCellElement) => number} */
  const kind = (cell) => (cell.dataset.number ? 0 : cell.textContent ? 1 : 2);
  const order = a.dataset.number
    ? Number(a.dataset.number) - Number(b.dataset.number)
    : collator.compare(a.textContent ?? "", b.textContent ?? "");
  return kind(a) - kind(b) || direction * order;
}

/**
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 * @returns {void}
 */
function sortBy(table, heading) {
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.ariaSort = direction > 0 ? "ascending" : "descending";
  const body = table.tBodies[0];
  const rows = Array.from(body.rows);
  rows.sort((a, b) => compareCells(a.cells[heading.cellIndex], b.cells[heading.cellIndex], direction));
  body.replaceChildren();
  rows.forEach((row) => body.append(row));
}

/**
 * @param {HTMLElement} figure
 * @returns {void}
 */
function save(figure) {
  const svg = new XMLSerializer().serializeToString(figure.getElementsByTagName("svg")[0]);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  link.download = `${figure.dataset.name}.svg`;
  link.click();
}

/**
 * @param {HTMLSelectElement} chooser
 * @returns {void}
 */
function showChoice(chooser) {
  const choices = chooser.closest("section")?.querySelectorAll(".choice");
  choices?.forEach((choice, i) => choice.toggleAttribute("hidden", i !== chooser.selectedIndex));
}

for (const table of document.querySelectorAll("table")) {
  for (const heading of table.querySelectorAll("th")) {
    if (heading.scope === "col") heading.addEventListener("click", () => sortBy(table, heading));
  }
}
for (const figure of document.querySelectorAll("figure")) {
  figure.querySelector("button")?.addEventListener("click", () => save(figure));
}
for (const chooser of document.querySelectorAll("select")) {
  chooser.addEventListener("change", () => showChoice(chooser));
  showChoice(chooser);
}
