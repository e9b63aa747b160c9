// Shows the server's HTML, with a Panel object such as a chart or a table in each of its slots.

// @ts-types="./markup.d.ts"
import { mountMarkup } from "./markup.js"

// Bokeh's axes take 1em for 13 pixels and cannot read calc(). A registered length resolves to pixels.
try {
  CSS.registerProperty({ name: "--axis-text", syntax: "<length>", inherits: true, initialValue: "12px" })
} catch {
  // Another view has registered it.
}

/**
 * @param {{ model: import("./markup.d.ts").Model }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  const parts = model.get_child("parts")
  // Panel builds only the parts that are in the page, so those without a slot wait here.
  const unplaced = Object.assign(document.createElement("div"), { hidden: true })
  const view = mountMarkup({ model }, (root) => () => {
    parts.forEach((part, index) => {
      const parent = root.querySelector(`[data-slot="${index}"] > panel-part`) ?? unplaced
      if (part.parentElement !== parent) parent.append(part)
    })
  })
  const both = Object.assign(document.createElement("div"), { className: "view" })
  both.append(view, unplaced)
  return both
}
