// The worksheet's answer field: it sends what is typed, and keeps the keyboard where the work is.

// @ts-types="../../../ui/scripts/markup.d.ts"
import { ancestorAcrossShadows, mountMarkup } from "../../../ui/scripts/markup.js"

/**
 * Type a character that a phone's keypad lacks. A minus goes in front, or is taken away again.
 * @param {HTMLInputElement} field
 * @param {string} character
 */
function typeInto(field, character) {
  const end = field.value.length
  if (character !== "−") field.setRangeText(character, field.selectionStart ?? end, field.selectionEnd ?? end, "end")
  else field.value = /^[-−]/.test(field.value) ? field.value.slice(1) : character + field.value
  field.focus()
}

/**
 * @param {{ model: import("../../../ui/scripts/markup.d.ts").Model }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    const field = () => root.querySelector("input")
    /** @param {string} selector */
    const shown = (selector) => /** @type {HTMLElement | null} */ (root.querySelector(`${selector}:not([hidden])`))
    /** @param {Event} event */
    const characterOf = (event) => /** @type {Element} */ (event.target).getAttribute("data-types")
    let isInUse = false
    let last = ""

    root.addEventListener("submit", (event) => {
      event.preventDefault()
      channel.send("answer", field()?.value)
    })
    // The field keeps the focus, so that the keypad stays open.
    root.addEventListener("mousedown", (event) => characterOf(event) && event.preventDefault())
    root.addEventListener("click", (event) => {
      const [input, character] = [field(), characterOf(event)]
      if (input && character) typeInto(input, character)
      // A double click on Next would skip the question that it has just opened.
      if (event.detail === 2 && event.target === shown(".next")) event.stopPropagation()
      isInUse = true
    }, true)
    root.addEventListener("keydown", (event) => event.key === "Enter" && event.repeat && event.preventDefault())

    /**
     * A presenter's remote shows the answer, and then goes on.
     * @param {KeyboardEvent} event
     */
    const onKey = (event) => {
      if (!["PageDown", "PageUp"].includes(event.key) || !ancestorAcrossShadows(root, ".presenting")) return
      event.preventDefault()
      const button = event.key === "PageUp" ? shown(".back") : shown("[data-action=show]") ?? shown(".next")
      if (root.isConnected && !channel.busy && !event.repeat) button?.click()
    }
    addEventListener("keydown", onKey)
    model.on("remove", () => removeEventListener("keydown", onKey))

    return () => {
      const { page, open } = shown(".worksheet")?.dataset ?? {}
      const input = field()
      if (isInUse) shown(".feedback:not(:empty)")?.scrollIntoView({ block: "nearest" })
      if (last !== `${page} ${open}`) {
        if (input) input.value = ""
        // On a phone, the keypad would cover the question before it has been read.
        const takesFocus = isInUse && !matchMedia("(pointer: coarse)").matches
        if (takesFocus) (open ? input ?? shown(".entry button") : shown(".next") ?? shown(".back"))?.focus({ preventScroll: true })
      }
      last = `${page} ${open}`
      isInUse = false
    }
  })
}
