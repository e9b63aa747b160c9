// Turns what the pointer and the keyboard do on the sheet into edits, which the server makes.

// @ts-types="../../ui/scripts/markup.d.ts"
import { ancestorAcrossShadows, mountMarkup } from "../../ui/scripts/markup.js"

/** @typedef {import("../../ui/scripts/markup.d.ts").Channel} Channel */
/** @typedef {{ x: number, y: number }} Point */

/** In pixels: how far a press may move and still be a click, and how near a finger must be to a node. */
const SLACK = 5
const FINGER = 22
const NUDGE = 15
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: { x: -1, y: 0 }, ArrowRight: { x: 1, y: 0 }, ArrowUp: { x: 0, y: -1 }, ArrowDown: { x: 0, y: 1 } }

/** @param {SVGElement} node */
const placeOf = (node) => ({ x: Number(node.dataset.x), y: Number(node.dataset.y) })
/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y)

class Sheet {
  /** @type {{ node?: SVGElement, edge: SVGElement | null, start: Point, isDrag: boolean } | null} */
  press = null
  /** @type {Point | undefined} */
  lastTap

  /**
   * @param {SVGSVGElement} svg
   * @param {Channel} channel
   */
  constructor(svg, channel) {
    this.svg = svg
    this.channel = channel
    svg.addEventListener("pointerdown", (event) => this.onDown(event))
    svg.addEventListener("pointermove", (event) => this.onMove(event))
    svg.addEventListener("pointerup", (event) => this.onUp(event))
    svg.addEventListener("pointercancel", () => this.endPress())
  }

  get nodes() {
    return [.../** @type {NodeListOf<SVGElement>} */ (this.svg.querySelectorAll(".node"))]
  }

  /** @param {PointerEvent} event */
  pointAt(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM()?.inverse())
    return { x, y }
  }

  /** @param {PointerEvent} event */
  nodeAt(event) {
    const point = this.pointAt(event)
    const finger = event.pointerType === "touch" ? FINGER / (this.svg.getScreenCTM()?.a ?? 1) : 0
    const reach = Math.max(Number(this.svg.dataset.radius) + 4, finger)
    const near = this.nodes.filter((node) => distance(placeOf(node), point) <= reach)
    return near.sort((a, b) => distance(placeOf(a), point) - distance(placeOf(b), point)).at(0)
  }

  /** @param {PointerEvent} event */
  onDown(event) {
    if (event.button || !event.isPrimary) return
    const edge = /** @type {SVGElement | null} */ (/** @type {Element} */ (event.target).closest(".edge"))
    this.press = { node: this.nodeAt(event), edge, start: { x: event.clientX, y: event.clientY }, isDrag: false }
    this.svg.setPointerCapture(event.pointerId)
  }

  /** @param {PointerEvent} event */
  onMove(event) {
    const { press } = this
    if (!press || !event.isPrimary) return
    press.isDrag ||= distance(press.start, { x: event.clientX, y: event.clientY }) > SLACK
    if (!press.node || !press.isDrag) return
    const under = this.nodeAt(event)
    const target = under === press.node ? undefined : under
    this.showDrag(placeOf(press.node), target ? placeOf(target) : this.pointAt(event), target)
  }

  /** @param {PointerEvent} event */
  onUp(event) {
    const { press, channel } = this
    if (!press || !event.isPrimary) return
    this.endPress()
    const [name, target] = [press.node?.dataset.name, this.nodeAt(event)?.dataset.name]
    if (name === undefined) {
      if (press.isDrag) return
      if (press.edge) channel.send("select", [press.edge.dataset.source, press.edge.dataset.target])
      else if (!this.repeats(event)) channel.send("tap", this.pointAt(event))
    } else if (!press.isDrag) channel.send("pick", name)
    else if (target !== undefined && target !== name) channel.send("link", [name, target])
    else channel.send("move", { name, ...this.pointAt(event) })
  }

  /**
   * The second click of a double click would put a node on top of the first's.
   * @param {PointerEvent} event
   */
  repeats(event) {
    const [last, tap] = [this.lastTap, { x: event.clientX, y: event.clientY }]
    this.lastTap = tap
    return Boolean(last && this.channel.busy && distance(last, tap) <= SLACK)
  }

  /**
   * @param {Point} from
   * @param {Point} to
   * @param {SVGElement} [target]
   */
  showDrag(from, to, target) {
    const values = { ".drag": { visibility: "visible" }, ".drag line": { x1: from.x, y1: from.y, x2: to.x, y2: to.y }, ".drag circle": { cx: to.x, cy: to.y } }
    for (const [selector, attributes] of Object.entries(values)) {
      for (const [name, value] of Object.entries(attributes)) this.svg.querySelector(selector)?.setAttribute(name, String(value))
    }
    for (const node of this.nodes) node.classList.toggle("target", node === target)
  }

  endPress() {
    this.press = null
    this.svg.querySelector(".drag")?.setAttribute("visibility", "hidden")
    for (const node of this.nodes) node.classList.remove("target")
  }

  /**
   * Do what a key asks for, and return whether it asked for anything.
   * @param {KeyboardEvent} event
   * @param {Element} target
   */
  onKey({ key, ctrlKey, metaKey, altKey, shiftKey, repeat }, target) {
    const { channel, nodes } = this
    const [here, letter, arrow] = [nodes.find((node) => node === target), key.toLowerCase(), ARROWS[key]]
    const name = here?.dataset.name
    if (altKey) return false
    if (ctrlKey || metaKey) {
      if (letter !== "z" && letter !== "y") return false
      channel.send(letter === "z" && !shiftKey ? "undo" : "redo")
    } else if (letter === "n") {
      if (!repeat) channel.send("add").then(() => requestAnimationFrame(() => this.nodes.at(-1)?.focus()))
    } else if (arrow && shiftKey && here) channel.send("nudge", { name, x: NUDGE * arrow.x, y: NUDGE * arrow.y })
    else if (arrow) nodes.at(here ? (nodes.indexOf(here) + arrow.x + arrow.y) % nodes.length : 0)?.focus()
    else if ((key === "Enter" || key === " ") && here) channel.send("pick", name)
    else if (key === "Delete" || key === "Backspace") channel.send("delete", name ?? "")
    else if (key === "Escape") channel.send("select", [])
    else if (/^[1-9]$/.test(key)) channel.send("weigh", key)
    else return false
    return true
  }
}

