// Draws the report's figures, and makes its tables sortable. Without scripts, the plain tables stay.

import { columnDefaults } from "../ui/scripts/table-cells.mjs"
import { addKeys } from "../ui/scripts/table-keys.mjs"

/** @typedef {import("../ui/scripts/tabulator.d.ts").Library} Library */

/** @param {Element} room A chart's element, which is followed by the figure as JSON. */
function drawFigure(room) {
  const item = JSON.parse(room.nextElementSibling?.textContent ?? "")
  Reflect.get(globalThis, "Bokeh").embed.embed_item(item, room)
}

/**
 * @param {HTMLTableCellElement} heading
 * @param {number} position
 */
function columnOf(heading, position) {
  const name = heading.textContent ?? ""
  const decimals = Number(heading.dataset.decimals ?? 0)
  return {
    field: `c${position}`,
    title: `<button><bdi>${heading.innerHTML}</bdi></button>`,
    titleDownload: name,
    formatterParams: { decimals, unit: "", button: "", htmlByValue: null },
    sorter: position ? "number" : "string",
    sorterParams: { alignEmptyValues: "bottom" },
    headerFilterParams: { label: `Filter by ${name}`, isNumber: position > 0 },
    headerFilterFuncParams: { decimals },
    accessorDownload: (/** @type {string | number} */ value) => (Number.isNaN(value) ? "" : value),
  }
}

/** @param {HTMLTableRowElement} row */
function dataOf(row) {
  const fields = [...row.cells].flatMap((cell, position) => [
    [`c${position}`, position ? Number(cell.dataset.value ?? NaN) : cell.textContent],
    [`c${position}_html`, cell.innerHTML],
  ])
  return Object.fromEntries(fields)
}

/** @param {HTMLTableElement} plain */
function replaceTable(plain) {
  const card = /** @type {HTMLElement} */ (plain.parentElement)
  const [heading, ...rows] = plain.rows
  const room = document.createElement("div")
  room.ariaLabel = plain.ariaLabel
  plain.replaceWith(room)
  /** @type {Library} */
  const Tabulator = Reflect.get(globalThis, "Tabulator")
  const table = new Tabulator(room, {
    data: rows.map((row, id) => ({ id, ...dataOf(row) })),
    columns: [...heading.cells].map(columnOf),
    columnDefaults: columnDefaults(addKeys),
    renderVertical: "basic",
    keybindings: false,
    placeholderHeaderFilter: "No row matches the filters.",
  })
  const download = /** @type {HTMLButtonElement} */ (card.querySelector(".download"))
  download.hidden = false
  download.addEventListener("click", () => table.download("csv", download.value))
}

document.querySelectorAll("figure .chart").forEach(drawFigure)
document.querySelectorAll("table").forEach(replaceTable)
