// The network on a canvas: it shows a moment, eases from the one before, and answers the pointer.
// export/paint*.py draw the same picture for a file, so a change of its looks belongs there too.

import { Counted } from "./network-counted.mjs"
import { Names } from "./network-names.mjs"

const LONGEST_CHANGE = 650
const MOST_NODES_TO_ANIMATE = 500
const ROOM_FOR_NAMES = 10 // the largest radius while names are shown

function blend(from, to, share) {
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16)
  return `rgb(${[1, 3, 5].map((at) => channel(from, at) * (1 - share) + channel(to, at) * share)})`
}

function coloursOf(geometry, moment) {
  const sizes = new Uint32Array(geometry.colours.length)
  for (const label of moment.labels) sizes[label]++
  const colours = moment.fills ?? moment.labels.map((label) => (sizes[label] > 1 || moment.greyAlone === false ? geometry.colours[label] : geometry.alone))
  return { sizes, colours }
}

class NetworkCanvas {
  /** `tell(action, value)` hears of gestures, of where the camera rests, and of the views for which edges should be rastered. */
  constructor(stage, tell) {
    Object.assign(this, { stage, tell, keyed: null, rule: null })
    this.canvas = stage.querySelector("canvas")
    this.tooltip = stage.querySelector(".tooltip")
    this.backdrop = document.createElement("canvas")
    this.camera = new Camera(this.canvas, () => {
      this.projection = this.backdropFor = null
      this.requestPaint()
    })
    this.resizes = new ResizeObserver(([{ contentRect }]) => {
      Object.assign(this.camera, { width: contentRect.width, height: contentRect.height })
      this.camera.onChange()
    })
    this.resizes.observe(stage)
    for (const type of ["pointermove", "pointerleave"]) {
      this.canvas.addEventListener(type, (event) => {
        this.pointer = type === "pointermove" && [event.offsetX, event.offsetY]
        showTooltip(this)
      })
    }
    stage.parentElement.addEventListener("click", ({ target }) => {
      if (target.dataset.zoom) this.camera.zoomBy(Number(target.dataset.zoom))
    })
    listenForKeys(this, stage.dataset.can ? (node) => tell("node", node) : null)
    if (stage.dataset.can) listenForGestures(this, stage.dataset.can, tell)
  }

  dispose() {
    this.resizes.disconnect()
    clearTimeout(this.resting)
    clearTimeout(this.settling)
  }

  setGeometry(geometry, patches) {
    // After a new seed or a drag, the view stays where it is.
    const before = this.geometry?.x ?? []
    const samePlaces = before.length === geometry.x.length && geometry.x.filter((x, i) => x !== before[i]).length < 2
    Object.assign(this, { geometry, patches, moment: null, projection: null, backdropFor: null })
    if (!samePlaces) this.raster = this.keyed = null
    this.byFlow = [...geometry.flows.keys()].sort((a, b) => geometry.flows[b] - geometry.flows[a])
    this.camera.page = geometry.page
    if (!samePlaces) this.camera.zoomBy(0)
  }

  setMoment(moment) {
    const { geometry } = this
    const { sizes, colours } = coloursOf(geometry, moment)
    const isFound = moment.ownTags && moment.visited !== null && moment.visited !== this.moment?.visited
    if (isFound && this.camera.zoom > 1) this.camera.reveal(geometry.x[moment.visited], geometry.y[moment.visited])
    const chosen = moment.visited === null && moment.spotlight !== this.moment?.spotlight ? moment.spotlight : null
    if (this.patches && chosen !== null && this.camera.zoom > 1 && !this.patches.isOnScreen(chosen)) this.camera.reveal(geometry.patches.x[chosen], geometry.patches.y[chosen])
    if (moment.pies || this.moment?.pies) this.projection = null
    this.change = this.moment && this.changeTo(moment)
    Object.assign(this, { moment, sizes, colours, shownAt: performance.now(), counted: null })
    this.requestPaint()
  }

  /** Light the edges that a rule of network-counted.mjs names, or none. */
  setCounted(rule) {
    if (rule === this.rule) return
    Object.assign(this, { rule, counted: null, change: null })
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
    this.request ??= requestAnimationFrame(() => this.paintNow())
  }

