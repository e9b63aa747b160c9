// The bounded window of frames that a player holds, and the order in which it fetches them.
// benchmarks/visitor.py fetches in the same way, and a browser test compares the two.

/** @import { Frame, FrameChange, LineEdit, Run, SideChange, Source } from "./player.d.ts" */

const BATCHES_AHEAD = 7
const BATCHES_BEHIND = 2
const MOST_BATCHES = 16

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
function edited(before, edits) {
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
  /** @type {Set<number>} */
  asked = new Set()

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
   * The batches to hold, the most urgent first. Home, End and Next merge come before the far ones.
   * @param {number} step
   * @param {number} nextMerge
   */
  wanted(step, nextMerge) {
    const [here, last] = [this.batchOf(step), this.batchOf(this.run.last)]
    const ahead = Array.from({ length: BATCHES_AHEAD }, (_, k) => here + k + 1)
    const behind = Array.from({ length: BATCHES_BEHIND }, (_, k) => here - k - 1)
    const order = [here, ...ahead.slice(0, 2), behind[0], last, this.batchOf(nextMerge), 0, ...ahead, ...behind]
    return [...new Set(order)].filter((batch) => batch >= 0 && batch <= last)
  }

  /**
   * Drop the farthest batches, and ask for the next. Only the one that is needed now may overtake another.
   * @param {number} step
   * @param {number} nextMerge
   */
  fill(step, nextMerge) {
    const [wanted, here] = [this.wanted(step, nextMerge), this.batchOf(step)]
    const spare = [...this.batches.keys()].filter((batch) => !wanted.includes(batch))
    spare.sort((a, b) => Math.abs(b - here) - Math.abs(a - here))
    for (const batch of spare.slice(0, Math.max(this.batches.size - MOST_BATCHES, 0))) this.batches.delete(batch)
    const rank = wanted.findIndex((batch) => !this.batches.has(batch) && !this.asked.has(batch))
    if (rank < 0 || this.asked.size >= (rank === 0 ? 2 : 1)) return
    this.asked.add(wanted[rank])
    this.source.fetch(wanted[rank], Math.max(rank * this.run.batchSize - (step % this.run.batchSize), 0))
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
