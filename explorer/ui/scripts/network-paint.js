// The layers of the network's picture. Each takes a 2D context and a `picture`:
// { geometry, moment, x, y, r, colours, width, height, zoom, unit, namesShown }, in pixels.

const INK = "#1b2230"
const LOOK = "#e8710a"
const LOOK_LIGHT = "#fbc995"
/** As in exported files, so that names take the same room there. */
const FONT = 'Helvetica, Arial, "Liberation Sans", "DejaVu Sans", sans-serif'
const THEME = { ink: INK, look: LOOK, font: FONT }
const MOST_EDGES_TO_COLOUR = 3000
/** Corners, first angle in turns, and reach for an area like the disc's; as in the legend. */
const SHAPES = [null, [4, 1 / 8, 1.25], [3, 0, 1.45], [4, 0, 1.3], [3, 1 / 2, 1.45], [5, 0, 1.15]]
const LEAST_RADIUS_FOR_TEXT = 6.5

function onScreen({ x, y, r, width, height }, i) {
  return x[i] > -r[i] && y[i] > -r[i] && x[i] < width + r[i] && y[i] < height + r[i]
}

function disc(context, x, y, radius) {
  context.beginPath()
  context.arc(x, y, radius, 0, 2 * Math.PI)
}

function outline(context, x, y, radius, shape) {
  if (!shape) return disc(context, x, y, radius)
  const [corners, first, reach] = shape
  context.beginPath()
  for (let k = 0; k < corners; k++) {
    const angle = 2 * Math.PI * (first + k / corners)
    context.lineTo(x + reach * radius * Math.sin(angle), y - reach * radius * Math.cos(angle))
  }
  context.closePath()
}

/** Outside a selected community. With a node selected, its neighbours matter wherever they are. */
function isDimmed({ spotlight, labels, visited }, i) {
  return visited === null && (spotlight ?? labels[i]) !== labels[i]
}

/** `styleOf(u, v)` gives an edge's colour, or nothing to leave it out. */
function paintEdges(context, picture, thickness, styleOf) {
  const { geometry, x, y, r, width, height } = picture
  const { sources, targets, widths, directed } = geometry
  sources.forEach((u, edge) => {
    const v = targets[edge]
    const colour = styleOf(u, v)
    const beside = Math.max(x[u], x[v]) < 0 || Math.min(x[u], x[v]) > width
    if (!colour || beside || Math.max(y[u], y[v]) < 0 || Math.min(y[u], y[v]) > height) return
    context.strokeStyle = context.fillStyle = colour
    context.lineWidth = thickness + (widths[edge] - 1) * Math.min(thickness, 1) * (geometry.boldEdges ? 4 : 1)
    if (u === v) {
      disc(context, x[u] + 0.8 * r[u], y[u] - 0.8 * r[u], 0.65 * r[u])
      context.stroke()
      return
    }
    const length = Math.hypot(x[v] - x[u], y[v] - y[u]) || 1
    const [dx, dy] = [(x[v] - x[u]) / length, (y[v] - y[u]) / length]
    const head = directed && r[v] > 3 ? Math.min(r[v] * 0.6, 9) + 1.3 * context.lineWidth : 0
    // On the map, each direction keeps to its right, since the wider would hide the other.
    const aside = head && geometry.members ? Math.min(0.55 * context.lineWidth + 3, 0.7 * r[u], 0.7 * r[v]) : 0
    const tip = head && Math.sqrt(r[v] ** 2 - aside ** 2) + 1.5
    const [endX, endY] = [x[v] - dy * aside, y[v] + dx * aside]
    context.beginPath()
    context.moveTo(x[u] - dy * aside, y[u] + dx * aside)
    context.lineTo(endX - dx * (tip + 0.8 * head), endY - dy * (tip + 0.8 * head))
    context.stroke()
    if (!head) return
    const [baseX, baseY] = [endX - dx * (tip + head), endY - dy * (tip + head)]
    context.beginPath()
    context.moveTo(endX - dx * tip, endY - dy * tip)
    context.lineTo(baseX - 0.42 * dy * head, baseY + 0.42 * dx * head)
    context.lineTo(baseX + 0.42 * dy * head, baseY - 0.42 * dx * head)
    context.fill()
  })
}

