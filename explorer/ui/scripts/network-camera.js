// Zoom and pan: from the layout's page to the canvas's pixels.

import { Gesture } from "./network-gesture.mjs"

const MARGIN = 12
const MOST_ZOOM = 200

class Camera {
  constructor(element, onChange) {
    Object.assign(this, { onChange, page: [1, 1], width: 1, height: 1, zoom: 1, pans: true, centre: [0.5, 0.5] })
    element.addEventListener("wheel", (event) => {
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1)
      // With nothing left to zoom out of, the wheel scrolls the page as usual.
      if (pixels > 0 && this.zoom === 1) return
      event.preventDefault()
      this.zoomBy(Math.exp(-Math.min(Math.max(pixels, -120), 120) / 400), event.offsetX, event.offsetY)
    }, { passive: false })
    element.addEventListener("dblclick", () => this.zoomBy(0))
    this.gesture = new Gesture(element, this)
  }

  /** Then nodes are enlarged, so that their labels still fit. */
  get isSmall() {
    return this.fit < 0.6
  }

  /** Pixels per unit of the page when all of it shows. */
  get fit() {
    const [across, down] = this.page
    return Math.max(0.05, Math.min((this.width - 2 * MARGIN) / across, (this.height - 2 * MARGIN) / down))
  }

  get scale() {
    return this.fit * this.zoom
  }

  toScreen(x, y) {
    return [this.width / 2 + this.scale * (x - this.centre[0]), this.height / 2 + this.scale * (y - this.centre[1])]
  }

  toPage(x, y) {
    return [this.centre[0] + (x - this.width / 2) / this.scale, this.centre[1] + (y - this.height / 2) / this.scale]
  }

  project({ x, y, radii }, mostRadius, enlargement) {
    const { scale, fit, zoom } = this
    const [left, top] = this.toScreen(0, 0)
    // Nodes grow more slowly than distances, so that zooming in opens up a crowd.
    const largest = radii.reduce((a, b) => Math.max(a, b), 0)
    const growth = fit * Math.min(enlargement * zoom ** 0.6, Math.max(1, 26 / largest), mostRadius / largest)
    return {
      x: x.map((value) => left + scale * value),
      y: y.map((value) => top + scale * value),
      r: radii.map((value) => growth * value),
    }
  }

  /** Keeps the point under (x, y) in place. A factor of 0 shows the whole page again. */
  zoomBy(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.scale
    this.zoom = Math.min(Math.max(this.zoom * factor, 1), MOST_ZOOM)
    if (this.zoom === 1) this.centre = this.page.map((side) => side / 2)
    const shift = this.zoom === 1 ? 0 : 1 - this.scale / before
    this.panBy(shift * (x - this.width / 2), shift * (y - this.height / 2))
  }

  /** Bring a point of the page into view, unless it is in view. */
  reveal(...point) {
    const [x, y] = this.toScreen(...point)
    if (x < 0 || y < 0 || x > this.width || y > this.height) this.panBy(this.width / 2 - x, this.height / 2 - y)
  }

  panBy(...pixels) {
    this.centre = this.centre.map((value, axis) =>
      Math.min(Math.max(value - pixels[axis] / this.scale, 0), this.page[axis]),
    )
    this.onChange()
  }
}
