// The frame of a table: it loads Tabulator when first needed, and works the two buttons.

// @ts-types="./markup.d.ts"
import { mountMarkup } from "./markup.js"

/** @typedef {import("./markup.d.ts").Model & { library: string }} Model */
/** @typedef {import("./markup.d.ts").Channel} Channel */
/** @typedef {import("./tabulator.d.ts").Table} Table */
/** @typedef {{ model: { tags: string[] }, setData(): void, _lastVerticalScrollbarTopPosition: number }} WidgetView */

/**
 * @param {Model} model
 * @param {Channel} channel
 */
async function loadLibrary(model, channel) {
  if ("Tabulator" in globalThis) return
  // In a notebook the answer comes before the script, so wait for the script itself.
  const arrived = new Promise((resolve) => model.on("library", () => model.library && resolve(null)))
  channel.send("library")
  if (!model.library) await arrived
  // Hiding a notebook's module loader makes the script set its global, which Panel needs.
  if (!("Tabulator" in globalThis)) new Function("exports", "define", model.library)()
}

/**
 * @param {HTMLElement} root
 * @param {Channel} channel
 */
function connectTools(root, channel) {
  /** @type {Table | undefined} */
  let table
  /** @param {string} selector */
  const tool = (selector) => /** @type {HTMLElement} */ (root.querySelector(`.table-tools ${selector}`))

  root.addEventListener("table-built", (event) => {
    const built = table = /** @type {CustomEvent<Table>} */ (event).detail
    tool("span").textContent = ""
    built.on("dataFiltered", (filters, rows) => {
      const [some, all] = [rows.length, built.getDataCount()].map((n) => n.toLocaleString("en"))
      tool("span").textContent = filters.length ? `${some} of ${all}` : ""
    })
  })

  root.addEventListener("click", ({ target }) => {
    if (!table?.element.isConnected) return
    if (target === tool("[name=download]")) {
      channel.send("download", table.getRows("active").map((row) => row.getIndex()))
    } else if (target === tool("[name=filter]")) {
      const opens = tool("[name=filter]").ariaExpanded === "false"
      tool("[name=filter]").ariaExpanded = String(opens)
      const inputs = [...table.element.querySelectorAll("input")]
      if (opens) inputs[0]?.focus()
      // A filter that is folded away must not go on hiding rows.
      for (const input of opens ? [] : inputs) {
        input.value = ""
        input.dispatchEvent(new Event("input"))
      }
    }
  })
}

/**
 * Scroll to the selection, and to the top after sorting. Keep the rows in place when the text resizes.
 * @param {Table} table
 * @param {WidgetView} widget
 */
function connectScrolling(table, widget) {
  const holder = /** @type {HTMLElement} */ (table.element.querySelector(".tabulator-tableholder"))

  /** A frame after it draws, Panel scrolls back to where it last saw the rows. @param {() => unknown} scroll */
  function insist(scroll) {
    const once = () => {
      if (!holder.isConnected) return
      scroll()
      widget._lastVerticalScrollbarTopPosition = holder.scrollTop
    }
    once()
    requestAnimationFrame(once)
  }

  const scrollToRow = table.scrollToRow
  table.scrollToRow = (...where) => Promise.resolve(insist(() => scrollToRow(...where)))
  table.on("headerClick", () => insist(() => (holder.scrollTop = 0)))

  // The text grows with the window, but Tabulator keeps the heights of the rows that it has seen.
  let textSize = getComputedStyle(holder).fontSize
  new ResizeObserver(() => {
    const before = textSize
    textSize = getComputedStyle(holder).fontSize || before
    if (textSize === before) return
    table.redraw(true)
    const [selected] = table.getSelectedRows()
    if (selected) table.scrollToRow(selected.getIndex(), "center", false)
  }).observe(holder)
}

/**
 * @param {{ model: Model, view: { child_views: { child_views: WidgetView[] }[] } }} props
 * @returns {HTMLElement}
 */
export function render({ model, view }) {
  const [box] = model.get_child("parts")
  return mountMarkup({ model }, (root, channel) => {
    loadLibrary(model, channel).then(() => channel.send("ready"))
    connectTools(root, channel)
    root.addEventListener("table-built", (event) => {
      const table = /** @type {CustomEvent<Table>} */ (event).detail
      const [widget] = view.child_views[0].child_views
      table.element.ariaLabel = widget.model.tags[0]
      connectScrolling(table, widget)
      // Panel drops values that arrive while it builds the table.
      if (widget.model.tags.includes("updated")) widget.setData()
    })
    return () => root.querySelector("panel-part")?.append(box)
  })
}