/** All edges in grey, the fainter the more there are. It changes only with the camera. */
function paintBackdrop(context, picture) {
  const edges = picture.geometry.sources.length
  if (!edges) return
  const strength = Math.min(1, Math.max(0.25, Math.sqrt((300 * picture.zoom) / edges)))
  const opacity = edges < 200 ? 0.9 : 0.6 * strength
  paintEdges(context, picture, picture.unit, () => `rgb(150 159 176 / ${opacity})`)
}

function paintInnerEdges(context, picture) {
  const { geometry, moment, colours, unit } = picture
  const edges = geometry.sources.length
  if (edges > MOST_EDGES_TO_COLOUR || moment.fills) return
  context.globalAlpha = edges < 1000 ? 0.6 : 0.35
  const thickness = (edges < 200 ? 2 : 1) * unit
  paintEdges(context, picture, thickness, (u, v) => moment.labels[u] === moment.labels[v] && !isDimmed(moment, u) && colours[u])
  context.globalAlpha = 1
}

/** One patch of colour under each pair of communities that merges: the community to be. */
function paintFusions(context, picture, { labels, merging }, strength) {
  const { geometry, x, y, r } = picture
  const patches = new Map()
  for (const [kept, absorbed] of merging) {
    const patch = { path: new Path2D(), colour: geometry.colours[kept], radius: 0 }
    patches.set(kept, patch).set(absorbed, patch)
  }
  if (!patches.size) return
  geometry.sources.forEach((u, edge) => {
    const v = geometry.targets[edge]
    const patch = patches.get(labels[u])
    if (!patch || patch !== patches.get(labels[v])) return
    patch.path.moveTo(x[u], y[u])
    patch.path.lineTo(x[v], y[v])
    patch.radius = Math.max(patch.radius, r[u], r[v])
  })
  context.save()
  context.lineCap = "round"
  context.globalAlpha = 0.17 * strength
  for (const { path, colour, radius } of new Set(patches.values())) {
    context.strokeStyle = colour
    context.lineWidth = 2.9 * radius
    context.stroke(path)
  }
  context.restore()
}

/** Orange for what matters now: a node's neighbours, a merge's links, a walker's trail, a selection. */
function paintAttention(context, picture) {
  const { moment, x, y, r, unit, geometry } = picture
  const { visited, labels, merging, trail, cut } = moment
  const partner = new Map(merging.flatMap(([a, b]) => [[a, b], [b, a]]))
  const selected = new Set(moment.selected)
  const neighbours = new Set()
  const walked = (u, v) => trail.some((node, k) => node === u && trail[k + 1] === v)
  paintEdges(context, picture, (geometry.sources.length < 1000 ? 2.2 : 1.2) * unit, (u, v) => {
    if (trail) return (walked(u, v) || walked(v, u)) && LOOK
    if (cut) return selected.has(u) !== selected.has(v) && LOOK
    if (u === visited || v === visited) neighbours.add(u).add(v)
    return (u === visited || v === visited || partner.get(labels[u]) === labels[v]) && LOOK
  })
  Object.assign(context, { strokeStyle: LOOK, lineWidth: 1.2 * unit })
  context.beginPath()
  for (const i of moment.near ?? []) {
    neighbours.add(i)
    context.moveTo(x[visited], y[visited])
    context.lineTo(x[i], y[i])
  }
  context.stroke()
  context.fillStyle = cut ? LOOK_LIGHT : LOOK
  for (const i of selected) {
    disc(context, x[i], y[i], r[i] + Math.min(5 * unit, 1 + r[i] / 2))
    context.fill()
  }
  context.fillStyle = LOOK_LIGHT
  for (const i of neighbours) {
    disc(context, x[i], y[i], r[i] + Math.min(7.5 * unit, 2 + r[i] / 2))
    context.fill()
  }
}

/** A sector for each of a node's labels, clockwise from the top. */
function paintPie(context, { geometry, moment, x, y, r }, i) {
  disc(context, x[i], y[i], r[i])
  context.save()
  Object.assign(context, { globalAlpha: 1, fillStyle: "white" }).fill()
  context.restore()
  let angle = -Math.PI / 2
  for (const [label, share] of moment.pies[i]) {
    context.beginPath()
    context.moveTo(x[i], y[i])
    context.arc(x[i], y[i], r[i], angle, (angle += 2 * Math.PI * share))
    Object.assign(context, { fillStyle: geometry.colours[label] }).fill()
  }
  disc(context, x[i], y[i], r[i])
  Object.assign(context, { strokeStyle: INK, lineWidth: Math.min(r[i] / 7, 1.3) }).stroke()
}

