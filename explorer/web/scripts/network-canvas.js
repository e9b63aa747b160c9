// The network on a canvas: it shows a moment, eases from the one before, and answers the pointer.

const LONGEST_CHANGE = 650
const MOST_NODES_TO_ANIMATE = 500
const ROOM_FOR_NAMES = 10 // the largest radius while names are shown

function blend(from, to, share) {
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16)
  return `rgb(${[1, 3, 5].map((at) => channel(from, at) * (1 - share) + channel(to, at) * share)})`
}

class NetworkCanvas {
  constructor(stage) {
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
    const colours = moment.labels.map((label) => (sizes[label] > 1 ? geometry.colours[label] : geometry.alone))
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

  showNames(shown) {
    this.namesShown = shown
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
    this.projection ??= camera.project(geometry, namesShown ? ROOM_FOR_NAMES : Infinity)
    const picture = { geometry, moment, colours, width, height, zoom, namesShown, unit: camera.fit, ...this.projection }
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
    tooltip.hidden = i === null
    if (i === null) return
    const label = moment.labels[i]
    const size = this.sizes[label]
    tooltip.replaceChildren(
      Object.assign(document.createElement("b"), { textContent: `node ${geometry.names[i]}` }),
      `label ${geometry.labelNames[label]}, ${size > 1 ? `on ${size} nodes` : "alone"}\n`,
      `flow ${(100 * geometry.flows[i]).toPrecision(2)} %, ${moment.active[i] === "1" ? "active" : "settled"}`,
    )
    const [x, y] = pointer
    const left = x + 16 + tooltip.offsetWidth > camera.width ? x - 16 - tooltip.offsetWidth : x + 16
    tooltip.style.left = `${Math.max(left, 0)}px`
    tooltip.style.top = `${Math.min(y + 12, camera.height - tooltip.offsetHeight)}px`
  }
}
