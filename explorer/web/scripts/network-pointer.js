// What the pointer does on the network: hovering, and where the stage allows, clicks, lassos and drags.

function encloses(loop, x, y) {
  const crossings = loop.filter(([ax, ay], i) => {
    const [bx, by] = loop.at(i - 1)
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)
  })
  return crossings.length % 2 === 1
}

function nodeAt({ x, y, r }, [px, py]) {
  let [nearest, least] = [null, 5]
  for (let i = 0; i < x.length; i++) {
    const gap = Math.abs(x[i] - px) > r[i] + 5 ? 5 : Math.hypot(x[i] - px, y[i] - py) - r[i]
    if (gap < least) [nearest, least] = [i, gap]
  }
  return nearest
}

/** `tell(action, value)` hears of each finished gesture. */
function listenForGestures(network, can, tell) {
  const { canvas, camera } = network
  let [path, held] = [null, null]
  const isClick = () => path.every(([x, y]) => Math.hypot(x - path[0][0], y - path[0][1]) < 5)
  canvas.addEventListener("pointerdown", (event) => {
    if (!network.projection || event.button) return
    path = [[event.offsetX, event.offsetY]]
    const node = nodeAt(network.projection, path[0])
    // Among dots, a drag is meant to pan.
    held = can.includes("drag") && node !== null && network.projection.r[node] >= 3 ? node : null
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
    if (isClick()) tell("node", nodeAt(projection, path[0]))
    else if (held !== null) tell("drag", [held, network.geometry.x[held], network.geometry.y[held]])
    else if (network.lasso) tell("lasso", [...projection.x.keys()].filter((i) => encloses(path, projection.x[i], projection.y[i])))
    path = network.lasso = null
    network.requestPaint()
  })
}

function describeNode({ geometry, moment, sizes }, i) {
  const flow = `flow ${(100 * geometry.flows[i]).toPrecision(2)} %`
  if (geometry.members) return [`community ${geometry.names[i]}`, `${geometry.members[i]} nodes, ${flow}`]
  const label = moment.labels[i]
  const name = (geometry.labelNames ?? geometry.names)[label]
  const lines = [
    `${geometry.labelWord ?? "label"} ${name}, ${sizes[label] > 1 ? `${sizes[label]} nodes` : "alone"}`,
    geometry.groups && `group ${geometry.groupNames[geometry.groups[i]]}`,
    flow + ({ 0: ", settled", 1: ", active" }[moment.active[i]] ?? ""),
  ]
  return [`node ${geometry.names[i]}`, lines.filter(Boolean).join("\n")]
}

function showTooltip(network) {
  const { tooltip, pointer, camera, projection } = network
  const i = pointer && network.moment && projection ? nodeAt(projection, pointer) : null
  tooltip.hidden = i === null || Boolean(network.lasso)
  network.canvas.classList.toggle("over", i !== null)
  if (i === null) return
  const [title, details] = describeNode(network, i)
  tooltip.replaceChildren(Object.assign(document.createElement("b"), { textContent: title }), details)
  const [x, y] = pointer
  const left = x + 16 + tooltip.offsetWidth > camera.width ? x - 16 - tooltip.offsetWidth : x + 16
  tooltip.style.left = `${Math.max(left, 0)}px`
  tooltip.style.top = `${Math.min(y + 12, camera.height - tooltip.offsetHeight)}px`
}
