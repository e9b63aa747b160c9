// Plays the frames that the page carries, in the server's place.

async function unpacked(text) {
  const stream = new Blob([bytesOf(text)]).stream().pipeThrough(new DecompressionStream("gzip"))
  return new Response(stream).json()
}

function addView(part, css, channel) {
  const host = Object.assign(document.createElement("div"), { className: `${part}-view` })
  const root = Object.assign(document.createElement("div"), { className: "view" })
  host.attachShadow({ mode: "open" }).append(Object.assign(document.createElement("style"), { textContent: css }), root)
  document.querySelector("main").append(host)
  listenToControls(root, channel)
  return root
}

function play(run) {
  const last = run.moments.length - 1
  const state = { step: 0, playing: false }
  const go = (step, playing = false) => {
    state.step = Math.min(Math.max(step, 0), last)
    state.playing = playing && state.step < last
  }
  const notch = (by) => (speed.selectedIndex = Math.min(Math.max(speed.selectedIndex + by, 0), speed.length - 1))
  const actions = {
    jump: (name) => go(run.jumps[name][state.step]),
    seek: (step) => go(Number(step)),
    toggle: () => go(state.step === last ? 0 : state.step, !state.playing),
    tick: (steps) => state.playing && go(Math.min(state.step + steps, run.jumps.merge[state.step]), true),
    faster: () => notch(+1),
    slower: () => notch(-1),
    show: (look) => canvas.setLook(look, roots.network),
  }
  const send = (action, value) => {
    actions[action]?.(value)
    show()
  }
  const channel = { send, sendLatest: send }
  const roots = Object.fromEntries(Object.entries(run.styles).map(([part, css]) => [part, addView(part, css, channel)]))
  patch(roots.transport, run.transport)
  patch(roots.network, run.html.network[0])
  const speed = roots.transport.querySelector("select")
  const canvas = new NetworkCanvas(roots.network.querySelector(".stage"))
  const clock = new Clock(channel)
  canvas.setGeometry(run.geometry)

  function show() {
    for (const [part, pages] of Object.entries(run.html)) patch(roots[part], pages[state.step])
    if (canvas.moment !== run.moments[state.step]) canvas.setMoment(run.moments[state.step])
    const [textContent, look] = state.playing ? ["Pause", "pause"] : ["Play", "play"]
    Object.assign(roots.transport.querySelector(".primary"), { textContent, className: `primary ${look}` })
    clock.setDwell(state.playing ? 1000 / speed.value : 0)
  }

  window.addEventListener("keydown", (event) => {
    const action = actionForKey(event)
    if (!action) return
    event.preventDefault()
    send(...action)
  })
  show()
}

play(await unpacked(document.getElementById("run").textContent))