/**
 * @param {{ model: import("../../ui/scripts/markup.d.ts").Model }} props
 * @returns {HTMLElement}
 */
export function render({ model }) {
  return mountMarkup({ model }, (root, channel) => {
    /** @type {Sheet | undefined} */
    let sheet
    /** @param {KeyboardEvent} event */
    const onKey = (event) => {
      const path = event.composedPath()
      const [target, app] = [/** @type {Element} */ (path[0]), ancestorAcrossShadows(root, ".app")]
      // In a notebook, the keys are ours only while the focus is in the app.
      const isOurs = root.isConnected && app && (!app.matches(".embedded") || path.includes(app))
      const isTaken = target.matches("select, textarea, input:not([type=checkbox])") || path.some((each) => each instanceof Element && each.matches("[role=dialog], details[open]"))
      if (!isOurs || isTaken) return
      // While a node is selected, typing names it. A quick digit may be the weight of an edge still on its way.
      const field = root.querySelector("[data-action=rename]")
      const isText = (channel.busy ? /^[^\s\d]$/u : /^\S$/u).test(event.key) && !(event.ctrlKey || event.metaKey)
      if (field instanceof HTMLInputElement && isText) {
        field.focus()
        return field.select()
      }
      if (!sheet?.onKey(event, target)) return
      event.preventDefault()
      event.stopPropagation()
    }
    addEventListener("keydown", onKey, true)
    model.on("remove", () => removeEventListener("keydown", onKey, true))
    return () => {
      const svg = root.querySelector("svg")
      if (svg && svg !== sheet?.svg) sheet = new Sheet(svg, channel)
      // The menu is a list of commands, so it never shows a choice.
      const menu = root.querySelector("select")
      if (menu) menu.selectedIndex = 0
    }
  })
}
