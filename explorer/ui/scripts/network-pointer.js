// What pointer and keys do on the network: hovering, and where the stage allows, clicks, lassos and drags.

function encloses(loop, x, y) {
  const crossings = loop.filter(([ax, ay], i) => {
    const [bx, by] = loop.at(i - 1)
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)
  })
  return crossings.length % 2 === 1
}

function nodeAt({ x, y, r }, [px, py], tolerance) {
  let [nearest, least] = [null, tolerance]
  for (let i = 0; i < x.length; i++) {
    const gap = Math.abs(x[i] - px) > r[i] + tolerance ? tolerance : Math.hypot(x[i] - px, y[i] - py) - r[i]
    if (gap < least) [nearest, least] = [i, gap]
  }
  return nearest
}

/** On a patch, only a node that is large enough to aim at is hit, and the rest is the community's. */
function targetAt(network, point) {
  const { patches, moment } = network
  const { x, y, r } = network.project()
  const node = nodeAt({ x, y, r }, point, network.camera.gesture.tolerance)
  if (!patches) return { node, community: null }
  const isHit = node !== null && patches.titleAt(point) === null && patches.shows(moment.labels[node], "picking") && Math.hypot(x[node] - point[0], y[node] - point[1]) <= r[node] + 0.5
  return isHit ? { node, community: null } : { node: null, community: patches.at(point) }
}

/** `tell(action, value)` hears of each finished gesture. */
function listenForGestures(network, can, tell) {
  const { canvas, camera } = network
  let [path, held] = [null, null]
  const isClick = () => path.every(([x, y]) => Math.hypot(x - path[0][0], y - path[0][1]) < camera.gesture.tolerance)
  let heldFrom = null
  // The page has begun to scroll, or a second finger to pinch.
  const abandon = () => {
    if (path && held !== null) {
      ;[network.geometry.x[held], network.geometry.y[held]] = heldFrom
      camera.onChange()
    }
    path = network.lasso = null
    network.requestPaint()
  }
  canvas.addEventListener("pointercancel", abandon)
  canvas.addEventListener("pointerdown", (event) => {
    if (camera.gesture.isPinch) return abandon()
    if (!network.moment || event.button) return
    path = [[event.offsetX, event.offsetY]]
    const { node } = targetAt(network, path[0])
    // Among dots, a drag is meant to pan.
    held = can.includes("drag") && node !== null && network.projection.r[node] >= 3 ? node : null
    heldFrom = [network.geometry.x[held], network.geometry.y[held]]
    camera.pans = held === null && !can.includes("lasso")
  })
  canvas.addEventListener("pointermove", (event) => {
    path?.push([event.offsetX, event.offsetY])
    if (!path || isClick()) return
    if (held !== null) {
      ;[network.geometry.x[held], network.geometry.y[held]] = camera.toPage(...path.at(-1))
      camera.onChange()
    } else if (can.includes("lasso")) {
      network.lasso = path
      network.requestPaint()
    }
  })
  canvas.addEventListener("pointerup", () => {
    if (!path) return
    const projection = network.project()
    const { node, community } = targetAt(network, path[0])
    if (isClick()) tell(...(community === null ? ["node", node] : ["patch", community]))
    else if (held !== null) tell("drag", [held, network.geometry.x[held], network.geometry.y[held]])
    else if (network.lasso) tell("lasso", [...projection.x.keys()].filter((i) => encloses(path, projection.x[i], projection.y[i])))
    path = network.lasso = null
    network.requestPaint()
  })
}

/** Up and down stand in for hovering, and Enter for a click. */
function listenForKeys(network, pick) {
  const { canvas, camera } = network
  canvas.addEventListener("keydown", (event) => {
    const count = network.geometry?.x.length
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (count && step) {
      event.preventDefault()
      event.stopPropagation()
      const i = (network.keyed = ((network.keyed ?? (step > 0 ? -1 : 0)) + step + count) % count)
      camera.reveal(network.geometry.x[i], network.geometry.y[i])
      network.requestPaint()
    } else if (event.key === "Enter" && network.keyed !== null) pick?.(network.keyed)
  })
  for (const type of ["blur", "pointermove"]) {
    canvas.addEventListener(type, () => {
      if (network.keyed === null) return
      network.keyed = null
      network.requestPaint()
    })
  }
}

function describeNode({ geometry, moment, sizes }, i) {
  const flow = `flow ${(100 * geometry.flows[i]).toPrecision(2)} %`
  const label = moment.labels[i]
  const given = moment.names?.[label]
  if (geometry.members) {
    const size = `${geometry.members[i]} node${geometry.members[i] === 1 ? "" : "s"}, ${flow}`
    return given ? [given, `community ${geometry.names[i]}\n${size}`] : [`community ${geometry.names[i]}`, size]
  }
  const title = (k) => `${geometry.labelWord ?? "label"} ${(geometry.labelNames ?? geometry.names)[k]}${moment.names?.[k] ? ` (${moment.names[k]})` : ""}`
  const shares = moment.pies?.[i]?.map(([k, share]) => `${share < 0.005 ? "under 1" : Math.round(100 * share)} % in ${title(k)}`)
  const lines = [
    ...(shares ?? [`${title(label)}, ${sizes[label] > 1 ? `${sizes[label]} nodes` : "alone"}`]),
    moment.values && `${moment.measure} ${moment.values[i].toFixed(2)}`,
    geometry.groups && `group ${geometry.groupNames[geometry.groups[i]]}`,
    flow + ({ 0: ", settled", 1: ", active" }[moment.active[i]] ?? ""),
  ]
  return [`node ${geometry.names[i]}`, lines.filter(Boolean).join("\n")]
}

/** The details, with the label that they begin with as a chip. */
function withChip(details, { geometry, moment, colours }, i) {
  const name = (geometry.labelNames ?? geometry.names)[moment.labels[i]]
  if (i === null || !details.startsWith(`label ${name}`)) return [details]
  const chip = Object.assign(document.createElement("bdi"), { className: "chip", textContent: name })
  Object.assign(chip.style, { background: colours[i], color: geometry.inks[colours[i]] })
  return ["label ", chip, details.slice(`label ${name}`.length)]
}

function showTooltip(network) {
  const { tooltip, keyed, camera, projection } = network
  // Where a tap picks a node, a panel tells of it, and the tooltip would only cover the picture.
  const pointer = camera.gesture.byFinger ? !network.stage.dataset.can && camera.gesture.tap : network.pointer
  const isReady = network.moment && projection
  const { node: i = null, community = null } = !isReady ? {} : keyed !== null ? { node: keyed } : pointer ? targetAt(network, pointer) : {}
  const isOver = (i ?? community) !== null
  tooltip.hidden = !isOver || Boolean(network.lasso)
  network.canvas.classList.toggle("over", isOver)
  if (!isOver) return
  const [title, details] = i === null ? network.patches.describe(community, network.moment) : describeNode(network, i)
  if (tooltip.textContent !== title + details) {
    tooltip.replaceChildren(Object.assign(document.createElement("b"), { textContent: title }), ...withChip(details, network, i))
  }
  const [x, y, gap] = i === null ? [...pointer, 14] : [projection.x[i], projection.y[i], projection.r[i] + 14]
  const left = x + gap + tooltip.offsetWidth > camera.width ? x - gap - tooltip.offsetWidth : x + gap
  tooltip.style.left = `${Math.max(left, 0)}px`
  tooltip.style.top = `${Math.max(0, Math.min(y - tooltip.offsetHeight, camera.height - tooltip.offsetHeight))}px`
}
