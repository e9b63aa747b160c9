// The player of the app and of a replay. It steps, plays and scrubs through the frames that it holds.

/** @import { Frame, Layout, Overlay, Run, Scripts, Source } from "./player.d.ts" */

import { Clock } from "./clock.mjs"
import { decodedFrames, edited, FrameWindow, unpacked } from "./player-frames.mjs"
import { Screen } from "./player-screen.mjs"

// Each import builds in a copy, so these go through here.
export { decodedFrames, edited, unpacked }

/** A merge round shows more, so it lasts this many times as long, except at extreme speeds. */
const MERGE_DWELL = 3
/** The milliseconds after which a wait is explained, and after which held presses go ahead. */
const PATIENCE = 500
const LONGEST_HOLD = 2000

export class Player {
  /** The step on screen. */
  step = 0
  /** The step that was asked for, which may still wait for its frame or for the hook. */
  wanted = 0
  /** The last step whose events the hook has had. */
  reach = Infinity
  playing = false
  speed = 1
  isOffline = false
  isStalled = false
  score = ""
  /** @type {Frame | undefined} */
  frame
  /** @type {FrameWindow | undefined} */
  frames
  /** @type {Overlay | null} */
  overlay = null
  /** The steps whose question is answered, each with the frame that marks the guess, if it is known. @type {Map<number, Frame | null>} */
  answered = new Map()
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  waiting
  /** @type {{ actions: [string, unknown][], timer: ReturnType<typeof setTimeout> } | null} */
  held = null
  onShown = () => {}

  /**
   * @param {HTMLElement} grid
   * @param {Layout} layout
   * @param {Scripts} scripts
   * @param {Source} source
   */
  constructor(grid, layout, scripts, source) {
    this.speeds = layout.speeds
    this.source = source
    this.screen = new Screen(grid, layout, scripts, (action, value) => this.act(action, value))
    this.clock = new Clock((steps) => this.advance(steps))
    /** @param {KeyboardEvent} event */
    this.onKey = (event) => {
      if (!layout.others.includes("transport")) return
      const action = scripts.takeKey(event, grid, scripts.ancestorAcrossShadows(grid, ".app"))
      if (action && (!event.repeat || (event.key !== " " && this.wanted === this.step))) this.act(...action)
    }
    // Capturing, so that a notebook around the app does not act on the key first.
    addEventListener("keydown", this.onKey, true)
  }

  dispose() {
    removeEventListener("keydown", this.onKey, true)
    clearTimeout(this.waiting)
    clearTimeout(this.held?.timer)
    this.frames = undefined
    this.clock.setDwell(0)
    this.screen.dispose()
  }

  get last() {
    return this.frames?.run.last ?? 0
  }

  get isAsking() {
    return Boolean(this.frames?.run.guessing && this.frame?.asks) && !this.answered.has(this.step)
  }

  /** @param {Run} run */
  load(run) {
    this.frames = new FrameWindow(run, this.source)
    this.answered.clear()
    this.screen.patch(this.screen.others.transport, run.transport)
  }

  /**
   * Show a frame that came with the order to show it.
   * @param {number} step
   * @param {Frame} frame
   * @param {number} [wanted] A later step, whose events the hook is still getting.
   */
  cue(step, frame, wanted = step) {
    this.overlay = null
    this.step = step
    this.wanted = wanted
    this.frame = frame
    this.update()
  }

  /**
   * @param {number} batch
   * @param {string} packed
   */
  async receive(batch, packed) {
    await this.frames?.add(batch, packed)
    this.update()
  }

  /**
   * @param {string} action
   * @param {unknown} [value]
   */
  act(action, value) {
    if (!this.frame) return
    if (this.held && ["jump", "toggle"].includes(action)) return void this.held.actions.push([action, value])
    const notch = this.speeds.indexOf(this.speed)
    if (action === "jump") this.jump(String(value), this.frame)
    else if (action === "seek") this.seek(Number(value))
    else if (action === "toggle") this.toggle()
    else if (action === "speed") this.speed = Number(value)
    else if (action === "faster") this.speed = this.speeds[notch + 1] ?? this.speed
    else if (action === "slower") this.speed = this.speeds[notch - 1] ?? this.speed
    else return this.pass(action, value)
    this.update()
    this.source.moved(["jump", "seek", "toggle"].includes(action))
  }

  /** The server is about to change what the steps are. Presses wait for that, so that they count in their order. */
  hold() {
    this.held ??= { actions: [], timer: setTimeout(() => this.release(), LONGEST_HOLD) }
  }

  release() {
    const { held } = this
    this.held = null
    clearTimeout(held?.timer)
    for (const action of held?.actions ?? []) this.act(...action)
  }

