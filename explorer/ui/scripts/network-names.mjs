// Names on the network's picture, placed so that they hide little and never each other.
// export/paint_names.py does the same for a file.

/** @import { Box, Theme } from "./network-patches.d.ts" */
/** @import { Picture } from "./network-picture.d.ts" */
/** @typedef {Picture & { geometry: { labelNames: string[] | null }, moment: { near?: number[] } }} RunPicture */

const MOST_NAMES = 200
const MOST_PIES_TO_NAME = 60
const MOST_NUMBERS = 30
const MOST_DOTS_TO_AVOID = 400
const MOST_GROUPS_TO_TITLE = 24
/** The canvas's square pixels for each neighbour that gets its name. */
const ROOM_FOR_NEIGHBOUR = 20_000
const LEAST_RADIUS_FOR_TEXT = 6.5
/** How much further from its node a member's name may stand, with a line that leads to it. */
const REACHES = [0, 14, 30, 48]
const NUMBER_SIZE = 10
/** The lengths to which a name is cut if it finds no place. */
const SHORTER = [20, 12]
/** The square pixels of nodes that a title may hide to keep one more letter. */
const LETTER_WORTH = 8

/**
 * Long names often differ only at their end, so that stays.
 * @param {string} name
 * @param {number} longest
 */
export function abridged(name, longest) {
  const [letters, tail] = [[...name], Math.floor(longest / 3)]
  return letters.length <= longest ? name : [...letters.slice(0, longest - tail - 1), "…", ...letters.slice(-tail)].join("")
}

/**
 * The name, and then ever shorter forms of it.
 * @param {string} name
 * @param {number} longest
 */
function formsOf(name, longest) {
  return [...new Set([longest, ...SHORTER].map((length) => abridged(name, length)))]
}

/**
 * @param {Box} box
 * @param {Box[]} others
 */
function hiddenBy(box, others) {
  let area = 0
  for (const other of others) {
    const across = Math.min(box.right, other.right) - Math.max(box.left, other.left)
    if (across > 0) area += across * Math.max(0, Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top))
  }
  return area
}

export class Names {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {RunPicture} picture
   * @param {Theme} theme
   * @param {Box[]} titles The text that is there already.
   */
  constructor(context, picture, theme, titles) {
    this.context = context
    this.picture = picture
    this.theme = theme
    this.texts = [...titles]
    this.size = Math.round(12 * Math.max(picture.unit, 0.95))
    /** @type {Box[]} */
    this.nodes = []
  }

  /**
   * Write the titles, and then the names of the visited node, a selection's members, pies and `others`.
   * @param {number[]} byFlow All nodes.
   * @param {number[]} others
   */
  paint(byFlow, others) {
    const { geometry, moment, x, y, r, width, height } = this.picture
    const { visited, labels, pies, numbered } = moment
    const names = moment.names ?? this.groupNames()
    const selected = visited === null ? moment.spotlight ?? null : null
    if (visited === null && selected === null && !others.length && !(pies || names || numbered || geometry.titled)) return
    const shown = byFlow.filter((i) => x[i] > -r[i] && y[i] > -r[i] && x[i] < width + r[i] && y[i] < height + r[i])
    const members = moment.ownTags ? shown.filter((i) => labels[i] === selected) : []
    // A name may cover the nodes that a selection has dimmed.
    const solid = members.length ? members.filter((i, k) => r[i] >= 3 || k < MOST_DOTS_TO_AVOID) : shown.filter((i) => r[i] >= 3)
    this.nodes = solid.map((i) => {
      const half = Math.max(r[i], 2.5)
      return { left: x[i] - half, right: x[i] + half, top: y[i] - half, bottom: y[i] + half }
    })
    this.context.textAlign = "center"

    const isShown = new Set(shown)
    if (geometry.titled) this.paintGroupTitles()
    if (visited !== null && isShown.has(visited)) this.paintVisited(visited)
    if (!geometry.patches && (names || numbered)) this.paintCommunityTitles(shown, names ?? {})
    if (visited !== null && !moment.ownTags && !this.picture.namesShown) this.paintNeighbours(visited, shown)
    const shared = pies ? shown.filter((i) => pies[i]) : []
    const first = members.length ? members.filter((i) => !this.bearsItsName(i)) : shared.length <= MOST_PIES_TO_NAME ? shared : []
    const wanted = new Set([...first, ...others.filter((i) => isShown.has(i))])
    this.paintNames([...wanted].filter((i) => i !== visited).slice(0, MOST_NAMES), new Set(members))
  }

