// The bounded window of frames that a player holds, and the order in which it fetches them.
// benchmarks/visitor.py fetches in the same way, and a browser test compares the two.

/** @import { Frame, FrameChange, LineEdit, Run, SideChange, Source } from "./player.d.ts" */

const BATCHES_AHEAD = 13
const BATCHES_BEHIND = 4
/** Going back, or to a jump's target, counts as this many batches ahead. */
const RARELY = 4
const MOST_ASKED = 3
const MOST_BATCHES = 32

/**
 * Undo the gzip and Base64 of a JSON text.
 * @param {string} packed
 */
export function unpacked(packed) {
  const text = atob(packed)
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i))
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json()
}

/**
 * @param {string[]} before
 * @param {LineEdit[]} edits
 */
export function edited(before, edits) {
  return edits.flatMap((edit) => (typeof edit === "string" ? edit : before.slice(...edit)))
}

/** One side's views and nodes, as a batch's changes are applied one after another. */
class SideDecoder {
  /** @type {Record<string, string[]>} */
  lines = {}
  /** @type {Record<string, string>} */
  html = {}
  /** @type {number[]} */
  labels = []
  active = ""

  /** @param {SideChange} change */
  next({ html, moment, relabelled, flipped }) {
    this.html = { ...this.html }
    for (const [view, edits] of Object.entries(html)) {
      this.lines[view] = edited(this.lines[view] ?? [], edits)
      this.html[view] = this.lines[view].join("\n")
    }
    this.labels = moment.labels ?? (relabelled ? [...this.labels] : this.labels)
    relabelled?.[0].forEach((node, k) => (this.labels[node] = relabelled[1][k]))
    this.active = moment.active ?? this.active
    if (flipped) {
      const marks = [...this.active]
      for (const node of flipped) marks[node] = marks[node] === "1" ? "0" : "1"
      this.active = marks.join("")
    }
    return { html: this.html, moment: { visited: null, ...moment, labels: this.labels, active: this.active } }
  }
}

/**
 * @param {string} packed
 * @returns {Promise<Frame[]>}
 */
export async function decodedFrames(packed) {
  /** @type {FrameChange[]} */
  const changes = await unpacked(packed)
  const decoders = changes[0].sides.map(() => new SideDecoder())
  return changes.map((change) => ({ ...change, sides: change.sides.map((side, k) => decoders[k].next(side)) }))
}

export class FrameWindow {
  /** @type {Map<number, Frame[]>} */
  batches = new Map()
  /** The batches that are on their way, each with its lead. @type {Map<number, number>} */
  asked = new Map()

  /**
   * @param {Run} run
   * @param {Source} source
   */
  constructor(run, source) {
    this.run = run
    this.source = source
  }

  /** @param {number} step */
  get(step) {
    return this.batches.get(this.batchOf(step))?.[step % this.run.batchSize]
  }

  /** @param {number} step */
  batchOf(step) {
    return Math.floor(step / this.run.batchSize)
  }

  /**
   * @param {number} batch
   * @param {string} packed
   */
  async add(batch, packed) {
    this.batches.set(batch, await decodedFrames(packed))
    this.asked.delete(batch)
  }

  /**
   * The batches to hold, each with the steps until it may be needed, the most urgent first.
   * @param {number} step
   * @param {number} nextMerge
   */
  wanted(step, nextMerge) {
    const { batchSize, last } = this.run
    const here = this.batchOf(step)
    /** @type {[number, number][]} */
    const leads = [[here, 0]]
    for (let k = 1; k <= BATCHES_AHEAD; k++) leads.push([here + k, (here + k) * batchSize - step])
    for (let k = 1; k <= BATCHES_BEHIND; k++) leads.push([here - k, k * RARELY * batchSize])
    for (const jump of [last, nextMerge, 0]) leads.push([this.batchOf(jump), (RARELY + 1) * batchSize])
    leads.sort((a, b) => a[1] - b[1])
    return leads.filter(([batch]) => batch >= 0 && batch <= this.batchOf(last))
  }

  /**
   * Drop the farthest batches, and ask for the next unless one as urgent is on its way.
   * @param {number} step
   * @param {number} nextMerge
   */
  fill(step, nextMerge) {
    const [wanted, here] = [this.wanted(step, nextMerge), this.batchOf(step)]
    const spare = [...this.batches.keys()].filter((batch) => !wanted.some(([each]) => each === batch))
    spare.sort((a, b) => Math.abs(b - here) - Math.abs(a - here))
    for (const batch of spare.slice(0, Math.max(this.batches.size - MOST_BATCHES, 0))) this.batches.delete(batch)
    const next = wanted.find(([batch]) => !this.batches.has(batch))
    if (!next) return
    const [batch, lead] = next
    const before = this.asked.get(batch)
    // A batch is asked for again if it is needed now after all.
    const isNews = before === undefined ? this.asked.size < (lead > 0 ? 2 : MOST_ASKED) : lead === 0 && before > 0
    if (!isNews) return
    this.asked.set(batch, lead)
    this.source.fetch(batch, lead)
  }

  /**
   * The first and the last of the steps in a row around this one that are here.
   * @param {number} step
   */
  span(step) {
    let [first, last] = [this.batchOf(step), this.batchOf(step)]
    if (!this.batches.has(first)) return [step, step]
    while (this.batches.has(first - 1)) first--
    while (this.batches.has(last + 1)) last++
    return [first * this.run.batchSize, Math.min((last + 1) * this.run.batchSize - 1, this.run.last)]
  }
}
