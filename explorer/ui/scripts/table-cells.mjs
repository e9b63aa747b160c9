// How a table shows and filters its values. It imports nothing, since Panel takes it as an expression.

/** @typedef {import("./tabulator.d.ts").Cell} Cell */
/** @typedef {{ decimals: number | null, unit: string, button: string, htmlByValue: string[] | null }} Format */

const TYPING_PAUSE_MS = 150

/**
 * @param {string | number} value
 * @param {Format} format
 */
function textOf(value, { decimals, unit }) {
  if (typeof value === "string") return value
  if (Number.isNaN(value)) return ""
  const digits = { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 0 }
  const shown = rounded(value, decimals) || 0 // never −0
  const text = decimals === null ? String(shown) : shown.toLocaleString("en", digits)
  return text.replace(/^-/, "−") + unit
}

/**
 * @param {number} value
 * @param {number | null} decimals
 */
function rounded(value, decimals) {
  if (Number.isInteger(value)) return value
  return Number(decimals === null ? value.toPrecision(6) : value.toFixed(decimals))
}

/**
 * Only HTML that the server has escaped is set as HTML.
 * @param {Cell} cell
 * @param {Format} format
 */
function formatter(cell, format) {
  const value = cell.getValue()
  const html = cell.getData()[`${cell.getField()}_html`] ?? format.htmlByValue?.[Number(value)]
  const element = document.createElement(format.button ? "button" : "span")
  if (format.button) element.ariaLabel = `${format.button} ${value}`
  if (html !== undefined) element.innerHTML = String(html)
  else element.textContent = textOf(value, format)
  if (html === undefined && typeof value === "string") element.title = value
  // The arrow keys lead to the rows, so that Tab does not have to pass them all.
  for (const button of [element, ...element.querySelectorAll("button")]) {
    if (button.matches("button")) button.tabIndex = -1
  }
  return element
}

/**
 * Whether text contains the query, or a number as it is shown meets it: "5", "> 5" or "<= 0.3".
 * @param {string} query
 * @param {string | number} value
 * @param {unknown} _row
 * @param {{ decimals: number | null }} format
 */
export function matches(query, value, _row, { decimals }) {
  if (typeof value === "string") return value.toLowerCase().includes(query.toLowerCase())
  const [, sign, digits] = query.replace("−", "-").replace(/[\s,%]/g, "").match(/^([<>]?=?)(.*)$/) ?? []
  if (!digits) return true // still being typed
  const [shown, limit] = [rounded(value, decimals), Number(digits)]
  if (shown === limit) return sign !== "<" && sign !== ">"
  return sign.startsWith("<") ? shown < limit : sign.startsWith(">") && shown > limit
}

/**
 * @param {Cell} _cell
 * @param {unknown} _onRendered
 * @param {(query: string) => void} apply
 * @param {unknown} _cancel
 * @param {{ label: string, isNumber: boolean }} column
 */
function headerFilter(_cell, _onRendered, apply, _cancel, { label, isNumber }) {
  const input = document.createElement("input")
  input.ariaLabel = label
  input.title = isNumber ? "A number, or a limit such as > 5 or <= 0.3" : "Any part of the text"
  // Tabulator sets the placeholder itself, once it has the element.
  queueMicrotask(() => (input.placeholder = isNumber ? "> 0" : "contains"))
  let timer = 0
  input.addEventListener("input", (event) => {
    clearTimeout(timer)
    if (event.isTrusted) timer = setTimeout(() => apply(input.value.trim()), TYPING_PAUSE_MS)
    else apply(input.value.trim())
  })
  return input
}

/**
 * Return Tabulator's options for all columns.
 * @param {(table: import("./tabulator.d.ts").Table) => void} prepare Called once for each table.
 */
export function columnDefaults(prepare) {
  /** @type {import("./tabulator.d.ts").Library} */
  const library = Reflect.get(globalThis, "Tabulator")
  // By name, since Panel sends the filters in use to the server and cannot send a function.
  library.extendModule("filter", "filters", { matchesAsShown: matches })
  const prepared = new WeakSet()
  return {
    formatter,
    headerFilter,
    headerFilterFunc: "matchesAsShown",
    headerFilterLiveFilter: false,
    resizable: false,
    width: 100, // spares Tabulator the measuring; the stylesheet sets the widths
    /** Panel has no hook for a new table, and this is the first that sees it. @param {Cell} heading */
    titleFormatter(heading) {
      const table = heading.getTable()
      if (!prepared.has(table)) prepare(table)
      prepared.add(table)
      return heading.getValue()
    },
  }
}
