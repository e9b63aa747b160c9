// The patches of a layout by community: painted under and over the nodes, and picked by the pointer.
// export/paint_patches.py paints the same for a file.

import { line, ring, strokeOnWhite, tint } from "./network-marks.mjs"
import { abridged } from "./network-names.mjs"
import { Titles } from "./network-titles.mjs"

/** @import { Box, Camera, Circle, Moment, PatchData, Theme } from "./network-patches.d.ts" */

/** The distances between nodes, in pixels, from which more of a patch's inside is shown. */
const SPACING_FOR = { edges: 7, picking: 9, namesOnRequest: 16, names: 28 }
const MANY_PATCHES = 60
const LEAST_RADIUS_TO_NAME = 17
const LEAST_RING = 11
const GREY = "#8b93a3"

export class Patches {
  /**
   * @param {{ patches: PatchData, colours: string[], tags: string[] }} geometry
   * @param {Camera} camera
   * @param {Theme} theme
   */
  constructor({ patches, colours, tags }, camera, theme) {
    this.data = patches
    this.colours = colours
    this.tags = tags
    this.camera = camera
    this.theme = theme
    this.bySize = [...patches.sizes.keys()].sort((a, b) => patches.sizes[b] - patches.sizes[a])
    this.outlined = patches.titles.map((title) => title.community)
    /** @type {(Box & { community: number })[]} */
    this.boxes = []
  }

  /**
   * @param {number} k
   * @returns {Circle}
   */
  circle(k) {
    const [x, y] = this.camera.toScreen(this.data.x[k], this.data.y[k])
    return { x, y, r: this.camera.scale * this.data.radii[k] }
  }

  /** @param {number} k */
  isOnScreen(k) {
    const { x, y, r } = this.circle(k)
    return x > -r && y > -r && x < this.camera.width + r && y < this.camera.height + r
  }

  /**
   * Whether community `k` is large enough on the screen for this detail.
   * @param {number} k
   * @param {keyof typeof SPACING_FOR} detail
   */
  shows(k, detail) {
    return this.camera.scale * this.data.spacings[k] >= SPACING_FOR[detail]
  }

  /**
   * The community whose title is at this point, if any.
   * @param {number[]} point
   */
  titleAt([x, y]) {
    return this.boxes.find((box) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom)?.community ?? null
  }

  /**
   * The community whose title or patch is at this point, or very near it.
   * @param {number[]} point
   */
  at(point) {
    const gaps = this.data.x.map((_, k) => {
      const { x, y, r } = this.circle(k)
      return Math.hypot(x - point[0], y - point[1]) - r
    })
    const least = gaps.reduce((a, b) => Math.min(a, b), 3)
    return this.titleAt(point) ?? (least < 3 ? gaps.indexOf(least) : null)
  }

  /** @param {number} k */
  sizeText(k) {
    const size = this.data.sizes[k]
    return `${size.toLocaleString("en")} node${size === 1 ? "" : "s"}`
  }

  /**
   * A tooltip's title and details.
   * @param {number} k
   * @param {Moment} moment
   */
  describe(k, { names = {} }) {
    const { flows, leaders } = this.data
    const details = `${this.sizeText(k)}, flow ${Number((100 * flows[k]).toPrecision(2))} %`
    return [`community ${this.tags[k]}${k in names ? ` (${names[k]})` : ""}`, leaders[k] ? `${details}\nmost flow: ${leaders[k]}` : details]
  }

  /**
   * How much of its colour each community keeps. Among many small ones, most are pale so that a few stand out.
   * @param {Moment} moment
   */
  strengths(moment) {
    const isCrowded = this.bySize.length >= MANY_PATCHES && this.outlined.length && selectedIn(moment) === null
    const pale = isCrowded ? Math.min(Math.max(0.35 + this.circle(this.outlined[0]).r / 70, 0.55), 1) : 1
    const vivid = moment.visited === null ? this.outlined : [moment.labels[moment.visited]]
    return this.colours.map((_, k) => (vivid.includes(k) ? 1 : pale))
  }

  /**
   * The colour of each community's nodes.
   * @param {Moment} moment
   */
  nodeColours(moment) {
    return this.strengths(moment).map((strength, k) => tint(this.colours[k], strength))
  }

  /**
   * The colour of each community's edges: the fainter the denser, and none where they would be a haze.
   * @param {Moment} moment
   */
  edgeColours(moment) {
    return this.data.innerEdges.map((edges, k) => {
      const opacity = Math.min(0.55, (0.9 * this.camera.scale * this.data.radii[k]) / edges) * (isDimmed(moment, k) ? 0.3 : 1)
      if (opacity < 0.06 || !this.shows(k, "edges") || !this.isOnScreen(k)) return null
      return (moment.fills ? GREY : this.colours[k]) + Math.round(255 * opacity).toString(16).padStart(2, "0")
    })
  }

