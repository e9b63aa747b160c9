// Which rate in Why the visitor points at: with the mouse, with the keyboard, or by a click or tap that holds it.

export class Pointing {
  /** @type {HTMLElement | null} */
  hovered = null
  /** @type {HTMLElement | null} */
  focused = null
  /** @type {HTMLElement | null} */
  held = null

  /**
   * @param {HTMLElement} root
   * @param {(rule: string | null, isTap: boolean) => void} light
   */
  constructor(root, light) {
    this.root = root
    this.light = light
    // A finger does not hover, and a panel that opens under a resting mouse should light nothing.
    root.addEventListener("pointermove", (event) => event.pointerType !== "touch" && this.point({ hovered: rateAt(event) }))
    root.addEventListener("pointerleave", () => this.point({ hovered: null }))
    root.addEventListener("focusin", (event) => root.querySelector(":focus-visible") && this.point({ focused: rateAt(event), hovered: null }))
    root.addEventListener("focusout", () => this.point({ focused: null }))
    root.addEventListener("click", (event) => {
      const rate = rateAt(event)
      // The second click of a double click may have been meant for the bar that opened Why.
      if (event.detail < 2 || rate === this.held) this.point({ held: rate === this.held ? null : rate }, Boolean(rate))
    })
  }

  /**
   * @param {Partial<Record<"hovered" | "focused" | "held", HTMLElement | null>>} change
   * @param {boolean} isTap
   */
  point(change, isTap = false) {
    Object.assign(this, change)
    const rate = this.hovered ?? this.focused ?? this.held
    for (const each of this.root.querySelectorAll("[data-edges]")) each.classList.toggle("lit", each === rate)
    this.light(rate?.dataset.edges ?? null, isTap)
  }

  clear() {
    this.point({ hovered: null, focused: null, held: null })
  }
}

/**
 * @param {Event} event
 * @returns {HTMLElement | null}
 */
function rateAt({ target }) {
  return target instanceof Element ? target.closest("[data-edges]") : null
}
