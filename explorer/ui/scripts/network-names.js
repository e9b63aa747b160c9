// Names on the network's picture, placed so that they hide little.

const MOST_NAMES = 200

/** Long names often differ only at their end, so that stays. */
function abridged(name, longest) {
  const [letters, tail] = [[...name], Math.floor(longest / 3)]
  return letters.length <= longest ? name : [...letters.slice(0, longest - tail - 1), "…", ...letters.slice(-tail)].join("")
}

/** The places beside node `i` for a box of this size, the most natural first. */
function placesBeside({ x, y, width, height }, i, gap, wide, tall) {
  const slant = 0.7 * gap
  return [
    [-wide / 2, gap], [-wide / 2, -gap - tall], [gap, -tall / 2], [-gap - wide, -tall / 2],
    [slant, slant], [-slant - wide, slant], [slant, -slant - tall], [-slant - wide, -slant - tall],
  ]
    .map(([dx, dy]) => ({ left: x[i] + dx, top: y[i] + dy, right: x[i] + dx + wide, bottom: y[i] + dy + tall }))
    .filter((box) => box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height)
}

function overlapArea(a, b) {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left)
  return across > 0 ? across * Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top)) : 0
}

/** The visited node's name where it hides least, and those of `others` that hide nothing. */
function paintNames(context, picture, others, titles = []) {
  const { geometry, moment, x, y, r, unit } = picture
  const size = Math.round(12 * Math.max(unit, 0.95))
  const shown = (i) => onScreen(picture, i)
  if (moment.visited === null && !others.length) return
  const taken = [...x.keys()]
    .filter((i) => r[i] >= 3 && shown(i))
    .map((i) => ({ left: x[i] - r[i], right: x[i] + r[i], top: y[i] - r[i], bottom: y[i] + r[i] }))
    .concat(titles)
  const named = [...new Set(moment.visited === null ? others : [moment.visited, ...others])]
  for (const i of named.filter(shown).slice(0, MOST_NAMES)) {
    const visited = i === moment.visited
    const name = abridged(geometry.names[i], 28)
    const text = visited ? `node ${name}` : name
    context.font = `${visited ? "bold " : ""}${size}px ${FONT}`
    const [gap, padding] = visited ? [r[i] + 8.5 * unit, 5] : [r[i] + 2, 1]
    const [wide, tall] = [context.measureText(text).width + 2 * padding, size + padding]
    const [[box, hides] = []] = placesBeside(picture, i, gap, wide, tall)
      .map((box) => [box, taken.reduce((sum, other) => sum + overlapArea(box, other), 0)])
      .sort((a, b) => a[1] - b[1])
    if (!box || (hides > size && !visited)) continue
    taken.push(box)
    context.beginPath()
    context.roundRect(box.left, box.top, wide, tall, 4)
    context.fillStyle = visited ? INK : "#ffffffcc"
    context.fill()
    context.fillStyle = visited ? "white" : INK
    context.fillText(text, box.left + wide / 2, box.top + tall / 2 + 0.35 * size)
  }
}

/** Each group's name in the middle of its circle. */
function paintGroupTitles(context, { geometry, x, y, r, unit }) {
  const members = Map.groupBy(x.keys(), (i) => geometry.groups[i])
  const size = Math.round(11 * Math.max(unit, 1))
  Object.assign(context, { font: `bold ${size}px ${FONT}`, fillStyle: INK, strokeStyle: "white", lineWidth: 4, lineJoin: "round" })
  for (const [group, nodes] of members) {
    const [middleX, middleY] = [x, y].map((axis) => nodes.reduce((sum, i) => sum + axis[i], 0) / nodes.length)
    const reach = Math.hypot(x[nodes[0]] - middleX, y[nodes[0]] - middleY)
    const name = abridged(geometry.groupNames[group], 20)
    const fits = context.measureText(name).width < 2 * (reach - r[nodes[0]])
    const spot = [middleX, fits ? middleY + 0.35 * size : middleY + reach + r[nodes[0]] + size]
    context.strokeText(name, ...spot)
    context.fillText(name, ...spot)
  }
}