  /**
   * The names that their tags cut short, if the labels are a few groups and not named after nodes.
   * @returns {Record<number, string> | undefined}
   */
  groupNames() {
    const { labelNames, names, tags } = this.picture.geometry
    if (!labelNames || labelNames.length > MOST_GROUPS_TO_TITLE) return
    const cut = [...labelNames.entries()].filter(([k, name]) => name !== tags[k] && !names.includes(name))
    return cut.length ? Object.fromEntries(cut) : undefined
  }

  /** @param {number} i */
  bearsItsName(i) {
    const { geometry, moment, r, namesShown } = this.picture
    return !namesShown && r[i] >= LEAST_RADIUS_FOR_TEXT && !moment.pies?.[i] && geometry.nodeTags?.[i] === geometry.names[i]
  }

  /**
   * The place beside node `i` that is free of text and hides least of the nodes, if there is one.
   * @param {number} i
   * @param {number} gap
   * @param {number} wide
   * @param {number} tall
   * @param {number} sides How many to try. The first four are not slanted.
   */
  placeBeside(i, gap, wide, tall, sides = 8) {
    const { x, y, width, height } = this.picture
    const slant = 0.7 * gap
    let best = null
    for (const [dx, dy] of [
      [-wide / 2, gap], [-wide / 2, -gap - tall], [gap, -tall / 2], [-gap - wide, -tall / 2],
      [slant, slant], [-slant - wide, slant], [slant, -slant - tall], [-slant - wide, -slant - tall],
    ].slice(0, sides)) {
      const box = { left: x[i] + dx, top: y[i] + dy, right: x[i] + dx + wide, bottom: y[i] + dy + tall }
      if (box.left < 0 || box.top < 0 || box.right > width || box.bottom > height || hiddenBy(box, this.texts)) continue
      const hides = Math.round(hiddenBy(box, this.nodes))
      if (!best || hides < best.hides) best = { box, hides }
      if (!hides) break
    }
    return best
  }

  /** @param {number} i */
  paintVisited(i) {
    const { geometry, r, unit } = this.picture
    const text = `node ${abridged(geometry.names[i], 28)}`
    const place = this.placeBeside(i, r[i] + 8.5 * unit, this.measure(text, "bold ") + 10, this.size + 5)
    if (!place) return
    this.texts.push(place.box)
    this.write(text, place.box, this.theme.ink, "white")
  }

  /**
   * A neighbour that shows a label gets its name beside it, with the word "node" to tell the two apart.
   * @param {number} visited
   * @param {number[]} shown
   */
  paintNeighbours(visited, shown) {
    const { size, picture: { geometry: { sources, targets, names }, moment, r, unit, width, height } } = this
    const near = new Set(moment.near)
    sources.forEach((u, edge) => (u === visited || targets[edge] === visited) && near.add(u).add(targets[edge]))
    const labelled = shown.filter((i) => i !== visited && near.has(i) && r[i] >= LEAST_RADIUS_FOR_TEXT)
    for (const i of labelled.slice(0, width * height / ROOM_FOR_NEIGHBOUR)) {
      const text = `node ${abridged(names[i], 20)}`
      // With this margin, no other node is nearer to the name than its own.
      const margin = Math.min(7.5 * unit, 2 + r[i] / 2)
      const place = this.placeBeside(i, r[i], this.measure(text, "") + 2 * margin, size + 2 * margin, 4)
      if (!place || place.hides > 2 * size) continue
      const { left, top, right, bottom } = place.box
      const box = { left: left + margin, top: top + margin, right: right - margin, bottom: bottom - margin }
      this.texts.push(box)
      this.write(text, box, "#ffffffcc", this.theme.ink)
    }
  }

  /**
   * Each title stands beside one of the members nearest to their middle.
   * @param {number[]} shown
   * @param {Record<number, string>} names
   */
  paintCommunityTitles(shown, names) {
    const { geometry, moment, x, y, r } = this.picture
    const { labels, numbered = [] } = moment
    const membersOf = Map.groupBy(shown, (i) => labels[i])
    const unnamed = numbered.filter((k) => membersOf.has(k) && !(k in names)).slice(0, MOST_NUMBERS)
    for (const k of [...Object.keys(names).map(Number), ...unnamed]) {
      const members = membersOf.get(k)
      if (!members) continue
      const size = k in names ? this.size : NUMBER_SIZE
      const [middleX, middleY] = [x, y].map((axis) => members.reduce((sum, i) => sum + axis[i], 0) / members.length)
      let best = null
      const near = members.map((i) => [Math.round(Math.hypot(x[i] - middleX, y[i] - middleY)), i]).sort((a, b) => a[0] - b[0])
      for (const text of formsOf(names[k] ?? geometry.tags[k], 40)) {
        const [wide, tall] = [this.measure(text, "bold ", size) + (k in names ? 10 : 4), size + (k in names ? 5 : 1)]
        for (const [distance, i] of near.slice(0, 30)) {
          const place = this.placeBeside(i, r[i] + 2, wide, tall)
          if (!place) continue
          const cost = place.hides + distance - LETTER_WORTH * [...text].length
          if (!best || cost < best.cost) best = { ...place, text, cost }
        }
      }
      if (!best || (!(k in names) && best.hides > 4 * this.size)) continue
      this.texts.push(best.box)
      this.write(best.text, best.box, "white", this.theme.ink, size)
      Object.assign(this.context, { strokeStyle: geometry.colours[k], lineWidth: k in names ? 2 : 0.8 }).stroke()
    }
  }

