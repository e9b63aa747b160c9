// Drives the random walker by the clock and by the keys. Its steps are no run's, and the server draws them.

// @ts-types="../../../ui/scripts/markup.d.ts"
import { ancestorAcrossShadows, mountMarkup } from "../../../ui/scripts/markup.js"
// @ts-types="../../../ui/scripts/keys.d.ts"
import { takeKey } from "../../../ui/scripts/keys.js"
import { Clock } from "../../../ui/scripts/clock.mjs"

/**
 * @param {{ model: import("../../../ui/scripts/markup.d.ts").Model }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    const clock = new Clock(() => channel.send("tick"))
    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      const action = takeKey(event, root, ancestorAcrossShadows(root, ".app"))
      if (action && (!event.repeat || (event.key !== " " && !channel.busy))) channel.send(...action)
    }
    addEventListener("keydown", onKey, true)
    model.on("remove", () => {
      removeEventListener("keydown", onKey, true)
      clock.setDwell(0)
    })
    return () => clock.setDwell(Number(root.firstElementChild?.getAttribute("data-dwell")))
  })
}
