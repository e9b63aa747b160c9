// The lines, rings and tints of which the patches' picture is made.

/** @import { Circle } from "./network-patches.d.ts" */

/**
 * The colour mixed into white. It is opaque, so that links pass behind a patch.
 * @param {string} colour
 * @param {number} share
 */
export function tint(colour, share) {
  return `rgb(${[1, 3, 5].map((at) => 255 - share * (255 - parseInt(colour.slice(at, at + 2), 16)))})`
}

/**
 * A straight line from rim to rim.
 * @param {CanvasRenderingContext2D} context
 * @param {Circle} a
 * @param {Circle} b
 * @param {number} width
 */
export function line(context, a, b, width) {
  const length = Math.hypot(b.x - a.x, b.y - a.y)
  const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length]
  context.beginPath()
  context.moveTo(a.x + dx * a.r, a.y + dy * a.r)
  context.lineTo(b.x - dx * b.r, b.y - dy * b.r)
  context.lineWidth = width
  context.stroke()
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Circle} circle
 * @param {string} colour
 * @param {number} width
 */
export function ring(context, { x, y, r }, colour, width) {
  context.beginPath()
  context.arc(x, y, r + width / 2, 0, 2 * Math.PI)
  context.strokeStyle = colour
  context.lineWidth = width
  context.stroke()
}

/**
 * Stroke the current path with a white edge, which sets it off from whatever it crosses.
 * @param {CanvasRenderingContext2D} context
 * @param {string} colour
 * @param {number} width
 */
export function strokeOnWhite(context, colour, width) {
  Object.assign(context, { strokeStyle: "white", lineWidth: width + 2.5 }).stroke()
  Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke()
}
