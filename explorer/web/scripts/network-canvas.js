// The network on a canvas: it shows a moment, eases from the one before, and answers the pointer.

const LONGEST_CHANGE = 650
const MOST_NODES_TO_ANIMATE = 500
const ROOM_FOR_NAMES = 10 // the largest radius while names are shown

function blend(from, to, share) {
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16)
  return `rgb(${[1, 3, 5].map((at) => channel(from, at) * (1 - share) + channel(to, at) * share)})`
}

function encloses(loop, x, y) {
  const crossings = loop.filter(([ax, ay], i) => {
    const [bx, by] = loop.at(i - 1)
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)
  })
  return crossings.length % 2 === 1
}

class NetworkCanvas {
  /** `tell(action, value)` hears of clicks and lassos, where the stage allows them. */
  constructor(stage, tell) {
    this.canvas = stage.querySelector("canvas")
    this.tooltip = stage.querySelector(".tooltip")
    this.backdrop = document.createElement("canvas")
    this.camera = new Camera(this.canvas, () => {
      this.projection = null
      this.requestPaint()
    })
    this.resizes = new ResizeObserver(([{ contentRect }]) => {
      Object.assign(this.camera, { width: contentRect.width, height: contentRect.height })
      this.camera.onChange()
    })
    this.resizes.observe(stage)
    this.canvas.addEventListener("pointermove", (event) => this.point([event.offsetX, event.offsetY]))
    this.canvas.addEventListener("pointerleave", () => this.point(null))
    stage.parentElement.addEventListener("click", ({ target }) => {
      if (target.dataset.zoom) this.camera.zoomBy(Number(target.dataset.zoom))
    })
    if (stage.dataset.can) this.listenForPicks(stage.dataset.can.includes("lasso"), tell)
  }

  listenForPicks(lassos, tell) {
    let path = null
    this.camera.pans = !lassos
    this.canvas.addEventListener("pointerdown", (event) => (path = [[event.offsetX, event.offsetY]]))
    this.canvas.addEventListener("pointermove", (event) => {
      path?.push([event.offsetX, event.offsetY])
      if (!lassos || !path) return
      this.lasso = path
      this.requestPaint()
    })
    this.canvas.addEventListener("pointerup", () => {
      if (!path || !this.projection) return
      const [[startX, startY]] = path
      const { x, y } = this.projection
      if (path.every(([px, py]) => Math.hypot(px - startX, py - startY) < 5)) tell("node", this.nodeAt(path[0]))
      else if (lassos) tell("lasso", [...x.keys()].filter((i) => encloses(path, x[i], y[i])))
      path = this.lasso = null
      this.requestPaint()
    })
  }

  dispose() {
    this.resizes.disconnect()
  }

  setGeometry(geometry) {
    const samePlaces = String(this.geometry?.x) === String(geometry.x)
    Object.assign(this, { geometry, moment: null, projection: null })
    this.byFlow = [...geometry.flows.keys()].sort((a, b) => geometry.flows[b] - geometry.flows[a])
    this.camera.page = geometry.page
    if (!samePlaces) this.camera.zoomBy(0)
  }

  setMoment(moment) {
    const { geometry } = this
    const sizes = new Uint32Array(geometry.colours.length)
    for (const label of moment.labels) sizes[label]++
    const colours = moment.labels.map((label) => (sizes[label] > 1 || moment.greyAlone === false ? geometry.colours[label] : geometry.alone))
    this.change = this.moment && this.changeTo(moment)
    Object.assign(this, { moment, sizes, colours, shownAt: performance.now() })
    this.requestPaint()
  }

  /** Only one step forward is eased, and only if there is time to see it. */
  changeTo(moment) {
    const duration = Math.min(LONGEST_CHANGE, 0.8 * (performance.now() - this.shownAt))
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches
    const few = moment.labels.length <= MOST_NODES_TO_ANIMATE
    if (still || !few || duration < 120 || moment.step !== this.moment.step + 1) return null
    const movers = [...moment.labels.keys()].filter((i) => moment.labels[i] !== this.moment.labels[i])
    return { duration, movers, moment: this.moment, colours: this.colours }
  }

