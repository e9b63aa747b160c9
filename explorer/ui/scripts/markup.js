// Shows the server's HTML, and sends back what is done to the controls that have a `data-action`.

import { explainTerm } from "./terms.mjs"

/** Make `element` hold `html`, changing only what differs, so that focus and hover survive. */
function patch(element, html) {
  const wanted = document.createElement("template")
  wanted.innerHTML = html
  patchChildren(element, wanted.content)
}

function patchChildren(parent, wanted) {
  const olds = [...parent.childNodes]
  const news = [...wanted.childNodes]
  news.forEach((fresh, i) => {
    const old = olds[i]
    if (!old) parent.append(fresh)
    else if (old.nodeName !== fresh.nodeName) old.replaceWith(fresh)
    else if (old instanceof Element) patchElement(old, fresh)
    else if (old.data !== fresh.data) old.data = fresh.data
  })
  olds.slice(news.length).forEach((old) => old.remove())
}

/**
 * A script owns what is marked `data-keep`, and the visitor owns whether a menu is open.
 * A list scrolls back to its top when `data-scroll-for` changes.
 */
function patchElement(old, fresh) {
  if (old.matches("select") && fresh.hasAttribute("data-keep")) old.dataset.keep = "" // a choice is on its way
  const kept = old.hasAttribute("data-keep") && fresh.hasAttribute("data-keep")
  if (kept || old.isEqualNode(fresh)) return
  if (old.dataset.scrollFor !== fresh.dataset.scrollFor) old.scrollTop = 0
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name)
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value)
  }
  const { value, checked } = fresh
  patchChildren(old, fresh)
  if (old.matches("input, select") && !old.matches("[type=range]:active, [data-action=mu]:focus, [data-action=time]:focus, [data-action=threshold]:focus, [type=file], [type=search]")) {
    Object.assign(old, { value }, old.type === "checkbox" && { checked })
  }
}

/** Sends actions to the server. `busy` holds until the last one's result has arrived. */
class Channel {
  constructor(model) {
    this.model = model
    this.sent = model.answered
    this.waiting = []
    this.latest = new Map()
    model.on("answered", () => {
      if (this.busy) return
      this.waiting.splice(0).forEach((resolve) => resolve())
      this.flush()
    })
  }

  get busy() {
    return this.model.answered < this.sent
  }

  /** Values that were held back go first, so that actions arrive in the visitor's order. */
  send(action, value = null) {
    this.flush()
    this.post(action, value)
    return new Promise((resolve) => this.waiting.push(resolve))
  }

  /** For a dragged slider or typing: while the channel is busy, only each action's last value is kept. */
  sendLatest(action, value) {
    this.latest.delete(action)
    this.latest.set(action, value)
    if (!this.busy) this.flush()
  }

  flush() {
    this.latest.forEach((value, action) => this.post(action, value))
    this.latest.clear()
  }

  post(action, value) {
    dispatchEvent(new CustomEvent("lpaf-action", { detail: action })) // the player first tells the server its step
    this.model.send_msg({ action, value, number: ++this.sent })
  }
}

function listenToControls(root, channel) {
  let byPointer = false
  // A control that was clicked gives the keyboard back, so Space and the arrows go on playing.
  const release = (control) => {
    control.blur()
    ancestorAcrossShadows(root, ".embedded")?.focus({ preventScroll: true })
  }
  root.addEventListener("pointerdown", () => (byPointer = true))
  root.addEventListener("keydown", () => (byPointer = false))
  root.addEventListener("click", ({ target }) => {
    const control = target.closest("button, summary, [type=checkbox], [type=range], .term")
    if (control?.matches("button[data-action]")) channel.send(control.dataset.action, control.value)
    if (target.matches("circle[data-action]")) channel.send(target.dataset.action, target.dataset.value)
    if (control?.matches(".term") && byPointer && matchMedia("(hover: none)").matches) explainTerm(control)
    if (control && byPointer) release(control)
  })
  root.addEventListener("input", ({ target }) => {
    if (target.matches("[type=range], [type=search]")) channel.sendLatest(target.dataset.action, target.value)
  })
  root.addEventListener("change", ({ target }) => {
    if (!target.dataset.action || target.matches("[type=range], [type=search]")) return
    channel.send(target.dataset.action, target.type === "checkbox" ? target.checked : target.value)
    if (target.matches("select") ? byPointer : target.matches("[type=text]:focus")) release(target)
  })
}

function bytesOf(base64) {
  const text = atob(base64)
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i))
}

function download({ name, base64 }) {
  const href = URL.createObjectURL(new Blob([bytesOf(base64)]))
  Object.assign(document.createElement("a"), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

function ancestorAcrossShadows(element, selector) {
  return element && (element.closest(selector) ?? ancestorAcrossShadows(element.getRootNode().host, selector))
}

/** `enhance` may add behaviour, and returns a function to call after each change of the HTML. */
function mountMarkup({ model }, enhance = () => {}) {
  const root = document.createElement("div")
  root.className = "view"
  const channel = new Channel(model)
  listenToControls(root, channel)
  const afterPatch = enhance(root, channel)
  const update = () => {
    const hadKeyboard = root.querySelector(":focus-visible")
    patch(root, model.html)
    // If the control in use has gone, the keyboard stays near.
    if (hadKeyboard && !root.contains(hadKeyboard)) root.querySelector("button, [tabindex='0']")?.focus({ preventScroll: true })
    afterPatch?.()
  }
  model.on("html", update)
  model.on("msg:custom", download)
  update()
  return root
}
