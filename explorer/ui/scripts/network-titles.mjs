// The text on the communities' patches. It keeps its size, so zooming in makes room for more.

/** @import { Box, Camera, Circle, Theme } from "./network-patches.d.ts" */

const LINE = 14
/** Beyond this width the text grows with the picture, as the page's does on a projector. */
const [USUAL_WIDTH, MOST_GROWTH] = [850, 1.4]
/** A title reaches over its patch's rim, unless that is tiny, which shows whose it is. */
const [OVERLAP, MOST_INSET] = [2, 6]

export class Titles {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Camera} camera
   * @param {Theme} theme
   */
  constructor(context, camera, theme) {
    this.context = context
    this.camera = camera
    this.theme = theme
    this.unit = Math.min(Math.max(camera.width / USUAL_WIDTH, 1), MOST_GROWTH)
    /** @type {(Box & { community: number })[]} */
    this.boxes = []
  }

  /**
   * Write a framed title on the patch's `side`, or on another if that one is taken.
   * @param {number} community
   * @param {string[]} lines
   * @param {Circle} circle
   * @param {number[]} side
   * @param {string} colour
   */
  framed(community, lines, circle, side, colour) {
    const { context, theme, camera, unit } = this
    context.font = `bold ${12 * unit}px ${theme.font}`
    const wide = Math.max(...lines.map((line) => context.measureText(line).width)) + 10
    const tall = unit * (LINE * lines.length + 3)
    const box = [side, [0, -1], [0, 1], [1, 0], [-1, 0]]
      .map((way) => beside(circle, way, wide, tall))
      .map((box) => shiftedInto(box, camera))
      .find((box) => this.isFree(box))
    if (!box) return
    this.fill(community, box, "white")
    context.strokeStyle = colour
    context.lineWidth = 1.2
    context.stroke()
    lines.forEach((line, k) => {
      context.font = `${k ? "" : "bold "}${12 * unit}px ${theme.font}`
      context.fillText(line, box.left + wide / 2, box.top + unit * (LINE * (k + 1) - 1.5))
    })
  }

  /**
   * Write one quiet line, if it is not much wider than the patch and hides no other text.
   * @param {number} community
   * @param {string} text
   * @param {Circle} circle
   * @param {number[]} side
   */
  plain(community, text, circle, side) {
    const { context, theme, camera, unit } = this
    // Off the centre, it stands among the members' names, and must differ from them.
    context.font = `${side.some(Boolean) ? "bold " : ""}${10.5 * unit}px ${theme.font}`
    const wide = context.measureText(text).width + 5
    const box = beside(circle, side, wide, unit * (LINE - 1))
    const isInside = box.left >= 0 && box.top >= 0 && box.right <= camera.width && box.bottom <= camera.height
    if (wide > 3.2 * circle.r || !isInside || !this.isFree(box)) return
    this.fill(community, box, "#ffffffd9")
    context.fillText(text, box.left + wide / 2, box.bottom - 3 * unit)
  }

  /** @param {Box} box */
  isFree({ left, top, right, bottom }) {
    return this.boxes.every((box) => box.right < left || box.left > right || box.bottom < top || box.top > bottom)
  }

  /**
   * @param {number} community
   * @param {Box} box
   * @param {string} colour
   */
  fill(community, box, colour) {
    const { context } = this
    this.boxes.push({ ...box, community })
    context.beginPath()
    context.roundRect(box.left, box.top, box.right - box.left, box.bottom - box.top, 4)
    context.fillStyle = colour
    context.fill()
    context.fillStyle = this.theme.ink
    context.textAlign = "center"
  }
}

/**
 * The box that touches the circle's rim in this direction, or lies on its centre for [0, 0].
 * @param {Circle} circle
 * @param {number[]} direction
 * @param {number} wide
 * @param {number} tall
 * @returns {Box}
 */
function beside({ x, y, r }, [dx, dy], wide, tall) {
  const reach = r < 14 ? r + OVERLAP : r - Math.min(0.1 * r, MOST_INSET)
  const left = x + dx * reach + Math.sign(dx) * (wide / 2 - OVERLAP) - wide / 2
  const top = y + dy * reach + Math.sign(dy) * (tall / 2 - OVERLAP) - tall / 2
  return { left, top, right: left + wide, bottom: top + tall }
}

/**
 * @param {Box} box
 * @param {Camera} camera
 * @returns {Box}
 */
function shiftedInto({ left, top, right, bottom }, { width, height }) {
  const dx = Math.max(1 - left, 0) + Math.min(width - 1 - right, 0)
  const dy = Math.max(1 - top, 0) + Math.min(height - 1 - bottom, 0)
  return { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy }
}
