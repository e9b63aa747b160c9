// Joins the player to the server: it takes runs and frames from there, and reports where it is.

/** @import { Frame, Scripts } from "./player.d.ts" */
/** @import { Model } from "./markup.d.ts" */

import { decodedFrames, Player } from "./player.mjs"

/** The milliseconds after which the server hears of a move by hand, and of one by the clock. */
const REPORT_SOON = 200
const REPORT_LATER = 4000
/** The actions, of the player and of the toolbar, after which the server sends other steps or a mark. */
const CHANGE_THE_STEPS = ["guess", "visits", "guessing", "force", "undo", "seed", "new-seed", "method", "network"]

/**
 * @typedef {Model & Record<"layout" | "cue" | "geometry" | "overlay" | "hook" | "look" | "raster", string> & {
 *   id: string, document: { on_event(name: string, callback: () => void): void }
 * }} PlayerModel
 */

/** Panel may render a component again without removing its earlier view. @type {Map<string, Connection>} */
const connections = new Map()

class Connection {
  /** The numbers of the run and of the last order to show a step. The server ignores reports about earlier ones. */
  run = -1
  cue = -1
  /** @type {Record<string, string>} */
  seen = {}
  reported = ""
  isByHand = false
  due = Infinity
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  timer
  /** Changes are applied in their order, though unpacking takes a while. */
  queue = Promise.resolve()

  /**
   * @param {PlayerModel} model
   * @param {Scripts} scripts
   */
  constructor(model, scripts) {
    this.model = model
    this.scripts = scripts
    this.grid = document.createElement("div")
    this.grid.append(...model.get_child("parts"))
    this.player = new Player(this.grid, JSON.parse(model.layout), scripts, {
      fetch: (batch, lead) => this.post("fetch", { run: this.run, batch, lead }),
      send: (action, value) => this.send(action, value),
      moved: (byHand) => this.moved(byHand),
    })
    this.report = this.report.bind(this)
    /** Any other view's action may depend on the step. @param {Event} event */
    this.beforeAction = (event) => {
      this.report()
      if (event instanceof CustomEvent) this.expect(event.detail)
    }
    addEventListener("lpaf-action", this.beforeAction)
    // Firefox closes the socket as soon as a page is left, and a later report would fail.
    addEventListener("beforeunload", this.report)
  }

  dispose() {
    removeEventListener("lpaf-action", this.beforeAction)
    removeEventListener("beforeunload", this.report)
    clearTimeout(this.timer)
    this.player.dispose()
    this.run = this.cue = NaN
    if (connections.get(this.model.id) === this) connections.delete(this.model.id)
  }

  /**
   * @param {string} action
   * @param {unknown} [value]
   */
  post(action, value = null) {
    if (!this.player.isOffline) this.model.send_msg({ action, value, cue: this.cue })
  }

  /**
   * @param {string} action
   * @param {unknown} value
   */
  send(action, value) {
    const { player } = this
    const meant = action === "node" && value !== null && player.isAsking ? "guess" : action
    if (player.isOffline && (meant === "why" || CHANGE_THE_STEPS.includes(meant))) {
      player.screen.resetSwitches()
      player.screen.say(`That needs the server. ${player.stepsAtHand()}`)
    }
    if (action === "show" || action === "pass") this.tellAddress()
    this.report()
    this.post(action, value)
    this.expect(meant)
  }

  /** @param {string} action */
  expect(action) {
    if (CHANGE_THE_STEPS.includes(action) && !this.player.isOffline) this.player.hold()
  }

  /** @param {boolean} byHand */
  moved(byHand) {
    this.isByHand ||= byHand
    this.tellAddress()
    const delay = byHand ? REPORT_SOON : REPORT_LATER
    if (performance.now() + delay >= this.due) return
    clearTimeout(this.timer)
    this.due = performance.now() + delay
    this.timer = setTimeout(this.report, delay)
  }

  position() {
    // A frame that is on its way will be on screen before the server has answered anything else.
    const { step, wanted, reach, playing, speed } = this.player
    return { step: wanted <= reach ? wanted : step, playing, speed }
  }

  report() {
    clearTimeout(this.timer)
    this.due = Infinity
    const position = this.position()
    if (!this.player.frame || (JSON.stringify(position) === this.reported && !this.isByHand)) return
    this.post("at", { ...position, byHand: this.isByHand })
    this.reported = JSON.stringify(position)
    this.isByHand = false
  }