  /**
   * @param {number[]} nodes
   * @param {Set<number>} members
   */
  paintNames(nodes, members) {
    const { context, size, picture: { geometry, r } } = this
    const [placed, titles] = [/** @type {{ text: string, box: Box }[]} */ ([]), [...this.texts]]
    Object.assign(context, { strokeStyle: this.theme.ink, lineWidth: 0.9 }).beginPath()
    for (const i of nodes) {
      const [longest, reaches] = members.has(i) ? [60, REACHES] : [28, [0]]
      for (const { text, reach } of formsOf(geometry.names[i], longest).flatMap((text) => reaches.map((reach) => ({ text, reach })))) {
        const place = this.placeBeside(i, r[i] + 2 + reach, this.measure(text, "") + 2, size + 1)
        if (!place || place.hides > size || (reach && !this.leadTo(i, place.box, titles))) continue
        this.texts.push(place.box)
        placed.push({ text, box: place.box })
        break
      }
    }
    context.stroke()
    for (const { text, box } of placed) this.write(text, box, "#ffffffcc", this.theme.ink)
  }

  /**
   * Add a line from node `i` to the box to the path, unless it might cross a title.
   * @param {number} i
   * @param {Box} box
   * @param {Box[]} titles
   */
  leadTo(i, box, titles) {
    const [x, y, r] = [this.picture.x[i], this.picture.y[i], this.picture.r[i]]
    const [endX, endY] = [Math.min(Math.max(x, box.left), box.right), Math.min(Math.max(y, box.top), box.bottom)]
    const span = { left: Math.min(x, endX) - 1, right: Math.max(x, endX) + 1, top: Math.min(y, endY) - 1, bottom: Math.max(y, endY) + 1 }
    if (hiddenBy(span, titles)) return false
    const rim = r / Math.hypot(endX - x, endY - y)
    this.context.moveTo(x + rim * (endX - x), y + rim * (endY - y))
    this.context.lineTo(endX, endY)
    return true
  }

  /** Each group's name in the middle of its circle, or below one that is too small. */
  paintGroupTitles() {
    const { context, theme, picture: { geometry: { groups = [], groupNames = [] }, x, y, r, unit } } = this
    const size = Math.round(11 * Math.max(unit, 1))
    context.save()
    Object.assign(context, { font: `bold ${size}px ${theme.font}`, fillStyle: theme.ink, strokeStyle: "white", lineWidth: 4, lineJoin: "round" })
    for (const [group, nodes] of Map.groupBy(x.keys(), (i) => groups[i])) {
      const [middleX, middleY] = [x, y].map((axis) => nodes.reduce((sum, i) => sum + axis[i], 0) / nodes.length)
      const reach = Math.hypot(x[nodes[0]] - middleX, y[nodes[0]] - middleY)
      const name = abridged(groupNames[group], 20)
      const half = context.measureText(name).width / 2
      const baseline = half < reach - r[nodes[0]] ? middleY + 0.35 * size : middleY + reach + r[nodes[0]] + size
      context.strokeText(name, middleX, baseline)
      context.fillText(name, middleX, baseline)
      this.texts.push({ left: middleX - half, right: middleX + half, top: baseline - size, bottom: baseline + 2 })
    }
    context.restore()
  }

  /**
   * The text's width, in the font that it is then written in.
   * @param {string} text
   * @param {string} weight
   */
  measure(text, weight, size = this.size) {
    this.context.font = `${weight}${size}px ${this.theme.font}`
    return this.context.measureText(text).width
  }

  /**
   * @param {string} text
   * @param {Box} box
   * @param {string} paper
   * @param {string} ink
   */
  write(text, { left, top, right, bottom }, paper, ink, size = this.size) {
    const { context } = this
    context.beginPath()
    context.roundRect(left, top, right - left, bottom - top, 4)
    Object.assign(context, { fillStyle: paper }).fill()
    Object.assign(context, { fillStyle: ink }).fillText(text, (left + right) / 2, (top + bottom) / 2 + 0.35 * size)
  }
}
