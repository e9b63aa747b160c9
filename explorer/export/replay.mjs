// Stands in for the server: gives the player the frames and the answers that the page carries.

/** @import { Layout, Run, Scripts } from "../ui/scripts/player.d.ts" */
/** @import { Geometry } from "../ui/scripts/network-picture.d.ts" */
/** @import { Address, Answers, Guess } from "./replay.d.ts" */

import { decodedFrames, edited, Player, unpacked } from "../ui/scripts/player.mjs"
import { hashOf, parseHash } from "./replay-address.mjs"

/** In milliseconds. Browsers stop a page that rewrites its address much more often. */
const ADDRESS_PAUSE = 320
const CONFIRMATION = 1500

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id))
/** @param {string} id */
const linesOf = (id) => (byId(id).textContent ?? "").split("\n")

class Replay {
  batches = linesOf("frames")
  answers = linesOf("answers")
  /** @type {Map<number, Guess>} */
  guesses = new Map()
  presenting = false
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  addressTimer

  /**
   * @param {{ layout: Layout, run: Run, geometry: Geometry }} data
   * @param {Scripts} scripts
   */
  constructor({ layout, run, geometry }, scripts) {
    this.run = run
    this.guessBox = /** @type {HTMLInputElement} */ (byId("guessing"))
    /** @type {Player} */
    this.player = new Player(byId("player"), layout, scripts, {
      fetch: (batch) => this.player.receive(batch, this.batches[batch]),
      send: (action, value) => this.act(action, value),
      moved: () => {
        this.notify("")
        this.writeAddress()
      },
    })
    this.player.screen.geometries = [geometry]
    this.player.load(run)
    /** @type {(action: string, value?: unknown) => void} */
    const send = (action, value) => this.act(action, value)
    for (const id of ["controls", "notice"]) scripts.listenToControls(byId(id), { send, sendLatest: send })
    addEventListener("hashchange", () => this.followAddress())
    addEventListener("keydown", ({ key }) => key === "Escape" && this.presenting && this.act("present", null))
  }

  /** @returns {Address} */
  get address() {
    const { wanted, screen } = this.player
    return { step: wanted, guessing: this.run.guessing, presenting: this.presenting, show: screen.look.split(" ")[0] }
  }

  async followAddress() {
    const { player, run } = this
    this.cancelAddress()
    const [{ step, guessing, presenting, show }, complaint] = parseHash(location.hash, run.last)
    const frames = await decodedFrames(this.batches[Math.floor(step / run.batchSize)])
    const canGuess = !this.guessBox.disabled
    if (guessing !== run.guessing) this.guessFirst(guessing && canGuess)
    this.present(presenting, show)
    player.playing = false
    player.cue(step, frames[step % run.batchSize])
    this.notify(complaint || (guessing && !canGuess ? "This replay has nothing to guess." : ""))
  }

  cancelAddress() {
    clearTimeout(this.addressTimer)
    this.addressTimer = undefined
  }

  writeAddress() {
    const hash = hashOf(this.address)
    if (this.addressTimer || hash === location.hash) return
    // A course page may embed the file in a frame that has no address to change.
    if (location.protocol !== "about:") history.replaceState(null, "", hash)
    this.addressTimer = setTimeout(() => {
      this.cancelAddress()
      if (hashOf(this.address) !== hash) this.writeAddress()
    }, ADDRESS_PAUSE)
  }

  /**
   * @param {string} action
   * @param {unknown} value
   */
  act(action, value) {
    const { player } = this
    if (action === "why") this.answer((answers) => this.why(answers, String(value)))
    if (action === "guess") this.answer((answers) => this.guess(answers, String(value)))
    if (action === "node" && value !== null) this.pickNode(Number(value))
    if (action === "copy") this.copyLink()
    if (action === "dismiss") this.notify("")
    if (action === "guessing") this.guessFirst(Boolean(value))
    if (action === "present") this.present(!this.presenting, this.address.show)
    if (["guessing", "present", "show"].includes(action)) {
      player.update()
      this.writeAddress()
    }
  }

  /**
   * Unpacking takes a moment, during which presses wait as they do for the server.
   * @param {(answers: Answers) => void} use
   */
  async answer(use) {
    const { player, player: { step }, run: { batchSize } } = this
    player.hold()
    const batch = await unpacked(this.answers[Math.floor(step / batchSize)])
    this.notify("")
    if (player.step === step) use(batch[step % batchSize])
    player.update()
    player.release()
  }

  /**
   * @param {Answers} answers
   * @param {string} labels
   */
  why(answers, labels) {
    const { step } = this.player
    const why = labels === "guess" ? this.guesses.get(step)?.why : answers.why[labels]
    if (why) this.player.overlay = { step, html: { why }, frame: null }
    else this.notify(byId("omissions").textContent ?? "")
  }

  /**
   * @param {Answers} answers
   * @param {string} label
   */
  guess(answers, label) {
    const { player, player: { frame, step } } = this
    const guess = answers.guesses[label]
    if (!frame || !player.isAsking) return
    if (!guess) return this.notify("Pick one of the labels in the list, or a node that carries it.")
    const [side] = frame.sides
    const marked = Object.entries(guess.html).map(([view, edits]) => [view, edited(side.html[view].split("\n"), edits).join("\n")])
    player.answered.set(step, { ...frame, sides: [{ ...side, html: { ...side.html, ...Object.fromEntries(marked) } }] })
    this.guesses.set(step, guess)
    this.showScore()
  }

  /** @param {number} node */
  pickNode(node) {
    const { frame, isAsking } = this.player
    if (isAsking) this.act("guess", frame?.sides[0].moment.labels[node])
    else this.notify("A replay holds one run, so What if needs the app.")
  }

  /** @param {boolean} guessing */
  guessFirst(guessing) {
    this.run.guessing = this.guessBox.checked = guessing
    this.player.overlay = null
    this.player.answered.clear()
    this.guesses.clear()
    this.showScore()
  }

  showScore() {
    const guesses = [...this.guesses.values()]
    const right = guesses.filter((guess) => guess.isRight)
    byId("score").textContent = guesses.length ? `Guessed ${right.length}/${guesses.length}` : "Guess first"
  }

  /**
   * @param {boolean} presenting
   * @param {string} show
   */
  present(presenting, show) {
    this.presenting = presenting
    byId("app").classList.toggle("presenting", presenting)
    byId("present").textContent = presenting ? "Stop presenting" : "Present"
    this.player.screen.setLook(presenting ? `${show} large` : show)
  }

  async copyLink() {
    const [button, link] = [byId("copy"), location.href.split("#")[0] + hashOf(this.address)]
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false)
    if (!isCopied) return void prompt("Copy this link:", link)
    button.textContent = "Copied"
    setTimeout(() => (button.textContent = "Copy link"), CONFIRMATION)
  }

  /** @param {string} text */
  notify(text) {
    byId("notice").hidden = !text
    byId("notice-text").textContent = text
  }
}

/** @param {Scripts} scripts */
export async function replay(scripts) {
  await new Replay(await unpacked(byId("run").textContent ?? ""), scripts).followAddress()
}