function paintNode(context, picture, i, colour) {
  if (picture.moment.pies?.[i]) return paintPie(context, picture, i)
  const { geometry, moment, x, y, r, colours, unit } = picture
  const large = r[i] >= 4
  context.fillStyle = colour === geometry.alone && !large ? "#b4bbc8" : colour
  const lit = moment.spotlight === moment.labels[i] && !geometry.patches
  const half = Math.max(r[i], 0.85)
  if (half < 1.6 && !lit) return context.fillRect(x[i] - half, y[i] - half, 2 * half, 2 * half) // much faster
  outline(context, x[i], y[i], lit ? Math.max(r[i], 2.5) : r[i], geometry.shaped && SHAPES[geometry.groups[i]])
  if (large || lit) {
    context.strokeStyle = lit && !large ? LOOK : "white"
    context.lineWidth = 2.4
    context.stroke()
  }
  if (large && context.globalAlpha < 1) {
    // Or the edges would show through a dimmed node.
    context.save()
    Object.assign(context, { globalAlpha: 1, fillStyle: "white" }).fill()
    context.restore()
  }
  context.fill()
  if (moment.active[i] === "1" && r[i] >= 2 && i !== moment.visited) {
    disc(context, x[i], y[i], r[i] + (large ? 2 : 0))
    context.strokeStyle = "#414b5e"
    context.lineWidth = large ? Math.min(1.3 * unit, r[i] / 7) : 0.6
    context.setLineDash(large ? [(Math.PI * (r[i] + 2)) / 11] : [])
    context.stroke()
    context.setLineDash([])
  }
  if (r[i] < LEAST_RADIUS_FOR_TEXT || picture.namesShown) return
  const tag = moment.ownTags ? geometry.nodeTags[i] : geometry.tags[moment.labels[i]]
  const room = geometry.shaped && SHAPES[geometry.groups[i]]?.[0] === 3 ? 0.75 * r[i] : r[i]
  const size = Math.min(room * (tag.length > 2 ? 0.88 : 1.05), 16 * unit)
  context.font = `bold ${Math.round(2 * size) / 2}px ${FONT}`
  context.fillStyle = geometry.inks[colours[i]]
  context.fillText(tag, x[i], y[i] + 0.36 * size, 1.85 * room)
}

/** `fillOf(i)` may differ from a node's colour while that is changing. */
function paintNodes(context, picture, fillOf) {
  const { moment, x, y, r, unit } = picture
  context.textAlign = "center"
  for (const dimmed of [true, false]) {
    context.globalAlpha = dimmed ? 0.25 : 1
    for (let i = 0; i < x.length; i++) {
      const due = isDimmed(moment, i) === dimmed && i !== moment.visited
      if (due && !moment.pies?.[i] && onScreen(picture, i)) paintNode(context, picture, i, fillOf(i))
    }
    for (const i in moment.pies) if (isDimmed(moment, i) === dimmed && onScreen(picture, i)) paintPie(context, picture, i)
  }
  const i = moment.visited
  if (i === null) return
  disc(context, x[i], y[i], r[i] + 8 * unit)
  context.fillStyle = LOOK
  context.fill()
  paintNode(context, picture, i, fillOf(i))
}

/** A ring that spreads from each node that has just changed its label. */
function paintRipples(context, { x, y, r, colours, unit }, nodes, progress) {
  context.globalAlpha = 1 - progress
  context.lineWidth = 3 * unit
  for (const i of nodes) {
    disc(context, x[i], y[i], r[i] + 16 * unit * progress)
    context.strokeStyle = colours[i]
    context.stroke()
  }
  context.globalAlpha = 1
}

function paintFocus(context, { x, y, r }, i) {
  disc(context, x[i], y[i], r[i] + 5)
  Object.assign(context, { strokeStyle: "#1a63c9", lineWidth: 3 }).stroke()
}

function paintLasso(context, loop) {
  context.beginPath()
  for (const point of loop) context.lineTo(...point)
  context.closePath()
  Object.assign(context, { fillStyle: `${LOOK}22`, strokeStyle: LOOK, lineWidth: 1.5 })
  context.fill()
  context.stroke()
}
