// A dotted term's explanation for a finger, which cannot hover. base.css shows it to a mouse and to keys.

const MARGIN = 8

/**
 * Open the explanation by its term, within the screen. The next touch anywhere closes it.
 * @param {HTMLElement} term
 */
export function explainTerm(term) {
  // A popover is clipped by no card, and lies outside the HTML that is patched.
  const tip = Object.assign(document.createElement("div"), { className: "tooltip", role: "tooltip", popover: "manual", textContent: term.dataset.tip })
  term.closest(".view")?.after(tip)
  tip.showPopover()
  const { left, top, bottom } = term.getBoundingClientRect()
  const { clientWidth } = document.documentElement
  const fitsBelow = bottom + tip.offsetHeight + 2 * MARGIN <= innerHeight
  const x = Math.max(MARGIN, Math.min(left, clientWidth - tip.offsetWidth - MARGIN))
  const y = fitsBelow ? bottom + MARGIN : Math.max(MARGIN, top - tip.offsetHeight - MARGIN)
  Object.assign(tip.style, { left: `${x + scrollX}px`, top: `${y + scrollY}px` })
  addEventListener("pointerdown", () => tip.remove(), { once: true, capture: true })
}
