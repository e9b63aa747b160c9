// Lights the edges that a rate counts, with one mark for each edge end in its numerator.
//
// A rule names them in a few words: "exit 5" is the exit of label 5. "exit 5 move 3 5" is the same
// after node 3 has taken label 5, and "flow 5 merge 7 5" is the flow after label 7 has joined 5.
// The kinds are "flow", "exit", "enter", "exit+flow", and "all" for the exits of all labels.

/** @import { Geometry, Moment, Picture } from "./network-picture.d.ts" */

/**
 * A stretch of the edge from node `u` to node `v`, as shares of its visible length.
 * @typedef {{ u: number, v: number, from: number, to: number, tip: "dot" | "arrow" }} Mark
 */

/** Above this many marks, they are drawn thinner. */
const MOST_BOLD_MARKS = 200
/** @type {Record<string, string>} */
const TITLES = { flow: "Flow", exit: "Exit", enter: "Enter", "exit+flow": "Exit + flow", all: "All exits" }

export class Counted {
  /** @type {Mark[]} */
  marks = []

  /**
   * @param {string} rule
   * @param {Geometry} geometry
   * @param {Moment} moment
   */
  constructor(rule, geometry, moment) {
    const [kind, label, change, which, taken] = rule.split(" ")
    const labels = moment.labels.map((own, i) => (change && (change === "move" ? i : own) === Number(which) ? Number(taken) : own))
    const spotlight = kind === "all" ? null : Number(label)
    /** What to paint in the moment's place, in which only the marks are orange. */
    this.moment = { ...moment, labels, spotlight, visited: null, near: [], merging: [], active: "" }
    geometry.sources.forEach((u, edge) => {
      const v = geometry.targets[edge]
      this.marks.push(...(geometry.directed ? arcMarks : endMarks)(kind, labels, spotlight, u, v))
      if (!geometry.directed && u !== v) this.marks.push(...endMarks(kind, labels, spotlight, v, u))
    })
    const of = spotlight === null ? "" : ` of label ${(geometry.labelNames ?? geometry.names)[spotlight].replace(/^(.{23}).{2,}/u, "$1…")}`
    this.title = `${TITLES[kind]}${of}, ${change ? "after" : "before"}: ${this.amount(geometry)}`
  }

  /** @param {Geometry} geometry */
  amount({ rastered, directed, widths }) {
    if (rastered) return "too large a network to light edges"
    const { length } = this.marks
    const isWeighted = widths.some((width) => width !== widths[0])
    const times = directed ? ", each by its flow" : isWeighted ? ", each by its weight" : ""
    return `${length} ${directed ? "link" : "edge end"}${length === 1 ? "" : "s"}${length > 1 ? times : ""}`
  }

  /**
   * The label's own nodes are painted again over the lines, to stay legible, but hide no tip.
   * @param {CanvasRenderingContext2D} context
   * @param {Picture} picture
   * @param {{ ink: string, look: string, font: string }} theme
   * @param {(node: number) => void} paintNode
   */
  paint(context, picture, theme, paintNode) {
    const lineWidth = Math.max(1.2, (this.marks.length > MOST_BOLD_MARKS ? 1.2 : 2.4) * picture.unit)
    const pen = { strokeStyle: theme.look, fillStyle: theme.look, lineWidth }
    const { labels, spotlight } = this.moment
    context.save()
    Object.assign(context, pen, { globalAlpha: 1, textAlign: "center" })
    for (const mark of this.marks) paintMark(context, picture, mark, "line")
    labels.forEach((label, i) => label === (spotlight ?? label) && paintNode(i))
    Object.assign(context, pen)
    for (const mark of this.marks) paintMark(context, picture, mark, "tip")
    const size = Math.max(13, 15 * picture.unit)
    Object.assign(context, { font: `bold ${size}px ${theme.font}`, textAlign: "left", textBaseline: "middle", fillStyle: theme.ink })
    const width = Math.min(context.measureText(this.title).width, picture.width - 2 * size)
    context.beginPath()
    context.roundRect(4, 2, width + size, 1.7 * size, 0.4 * size)
    context.fill()
    context.fillStyle = "white"
    context.fillText(this.title, 4 + size / 2, 2 + 0.9 * size, width)
    context.restore()
  }
}

/**
 * The marks for the end at `u` of an undirected edge. Flow has the near half, and an exit an arrow,
 * so that an end which counts in both has two marks.
 * @param {string} kind
 * @param {number[]} labels
 * @param {number | null} label
 * @param {number} u
 * @param {number} v
 * @returns {Mark[]}
 */
function endMarks(kind, labels, label, u, v) {
  const crosses = labels[u] !== labels[v]
  if (kind === "all") return crosses ? [{ u, v, from: 0, to: 0.48, tip: "arrow" }] : []
  if (labels[u] !== label) return []
  /** @type {Mark[]} */
  const marks = kind === "exit" ? [] : [{ u, v, from: 0, to: 0.36, tip: "dot" }]
  if (crosses && kind !== "flow") marks.push({ u, v, from: marks.length ? 0.55 : 0, to: 1, tip: "arrow" })
  return marks
}

/**
 * The marks for a directed edge. A community's flow is what arrives at its nodes.
 * @param {string} kind
 * @param {number[]} labels
 * @param {number | null} label
 * @param {number} u
 * @param {number} v
 * @returns {Mark[]}
 */
function arcMarks(kind, labels, label, u, v) {
  const [starts, ends] = [labels[u] === label, labels[v] === label]
  /** @type {Record<string, boolean>} */
  const counts = { all: labels[u] !== labels[v], flow: ends, exit: starts && !ends, enter: ends && !starts, "exit+flow": starts || ends }
  return counts[kind] ? [{ u, v, from: 0, to: 1, tip: "arrow" }] : []
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {Mark} mark
 * @param {"line" | "tip"} part
 */
function paintMark(context, { x, y, r }, { u, v, from, to, tip }, part) {
  const thickness = context.lineWidth
  context.beginPath()
  if (u === v) {
    // The part of the self-loop that shows beside its node.
    context.arc(x[u] + 0.8 * r[u], y[u] - 0.8 * r[u], 0.65 * r[u], -0.9 * Math.PI, 0.4 * Math.PI)
    return context.stroke()
  }
  const length = Math.hypot(x[v] - x[u], y[v] - y[u]) || 1
  const [dx, dy] = [(x[v] - x[u]) / length, (y[v] - y[u]) / length]
  const visible = Math.max(length - r[u] - r[v], 2)
  /** @type {(along: number, aside?: number) => [number, number]} */
  const at = (along, aside = 0) => [x[u] + dx * (r[u] + along) - dy * aside, y[u] + dy * (r[u] + along) + dx * aside]
  const end = to * visible
  const head = tip === "arrow" ? Math.min(3.4 * thickness, (to - from) * visible) : 0
  if (part === "line") {
    context.moveTo(...at(from * visible))
    context.lineTo(...at(end - 0.8 * head))
    return context.stroke()
  }
  if (tip === "dot") context.arc(...at(end), Math.max(thickness / 2, Math.min(1.4 * thickness, 0.12 * visible)), 0, 2 * Math.PI)
  else for (const point of [at(end), at(end - head, head / 2), at(end - head, -head / 2)]) context.lineTo(...point)
  context.fill()
}
