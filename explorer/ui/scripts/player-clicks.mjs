// Keeps the second click of a double click from acting on what the first one brought up.

/** The actions that change what lies under the pointer, or what a click there means. */
const GUARDED = ["guess", "node", "jump", "why", "close-why", "close-probe", "force", "undo"]
/** Browsers do not count taps as they do clicks. Two this near, in milliseconds and pixels, are a double tap. */
const TAP_TIME = 350
const TAP_REACH = 24

export class DoubleClicks {
  isRepeat = false
  first = { press: "", wasAsking: false }
  /** @type {PointerEvent | undefined} */
  last

  /** @param {HTMLElement} grid */
  constructor(grid) {
    grid.addEventListener("pointerdown", (event) => {
      const { last } = this
      const isNear = last && event.timeStamp - last.timeStamp < TAP_TIME && Math.hypot(event.x - last.x, event.y - last.y) < TAP_REACH
      this.isRepeat = event.pointerType === "touch" && Boolean(isNear)
      this.last = event
    }, true)
    grid.addEventListener("mousedown", (event) => (this.isRepeat ||= event.detail > 1), true)
    grid.addEventListener("keydown", () => (this.isRepeat = false), true)
  }

  /**
   * Quick clicks on one button all count, unless they would answer or pass a question unseen.
   * @param {string} action
   * @param {unknown} value
   * @param {boolean} isAsking
   */
  admits(action, value, isAsking) {
    if (!GUARDED.includes(action)) return true
    const [press, isRepeat] = [`${action} ${value}`, this.isRepeat]
    this.isRepeat = false
    if (!isRepeat) this.first = { press, wasAsking: isAsking }
    const meetsQuestion = (isAsking || this.first.wasAsking) && press !== "jump back"
    return !isRepeat || (action === "jump" && press === this.first.press && !meetsQuestion)
  }
}
