// The views of a player, each in a shadow root with its own style, and the networks in them.

/** @import { Frame, Layout, NetworkCanvas, Scripts, Send } from "./player.d.ts" */
/** @import { Counting, Geometry } from "./network-picture.d.ts" */

import { DoubleClicks } from "./player-clicks.mjs"
import { Pointing } from "./player-pointing.mjs"

const PLACEHOLDER = '<section class="card"></section>'

export class Screen {
  /** @type {Geometry[]} */
  geometries = []
  /** @type {((NetworkCanvas & Counting) | undefined)[]} */
  canvases = []
  /** @type {(Geometry | undefined)[]} */
  drawn = []
  /** @type {WeakMap<HTMLElement, string>} */
  shown = new WeakMap()
  look = "labels"
  isAsking = false
  /** The button that last opened Why from the keyboard. @type {HTMLElement | undefined} */
  opener

  /**
   * @param {HTMLElement} grid
   * @param {Layout} layout
   * @param {Scripts} scripts
   * @param {Send} act
   */
  constructor(grid, layout, scripts, act) {
    this.scripts = scripts
    const clicks = new DoubleClicks(grid)
    /** @type {Send} */
    const send = (action, value) => void (clicks.admits(action, value, this.isAsking) && act(action, value))
    this.send = send
    grid.classList.add(...layout.name.split(" "))
    /** @type {(parent: HTMLElement, view: string) => [string, HTMLElement]} */
    const add = (parent, view) => {
      const [host, root] = [element(`${view}-view`), element("view")]
      const style = Object.assign(document.createElement("style"), { textContent: layout.baseStyle + layout.styles[view] })
      host.attachShadow({ mode: "open" }).append(style, root)
      parent.append(host)
      scripts.listenToControls(root, { send, sendLatest: send })
      return [view, root]
    }
    const boxes = Array.from({ length: layout.sides }, () => (layout.sides > 1 ? grid.appendChild(element("side")) : grid))
    this.sides = boxes.map((box) => Object.fromEntries(layout.views.map((view) => add(box, view))))
    this.others = Object.fromEntries(layout.others.map((view) => add(grid, view)))
    this.pointing = this.others.why && new Pointing(this.others.why, (rule, isTap) => this.light(rule, isTap))
    for (const root of this.sides.flatMap(Object.values)) this.patch(root, PLACEHOLDER)
    // The controls follow the picture, also for the Tab key.
    grid.querySelector(":scope > .network-view")?.after(...grid.querySelectorAll(".transport-view"))
    this.message = Object.assign(boxes[0].appendChild(element("player-message")), { ariaLive: "polite" })
  }

  /**
   * @param {HTMLElement | undefined} root
   * @param {string} html
   */
  patch(root, html) {
    if (!root || this.shown.get(root) === html) return
    this.shown.set(root, html)
    const hadKeyboard = root.querySelector(":focus-visible")
    this.scripts.patch(root, html)
    // If the control in use has gone, the keyboard stays near.
    const next = hadKeyboard && !root.contains(hadKeyboard) && root.querySelector("button, [tabindex='0']")
    if (next instanceof HTMLElement) next.focus({ preventScroll: true })
    if (root === this.others.why) this.whyChanged(root, Boolean(html), Boolean(hadKeyboard))
  }

  /**
   * @param {HTMLElement} root
   * @param {boolean} isOpen
   * @param {boolean} hadKeyboard
   */
  whyChanged(root, isOpen, hadKeyboard) {
    const { host } = /** @type {ShadowRoot} */ (root.getRootNode())
    host.toggleAttribute("data-open", isOpen)
    // Why covers the bar that opens it, so the keyboard goes in, and returns afterwards.
    const bar = [this.sides[0].deltas, this.others.probe].map((view) => view?.querySelector("[data-action=why]:focus-visible")).find(Boolean)
    if (bar instanceof HTMLElement) this.opener = bar
    const next = isOpen ? (bar || hadKeyboard) && root.querySelector(".body") : hadKeyboard && this.opener
    if (next instanceof HTMLElement) next.focus({ preventScroll: true })
    this.pointing.clear()
    // On a phone, the bar that opens it is far below.
    if (isOpen) host.scrollIntoView({ block: "nearest" })
  }

  /**
   * @param {string | null} rule
   * @param {boolean} isTap
   */
  light(rule, isTap) {
    const [canvas] = this.canvases
    canvas?.setCounted(rule)
    if (isTap) canvas?.stage.scrollIntoView({ block: "nearest" })
  }

  /**
   * @param {Frame} frame
   * @param {boolean} isAsking
   * @param {string} score
   */
  show(frame, isAsking, score) {
    this.isAsking = isAsking
    frame.sides.forEach(({ html, moment }, k) => {
      for (const [view, root] of Object.entries(this.sides[k])) this.patch(root, (isAsking && html[`${view}?`]) || html[view])
      const label = this.sides[k].caption?.querySelector("[data-score]")
      if (label && score) label.textContent = score
      const canvas = this.canvasOf(k)
      if (canvas.moment === moment) return
      canvas.setMoment(moment)
      canvas.paintNow()
    })
  }

  /** @param {number} k */
  canvasOf(k) {
    const root = this.sides[k].network
    let canvas = this.canvases[k]
    if (!canvas) {
      const stage = /** @type {Element} */ (root.querySelector(".stage"))
      canvas = this.canvases[k] = /** @type {NetworkCanvas & Counting} */ (new this.scripts.NetworkCanvas(stage, this.send))
      canvas.setLook(this.look, root)
    }
    if (this.drawn[k] !== this.geometries[k]) canvas.setGeometry(this.drawn[k] = this.geometries[k])
    return canvas
  }

  /** @param {string} look */
  setLook(look) {
    this.look = look
    this.canvases.forEach((canvas, k) => canvas?.setLook(look, this.sides[k].network))
  }

  /** @param {{ step: number, last: number, playing: boolean, speed: number }} position */
  showControls({ step, last, playing, speed }) {
    const root = this.others.transport
    const toggle = root?.querySelector("[data-action=toggle]")
    if (!toggle) return
    const [text, className] = playing ? ["Pause", "primary pause"] : ["Play", "primary play"]
    if (toggle.className !== className) Object.assign(toggle, { textContent: text, className })
    for (const button of root.querySelectorAll("button")) {
      if (button.value) button.classList.toggle("spent", ["restart", "back"].includes(button.value) ? step === 0 : step === last)
    }
    const menu = root.querySelector("select")
    if (menu && Number(menu.value) !== speed) menu.value = String(speed)
  }

  /** Undo a click on a switch that could not take effect. */
  resetSwitches() {
    for (const root of [...Object.values(this.others), ...this.sides.flatMap(Object.values)]) {
      for (const box of root.querySelectorAll("input[type=checkbox]")) box.checked = box.defaultChecked
    }
  }

  /** @param {string} text */
  say(text) {
    if (this.message.textContent !== text) this.message.textContent = text
  }

  dispose() {
    for (const canvas of this.canvases) canvas?.dispose()
  }
}

/** @param {string} className */
function element(className) {
  return Object.assign(document.createElement("div"), { className })
}