  /**
   * The links between communities, and over them the patches.
   * @param {CanvasRenderingContext2D} context
   * @param {Moment} moment
   */
  paintBelow(context, moment) {
    const { links, linkColour, sizes } = this.data
    const circles = sizes.map((_, k) => this.circle(k))
    context.strokeStyle = selectedIn(moment) === null ? linkColour : "#e3e6eb"
    for (const [a, b, , width] of links) if (width) line(context, circles[a], circles[b], width)
    for (const { width, points } of this.data.detours) {
      this.trace(context, points)
      Object.assign(context, { lineWidth: width }).stroke()
    }
    const strengths = this.strengths(moment)
    circles.forEach((circle, k) => {
      if (!this.isOnScreen(k)) return
      context.beginPath()
      context.arc(circle.x, circle.y, circle.r, 0, 2 * Math.PI)
      context.fillStyle = tint(moment.fills ? GREY : this.colours[k], isDimmed(moment, k) ? 0.08 : 0.17 * strengths[k])
      context.fill()
    })
    if (this.hasLargeNodes()) this.paintBoldLinks(context, moment)
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {[number, number][]} points
   */
  trace(context, points) {
    context.beginPath()
    for (const point of points) context.lineTo(...this.camera.toScreen(...point))
  }

  /** Bold links pass over dots, but under nodes that can be read. */
  hasLargeNodes() {
    return this.shows(this.bySize[0], "namesOnRequest")
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Moment} moment
   */
  paintBoldLinks(context, moment) {
    const isPlain = hasNoSelection(moment)
    for (const { ends, width, points } of this.data.boldLinks) {
      if (ends.some((k) => k === selectedIn(moment))) continue
      this.trace(context, points)
      strokeOnWhite(context, isPlain ? this.theme.ink : GREY, isPlain ? width : 1)
    }
  }

  /**
   * What should catch the eye: the largest communities, their links, the selection, and the titles.
   * @param {CanvasRenderingContext2D} context
   * @param {Moment} moment
   */
  paintAbove(context, moment) {
    const selected = selectedIn(moment)
    const isPlain = hasNoSelection(moment)
    const ink = isPlain ? this.theme.ink : GREY
    if (!this.hasLargeNodes()) this.paintBoldLinks(context, moment)
    for (const k of this.outlined) ring(context, this.circle(k), ink, isPlain ? 1.8 : 1)
    if (selected !== null) this.paintSelection(context, selected)
    this.paintTitles(context, selected, ink, moment.names ?? {})
  }

  /**
   * The selected community's links, and a ring that is large enough to find.
   * @param {CanvasRenderingContext2D} context
   * @param {number} k
   */
  paintSelection(context, k) {
    const links = this.data.links.filter(([a, b]) => a === k || b === k)
    context.strokeStyle = this.theme.look
    context.globalAlpha = links.length > 20 ? 0.55 : 0.9
    for (const [a, b, width] of links) line(context, this.circle(a), this.circle(b), (links.length > 20 ? 0.7 : 1.2) * width)
    context.globalAlpha = 1
    ring(context, this.ringAround(k), this.theme.look, 3)
  }

  /** @param {number} k */
  ringAround(k) {
    const circle = this.circle(k)
    return { ...circle, r: Math.max(circle.r + 1, LEAST_RING) }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number | null} selected
   * @param {string} ink
   * @param {Record<number, string>} names
   */
  paintTitles(context, selected, ink, names) {
    const { leaders, shortNames, sizes } = this.data
    const titles = new Titles(context, this.camera, this.theme)
    /** @type {(k: number, side: number[]) => number[]} */
    const offTheNames = (k, side) => (this.shows(k, "namesOnRequest") && !side.some(Boolean) ? [0, -1] : side)
    /** @type {(k: number, circle: Circle, colour: string) => void} */
    const framed = (k, circle, colour) => {
      const { lines, side } = this.data.titles.find((title) => title.community === k) ?? {
        lines: [leaders[k] || `community ${this.tags[k]}`, this.sizeText(k)],
        side: [0, this.circle(k).y - this.circle(k).r < 45 ? 1 : -1],
      }
      titles.framed(k, [abridged(names[k] ?? lines[0], 40), lines[1]], circle, offTheNames(k, side), colour)
    }
    if (selected !== null && this.isOnScreen(selected)) {
      const circle = this.ringAround(selected)
      framed(selected, { ...circle, r: circle.r + 2 }, this.theme.look)
      // No other title may hide a small selection.
      const { x, y, r } = circle
      if (r <= LEAST_RING) titles.boxes.push({ left: x - r, top: y - r, right: x + r, bottom: y + r, community: selected })
    }
    const titled = new Set([...Object.keys(names).map(Number), ...this.outlined])
    for (const k of titled) {
      if (k !== selected && this.isOnScreen(k)) framed(k, this.circle(k), k in names ? this.colours[k] : ink)
    }
    // Beside a selection's members, other patches' leaders would pass for more of them.
    for (const k of selected === null || !this.isOnScreen(selected) ? this.bySize : []) {
      const circle = this.circle(k)
      if (sizes[k] < 2 || circle.r < LEAST_RADIUS_TO_NAME || k === selected || titled.has(k)) continue
      if (this.isOnScreen(k)) titles.plain(k, shortNames[k], circle, offTheNames(k, [0, 0]))
    }
    this.boxes = titles.boxes
  }
}

/** @param {Moment} moment */
function hasNoSelection({ visited, spotlight }) {
  return (spotlight ?? visited) === null
}

/**
 * The selected community. While a node is selected, its own edges matter more.
 * @param {Moment} moment
 */
function selectedIn({ visited, spotlight }) {
  return visited === null ? spotlight ?? null : null
}

/**
 * @param {Moment} moment
 * @param {number} k
 */
function isDimmed(moment, k) {
  return (selectedIn(moment) ?? k) !== k
}
