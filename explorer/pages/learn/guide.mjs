// Keeps the student's progress in the browser's storage, and brings a lesson's new text into view.

// @ts-types="../../ui/scripts/markup.d.ts"
import { mountMarkup } from "../../ui/scripts/markup.js"

/** The number is the format's version. The value maps the keys of progress.py to its records. */
const STORAGE_KEY = "lpaf-learn-1"
const MAX_RECORDS = 100

/** @returns {Record<string, unknown>} */
function storedRecords() {
  try {
    const records = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}")
    return records?.constructor === Object ? records : {}
  } catch {
    return {}
  }
}

/**
 * Other tabs write too, so only what has changed is replaced.
 * @param {{ drop?: string, records?: Record<string, unknown> }} change `drop` is the start of the keys to remove.
 */
function store({ drop, records = {} }) {
  const isKept = (/** @type {string} */ key) => !(key in records) && (drop === undefined || !key.startsWith(drop))
  const all = [...Object.entries(storedRecords()).filter(([key]) => isKept(key)), ...Object.entries(records)]
  try {
    if (all.length) localStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(all.slice(-MAX_RECORDS))))
    else localStorage.removeItem(STORAGE_KEY)
  } catch {
    // The storage is blocked or full. The server still remembers for as long as the tab is open.
  }
}

/**
 * @param {{ model: import("../../ui/scripts/markup.d.ts").Model & { to_store: string } }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    model.on("to_store", () => store(JSON.parse(model.to_store)))
    channel.send("recall", JSON.stringify(storedRecords()))
    /** @type {DOMStringMap} */
    let before = {}
    return () => {
      const text = root.querySelector(".text")
      if (!(text instanceof HTMLElement)) return
      const now = { ...text.dataset }
      const closing = text.querySelector(".afterwards")
      // On a phone, Next lesson is at the foot of the page.
      if (before.scrollFor && now.scrollFor !== before.scrollFor) root.querySelector("nav")?.scrollIntoView({ block: "nearest" })
      if (closing instanceof HTMLElement && now.justDone && !before.justDone) text.scrollTop = closing.offsetTop
      if (now.clearing && !before.clearing) /** @type {HTMLElement} */ (root.querySelector(".clearing > :last-child")).focus()
      before = now
    }
  })
}
