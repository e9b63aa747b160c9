// Opens a table's rows to the keyboard and to screen readers. Like table-cells.mjs, it imports nothing.

/** @typedef {import("./tabulator.d.ts").Table} Table */
/** @typedef {import("./tabulator.d.ts").Row} Row */

/** @param {Table} table */
export function addKeys(table) {
  const holder = /** @type {HTMLElement} */ (table.element.querySelector(".tabulator-tableholder"))
  const jumpTo = table.scrollToRow.bind(table)

  /** Scroll no further than needed. Tabulator would draw all rows anew, and so drop the focus. @param {Row} row */
  function reveal(row) {
    if (!row.getElement().isConnected) jumpTo(row.getIndex(), "center", true)
    const [box, frame] = [row.getElement(), holder].map((each) => each.getBoundingClientRect())
    const below = box.bottom - frame.top - holder.clientHeight
    holder.scrollTop += Math.min(box.top - frame.top, Math.max(below, 0))
  }

  /** @param {Row | undefined} row */
  function focus(row, position = 0) {
    if (!row) return
    reveal(row)
    const buttons = buttonsOf(row.getElement())
    const button = buttons[position] ?? buttons[0]
    button?.focus({ preventScroll: true })
  }

  table.scrollToRow = (index) => {
    const row = table.getRow(index)
    if (table.getRows("active").includes(row)) reveal(row)
    return Promise.resolve()
  }
  table.on("rowSelected", (row) => (row.getElement().ariaSelected = "true"))
  table.on("rowDeselected", (row) => (row.getElement().ariaSelected = null))
  table.on("tableBuilt", () => {
    table.element.removeAttribute("aria-owns") // it names an element that does not exist
    table.element.dispatchEvent(new CustomEvent("table-built", { detail: table, bubbles: true, composed: true }))
  })

  holder.addEventListener("focus", ({ relatedTarget }) => {
    const isLeaving = relatedTarget instanceof Node && holder.contains(relatedTarget)
    if (isLeaving || !holder.matches(":focus-visible")) return
    const visible = table.getRows("visible")
    focus(table.getSelectedRows().find((row) => visible.includes(row)) ?? visible[0])
  })

  holder.addEventListener("keydown", (event) => {
    const button = /** @type {HTMLButtonElement} */ (event.target)
    const element = button.closest(".tabulator-row")
    if (!element || event.ctrlKey || event.metaKey || event.altKey) return
    const buttons = buttonsOf(element)
    const position = buttons.indexOf(button)
    const sideways = { ArrowLeft: -1, ArrowRight: 1, Tab: event.shiftKey ? -1 : 1 }[event.key]
    const page = Math.floor(holder.clientHeight / element.clientHeight)
    const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity }[event.key]
    if (sideways && buttons[position + sideways]) {
      buttons[position + sideways].focus()
      event.preventDefault()
    } else if (event.key === "Tab" && event.shiftKey) {
      holder.focus() // the browser then goes on to what comes before the rows
    } else if (down) {
      const rows = table.getRows("active")
      const next = rows.indexOf(table.getRow(element)) + down
      focus(rows[Math.max(0, Math.min(next, rows.length - 1))], position)
      event.preventDefault()
    }
  })
}

/** @param {Element} row */
function buttonsOf(row) {
  return [...row.querySelectorAll("button")].filter((button) => button.offsetWidth)
}