  tellAddress() {
    const { wanted, screen } = this.player
    const detail = { grid: this.grid, step: wanted, showsNames: screen.look.startsWith("names") }
    dispatchEvent(new CustomEvent("lpaf-step", { detail }))
  }

  /** @param {() => Promise<void> | void} change */
  inTurn(change) {
    this.queue = this.queue.then(() => (Number.isNaN(this.run) ? undefined : change())).catch(reportError)
  }

  /** @param {"cue" | "geometry" | "overlay" | "hook" | "look" | "raster"} name */
  news(name) {
    const text = this.model[name]
    return text && this.seen[name] !== text ? (this.seen[name] = text) : ""
  }

  /** @param {Connection} [earlier] An earlier view, whose place to keep. */
  async sync(earlier) {
    const { player } = this
    const [look, raster] = [this.news("look"), this.news("raster")]
    const [geometry, cue, overlay, hook] = /** @type {const} */ (["geometry", "cue", "overlay", "hook"]).map((name) => JSON.parse(this.news(name) || "null"))
    const [[frame], [own]] = await Promise.all([cue, overlay].map((each) => (each?.frame ? decodedFrames(each.frame) : [null])))
    if (geometry) player.screen.geometries = geometry
    if (look) player.screen.setLook(look)
    if (look && player.frame) this.tellAddress()
    if (cue && cue.run.id !== this.run) {
      this.run = cue.run.id
      player.load(cue.run)
    }
    if (hook) player.reach = hook.reach ?? Infinity
    if (overlay) this.takeAnswers(overlay, own)
    if (cue && frame) {
      this.cue = cue.number
      const from = earlier?.cue === cue.number && earlier?.player.frame ? earlier.player : { ...cue, frame }
      Object.assign(player, { playing: from.playing, speed: from.speed })
      player.cue(from.step, from.frame, from.wanted)
      this.reported = JSON.stringify({ step: cue.step, playing: cue.playing, speed: cue.speed })
      this.isByHand = false
      this.tellAddress()
    }
    if (overlay?.step === player.step) player.overlay = overlay.isOpen ? { ...overlay, frame: own } : null
    if (raster && this.seen.geometry) player.screen.canvases[0]?.setRaster(JSON.parse(raster))
    player.update()
    if (cue || overlay) player.release()
  }

  /**
   * @param {{ step: number, answered: number[], score: string, isGuess: boolean, isOpen: boolean }} overlay
   * @param {Frame | null} frame
   */
  takeAnswers({ step, answered, score, isGuess, isOpen }, frame) {
    const { player } = this
    player.score = score
    for (const each of answered) player.answered.set(each, player.answered.get(each) ?? null)
    if (isGuess && !isOpen) player.answered.set(step, frame)
  }

  /** @param {{ pause?: boolean, run?: number, batch: number, frames: string }} message */
  async receive({ pause, run, batch, frames }) {
    if (run === this.run) await this.player.receive(batch, frames)
    if (pause && this.player.playing) {
      this.player.pause()
      this.player.update()
      this.moved(false)
    }
  }

  loseConnection() {
    this.player.isOffline = true
    this.player.update()
    if (this.player.frame) this.player.screen.say(this.player.stepsAtHand())
  }
}

/**
 * @param {PlayerModel} model
 * @param {Scripts} scripts
 */
export function connect(model, scripts) {
  const earlier = connections.get(model.id)
  const connection = new Connection(model, scripts)
  connections.set(model.id, connection)
  connection.inTurn(async () => {
    await connection.sync(earlier)
    if (earlier && !earlier.grid.isConnected) earlier.dispose()
  })
  // The parts of one change arrive one by one, and are all in by the time that this has its turn.
  model.on(["cue", "geometry", "overlay", "hook", "look", "raster"], () => connection.inTurn(() => connection.sync()))
  model.on("msg:custom", (message) => connection.inTurn(() => connection.receive(message)))
  model.on("remove", () => connection.dispose())
  const lost = new WeakRef(connection)
  model.document.on_event("connection_lost", whenLost(lost))
  return connection.grid
}

/**
 * Bokeh cannot remove this listener, so it must not keep a removed player's frames.
 * @param {WeakRef<Connection>} connection
 */
function whenLost(connection) {
  return () => connection.deref()?.loseConnection()
}
