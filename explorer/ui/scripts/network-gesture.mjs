// Panning by mouse or finger, and pinching. A finger that sets off up or down scrolls the page instead.

/** @typedef {[number, number]} Point */
/** @typedef {{ pans: boolean, panBy(x: number, y: number): void, zoomBy(factor: number, x: number, y: number): void }} Camera */

export class Gesture {
  /** Where each pointer that is down was last. @type {Map<number, Point>} */
  pointers = new Map()
  /** Where a finger came down, until it turns out to be no tap. @type {Point | null} */
  tap = null
  byFinger = false
  /** Whether a second finger has joined since the first came down. */
  isPinch = false

  /**
   * @param {HTMLElement} element
   * @param {Camera} camera
   */
  constructor(element, camera) {
    this.camera = camera
    element.addEventListener("pointerover", (event) => (this.byFinger = event.pointerType === "touch"))
    element.addEventListener("pointerdown", (event) => {
      if (event.isPrimary) this.pointers.clear()
      this.pointers.set(event.pointerId, [event.offsetX, event.offsetY])
      this.isPinch = !event.isPrimary
      this.tap = this.byFinger && !this.isPinch ? [event.offsetX, event.offsetY] : null
      element.setPointerCapture(event.pointerId)
    })
    element.addEventListener("pointermove", (event) => this.move(event.pointerId, [event.offsetX, event.offsetY]))
    element.addEventListener("pointercancel", () => (this.tap = null))
    element.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId))
    // Safari would scroll the page with two fingers as well.
    element.addEventListener("touchmove", (event) => this.isPinch && event.cancelable && event.preventDefault(), { passive: false })
  }

  /** The pixels by which the pointer may slip during a click, or miss a node. */
  get tolerance() {
    return this.byFinger ? 14 : 5
  }

  /**
   * @param {number} id
   * @param {Point} to
   */
  move(id, to) {
    const from = this.pointers.get(id)
    if (!from || (this.tap && distance(this.tap, to) < this.tolerance)) return
    this.tap = null
    this.pointers.set(id, to)
    const other = [...this.pointers.values()].find((point) => point !== to)
    if (other) {
      // The picture follows the middle of the two fingers, and grows with their distance.
      const factor = Math.max(distance(other, to), 1) / Math.max(distance(other, from), 1)
      const [before, after] = [from, to].map((point) => [(point[0] + other[0]) / 2, (point[1] + other[1]) / 2])
      this.camera.panBy(after[0] - before[0], after[1] - before[1])
      this.camera.zoomBy(factor, after[0], after[1])
    } else if (this.camera.pans) this.camera.panBy(to[0] - from[0], to[1] - from[1])
  }
}

/**
 * @param {Point} a
 * @param {Point} b
 */
function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1])
}