  paintNow() {
    cancelAnimationFrame(this.request)
    this.request = null
    if (this.moment && Math.min(this.camera.width, this.camera.height) > 1) this.paint()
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

  /** Edges from the server. They are stretched to fit until the next come. */
  async setRaster({ image, window, request }) {
    const picture = Object.assign(new Image(), { src: image })
    await picture.decode()
    if (request !== this.lastRequest) return
    this.raster = { picture, window, request }
    this.requestPaint()
  }

  requestRaster() {
    const { camera } = this
    clearTimeout(this.resting)
    this.lastRequest = Math.random()
    const view = {
      window: [...camera.toPage(0, 0), ...camera.toPage(camera.width, camera.height)],
      pixels: [camera.width, camera.height].map((side) => Math.round(side * devicePixelRatio)),
      request: this.lastRequest,
    }
    this.resting = setTimeout(() => this.tell("view", view), 120)
  }

  /** Exports show what the camera does. */
  reportCamera() {
    const { width, height, zoom, centre } = this.camera
    const view = [width, height, zoom, ...centre]
    if (String(view) === this.reported) return
    this.reported = String(view)
    clearTimeout(this.settling)
    this.settling = setTimeout(() => this.tell?.("camera", view), 120)
  }

  project() {
    if (this.projection) return this.projection
    const { geometry, moment, camera, namesShown, enlarged } = this
    // In a patch, nodes start as dots, so they must grow faster; but they leave room for names.
    const { x, y, r } = this.patches
      ? camera.project(geometry, namesShown ? ROOM_FOR_NAMES : 17, camera.zoom ** 0.15)
      : camera.project(geometry, namesShown ? ROOM_FOR_NAMES : Infinity, enlarged || camera.isSmall ? geometry.room : 1)
    for (const i in moment?.pies) r[i] = Math.max(1.2 * r[i], Math.min(moment.pieRadius * camera.zoom ** 0.5, 10))
    return (this.projection = { x, y, r })
  }

  paint() {
    const { geometry, change, camera, namesShown, raster, patches } = this
    const counted = this.rule && (this.counted ??= new Counted(this.rule, geometry, this.moment))
    const { moment } = counted || this
    const { colours } = counted ? coloursOf(geometry, moment) : this
    const { width, height, zoom } = camera
    const unit = camera.fit * (this.enlarged || camera.isSmall ? 1.35 : 1)
    const picture = { geometry, moment, colours, width, height, zoom, namesShown, unit, ...this.project() }
    // Enlarged nodes would leave no edge between them to count.
    if (counted && this.enlarged && !namesShown) picture.r = picture.r.map((r) => r / geometry.room)
    if (this.backdropFor !== this.projection) {
      this.backdropFor = this.projection
      const backdrop = this.contextOf(this.backdrop)
      if (!patches) paintBackdrop(backdrop, { ...picture, ...this.projection })
      if (geometry.rastered) this.requestRaster()
      this.reportCamera()
    }

    const progress = change ? Math.min((performance.now() - this.shownAt) / change.duration, 1) : 1
    const context = this.contextOf(this.canvas)
    if (progress < 1) paintFusions(context, picture, change.moment, 1 - progress)
    paintFusions(context, picture, moment, 1)
    context.drawImage(this.backdrop, 0, 0, width, height)
    if (raster && geometry.rastered) {
      const [[left, top], [right, bottom]] = [0, 2].map((k) => camera.toScreen(...raster.window.slice(k, k + 2)))
      context.drawImage(raster.picture, left, top, right - left, bottom - top)
    }
    if (patches) {
      patches.paintBelow(context, moment)
      const [inks, { labels }] = [patches.edgeColours(moment), moment]
      paintEdges(context, picture, 0.9, (u, v) => labels[u] === labels[v] && inks[labels[u]])
    } else paintInnerEdges(context, picture)
    paintAttention(context, picture)
    if (progress < 1) paintRipples(context, picture, change.movers, progress)
    const easing = (i) => progress < 1 && change.colours[i] !== colours[i]
    const tints = !moment.fills && patches?.nodeColours(moment)
    if (tints) paintNodes(context, picture, (i) => tints[moment.labels[i]])
    else paintNodes(context, picture, (i) => (easing(i) ? blend(change.colours[i], colours[i], progress) : colours[i]))
    patches?.paintAbove(context, moment)
    const hasRoom = (i) => patches.shows(moment.labels[i], namesShown ? "namesOnRequest" : "names") && (namesShown || !geometry.nodeTags[i] || (zoom > 1 && geometry.nodeTags[i] !== geometry.names[i]))
    const names = new Names(context, picture, THEME, patches?.boxes ?? [])
    names.paint(this.byFlow, patches ? this.byFlow.filter(hasRoom) : namesShown ? this.byFlow : [])
    counted?.paint(context, picture, THEME, (i) => paintNode(context, picture, i, colours[i]))
    if (this.keyed !== null) paintFocus(context, picture, this.keyed)
    if (this.lasso) paintLasso(context, this.lasso)
    showTooltip(this)
    this.canvas.dataset.edges = !geometry.rastered || raster?.request === this.lastRequest ? "sharp" : "coming"
    Object.assign(this.canvas.dataset, { step: moment.step, spotlight: moment.spotlight ?? "", lit: counted?.marks.length ?? "" })
    if (progress < 1) this.requestPaint()
  }
}