  /**
   * Do at once the part of an action that needs no server, and pass it on.
   * @param {string} action
   * @param {unknown} value
   */
  pass(action, value) {
    if (["why", "guess", "force"].includes(action) || (action === "node" && value !== null)) this.pause()
    if (action === "close-probe") this.overlay = null
    if (action === "close-why" && this.overlay) this.overlay.html.why = ""
    if (action === "show") this.screen.setLook(this.screen.look.replace(/^\w+/, String(value)))
    // The canvas reports these while it paints.
    if (action !== "camera" && action !== "view") this.update()
    this.source.send(action, value)
  }

  /**
   * @param {string} name
   * @param {Frame} frame
   */
  jump(name, frame) {
    // A presenter's remote cannot guess, so stepping at a question shows its answer.
    if (name === "step" && this.isAsking) {
      this.answered.set(this.step, null)
      return this.source.send("reveal")
    }
    // Presses add up while a frame is on its way. They never pass a question, and after a long wait
    // Back counts from the step on screen.
    const from = this.frames?.run.guessing || this.isStalled ? this.step : this.wanted
    /** @type {Record<string, number>} */
    const targets = { restart: 0, back: from - 1, step: Math.max(from + 1, this.wanted), sweep: frame.sweep, merge: frame.merge, finish: this.last }
    this.seek(targets[name])
  }

  /** @param {number} step */
  seek(step) {
    this.playing = false
    this.want(step)
  }

  pause() {
    this.seek(this.step)
  }

  toggle() {
    if (this.playing) return this.pause()
    if (this.wanted === this.last) this.want(0)
    this.overlay = null
    this.playing = true
  }

  /** @param {number} step */
  want(step) {
    const wasAhead = this.wanted > this.reach
    this.wanted = Math.min(Math.max(step, 0), this.last)
    if (wasAhead || this.wanted > this.reach) this.source.send("pass", this.wanted)
  }

  /**
   * A slow screen skips steps, but never a merge round or a question.
   * @param {number} steps
   * @returns {Promise<void> | void}
   */
  advance(steps) {
    if (!this.frame || !this.playing) return
    if (this.wanted === this.step) this.want(Math.min(this.step + (this.frames?.run.guessing ? 1 : steps), this.frame.merge))
    const shown = new Promise((resolve) => (this.onShown = () => resolve(undefined)))
    this.update()
    // To catch up after waiting for a batch would skip most of it, and then wait for the next.
    const lacksFrame = this.wanted !== this.step && this.wanted <= this.reach
    return lacksFrame ? shown.then(() => this.clock.restart()) : shown
  }

  /** Go as far as the frames and the hook allow, fetch what is missing, and bring the screen up to date. */
  update() {
    const { frames, screen } = this
    if (!frames || !this.frame) return
    const next = Math.min(this.wanted, Math.max(this.reach, this.step))
    const frame = next === this.step ? undefined : frames.get(next)
    if (frame) Object.assign(this, { step: next, frame, overlay: null })
    const isOutOfReach = this.isOffline && this.wanted !== this.step
    if (isOutOfReach) Object.assign(this, { wanted: this.step, playing: false })
    const isThere = this.wanted === this.step
    if (isThere && (this.step === this.last || this.isAsking)) this.playing = false
    if (!this.isOffline) frames.fill(this.wanted, this.frame.merge)

    screen.show(this.overlay?.frame ?? this.answered.get(this.step) ?? this.frame, this.isAsking, this.score)
    for (const view of ["probe", "why"]) screen.patch(screen.others[view], this.overlay?.html[view] ?? "")
    screen.showControls(this)
    this.explainWait(isThere, isOutOfReach)
    const isHeld = this.frame.isMerge && this.speed > 0.5 && this.speed < 10
    this.clock.setDwell(this.playing ? (1000 / this.speed) * (isHeld ? MERGE_DWELL : 1) : 0)
    if (isThere) this.onShown()
    if (frame) this.source.moved(!this.playing)
  }

  /**
   * @param {boolean} isThere
   * @param {boolean} isOutOfReach
   */
  explainWait(isThere, isOutOfReach) {
    if (isThere) {
      clearTimeout(this.waiting)
      this.waiting = undefined
      this.isStalled = false
      this.screen.say(isOutOfReach ? `That step needs the server. ${this.stepsAtHand()}` : "")
    } else {
      const say = () => {
        this.isStalled = true
        this.screen.say(`Waiting for the ${this.wanted > this.reach ? "hook" : "server"}…`)
      }
      this.waiting ??= setTimeout(say, PATIENCE)
    }
  }

  stepsAtHand() {
    const [first, last] = this.frames?.span(this.step) ?? [0, 0]
    const end = Math.min(last, Math.max(this.reach, this.step))
    return end > first ? `Steps ${first} to ${end} still play.` : "No other step is at hand."
  }
}