  setLook(look, root) {
    this.namesShown = root.classList.toggle("names", look.includes("names"))
    this.enlarged = look.includes("large")
    const menu = root.querySelector("[data-action=show]")
    if (menu) menu.value = this.namesShown ? "names" : "labels"
    this.camera.onChange()
  }

  requestPaint() {
    this.request ??= requestAnimationFrame(() => {
      this.request = null
      if (this.moment && Math.min(this.camera.width, this.camera.height) > 1) this.paint()
    })
  }

  /** A cleared context that counts in CSS pixels. */
  contextOf(canvas) {
    const [width, height] = [this.camera.width, this.camera.height].map((side) => Math.round(side * devicePixelRatio))
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
    const context = canvas.getContext("2d")
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
    context.clearRect(0, 0, this.camera.width + 1, this.camera.height + 1)
    return context
  }

  paint() {
    const { geometry, moment, colours, change, camera, namesShown } = this
    const { width, height, zoom } = camera
    const moved = !this.projection
    this.projection ??= camera.project(geometry, namesShown ? ROOM_FOR_NAMES : Infinity, this.enlarged ? geometry.room : 1)
    const picture = { geometry, moment, colours, width, height, zoom, namesShown, unit: camera.fit * (this.enlarged ? 1.35 : 1), ...this.projection }
    if (moved) paintBackdrop(this.contextOf(this.backdrop), picture)

    const progress = change ? Math.min((performance.now() - this.shownAt) / change.duration, 1) : 1
    const context = this.contextOf(this.canvas)
    if (progress < 1) paintFusions(context, picture, change.moment, 1 - progress)
    paintFusions(context, picture, moment, 1)
    context.drawImage(this.backdrop, 0, 0, width, height)
    paintInnerEdges(context, picture)
    paintAttention(context, picture)
    if (progress < 1) paintRipples(context, picture, change.movers, progress)
    const easing = (i) => progress < 1 && change.colours[i] !== colours[i]
    paintNodes(context, picture, (i) => (easing(i) ? blend(change.colours[i], colours[i], progress) : colours[i]))
    paintNames(context, picture, namesShown ? this.byFlow : [])
    if (this.lasso) paintLasso(context, this.lasso)
    this.point(this.pointer)
    this.canvas.dataset.step = moment.step
    if (progress < 1) this.requestPaint()
  }

  nodeAt([px, py]) {
    const { x, y, r } = this.projection
    let [nearest, least] = [null, 5]
    for (let i = 0; i < x.length; i++) {
      const gap = Math.hypot(x[i] - px, y[i] - py) - r[i]
      if (gap < least) [nearest, least] = [i, gap]
    }
    return nearest
  }

  point(pointer) {
    this.pointer = pointer
    const { tooltip, geometry, moment, camera } = this
    const i = pointer && moment && this.projection ? this.nodeAt(pointer) : null
    tooltip.hidden = i === null || Boolean(this.lasso)
    this.canvas.classList.toggle("over", i !== null)
    if (i === null) return
    const label = moment.labels[i]
    const size = this.sizes[label]
    tooltip.replaceChildren(
      Object.assign(document.createElement("b"), { textContent: `node ${geometry.names[i]}` }),
      `label ${geometry.labelNames[label]}, ${size > 1 ? `on ${size} nodes` : "alone"}\n`,
      `flow ${(100 * geometry.flows[i]).toPrecision(2)} %${{ 0: ", settled", 1: ", active" }[moment.active[i]] ?? ""}`,
    )
    const [x, y] = pointer
    const left = x + 16 + tooltip.offsetWidth > camera.width ? x - 16 - tooltip.offsetWidth : x + 16
    tooltip.style.left = `${Math.max(left, 0)}px`
    tooltip.style.top = `${Math.min(y + 12, camera.height - tooltip.offsetHeight)}px`
  }
}
