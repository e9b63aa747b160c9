// Copies the citation, and closes its panel on Escape.

// @ts-types="../ui/scripts/markup.d.ts"
import { mountMarkup } from "../ui/scripts/markup.js"

/**
 * @param {HTMLElement} button
 * @param {HTMLElement} text
 */
async function copy(button, text) {
  try {
    await navigator.clipboard.writeText(text.innerText)
    button.textContent = "Copied"
  } catch {
    // The clipboard is closed to a page that is reached over plain HTTP.
    getSelection()?.selectAllChildren(text)
    button.textContent = "Selected: press Ctrl-C"
  }
  setTimeout(() => (button.textContent = "Copy"), 2500)
}

/**
 * @param {{ model: import("../ui/scripts/markup.d.ts").Model }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    root.addEventListener("click", ({ target }) => {
      const text = root.querySelector(".text")
      if (target instanceof HTMLElement && target.matches(".copy") && text instanceof HTMLElement) copy(target, text)
    })
    /** @param {KeyboardEvent} event */
    const onEscape = ({ key }) => key === "Escape" && root.firstElementChild && channel.send("close")
    addEventListener("keydown", onEscape)
    model.on("remove", () => removeEventListener("keydown", onEscape))
    let wasOpen = false
    return () => {
      const panel = root.firstElementChild
      if (panel instanceof HTMLElement && !wasOpen) panel.focus({ preventScroll: true })
      wasOpen = panel !== null
    }
  })
}
