// Lets a presenter's remote, or the arrow keys, step through a lesson that has no playback controls.

// @ts-types="../../../ui/scripts/markup.d.ts"
import { ancestorAcrossShadows, mountMarkup } from "../../../ui/scripts/markup.js"
// @ts-types="../../../ui/scripts/keys.d.ts"
import { takeKey } from "../../../ui/scripts/keys.js"
import { DoubleClicks } from "../../../ui/scripts/player-clicks.mjs"

const KEYS = ["PageDown", "PageUp", "ArrowRight", "ArrowLeft"]
const clicks = new DoubleClicks(document.documentElement)

/**
 * @param {{ model: import("../../../ui/scripts/markup.d.ts").Model }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      const action = KEYS.includes(event.key) && takeKey(event, root, ancestorAcrossShadows(root, ".app"))
      if (action && !event.repeat) channel.send(...action)
    }
    addEventListener("keydown", onKey, true)
    model.on("remove", () => removeEventListener("keydown", onKey, true))
    // By the second click of a double click, such a button already stands for the next question.
    root.addEventListener("click", (event) => {
      if (clicks.isRepeat && event.target instanceof Element && event.target.closest("[data-once]")) event.stopPropagation()
    }, true)
  })
}
