// Keeps the time of playback. Ticks never queue up, so a pause takes hold at once.

const MOST_STEPS_AT_ONCE = 40

export class Clock {
  dwell = 0
  shownAt = 0
  isTicking = false
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  timer

  /** @param {(steps: number) => Promise<void> | void} advance Settles once the step is on screen. */
  constructor(advance) {
    this.advance = advance
  }

  /** @param {number} dwell How long the step on screen should stay, in milliseconds; 0 while paused. */
  setDwell(dwell) {
    // Play answers quickly, rather than after a whole step's wait.
    if (!this.dwell) this.shownAt = performance.now() - Math.max(dwell - 150, 0)
    this.dwell = dwell
    this.schedule()
  }

  restart() {
    this.shownAt = performance.now()
  }

  schedule() {
    clearTimeout(this.timer)
    if (!this.dwell || this.isTicking) return
    this.timer = setTimeout(() => this.tick(), this.shownAt + this.dwell - performance.now())
  }

  async tick() {
    const now = performance.now()
    // Only fast playback catches up; at reading speed, each step is there to be read.
    const isFast = this.dwell <= 200
    const due = isFast ? Math.max(1, Math.floor((now - this.shownAt) / this.dwell)) : 1
    const catchesUp = isFast && due <= MOST_STEPS_AT_ONCE
    this.shownAt = catchesUp ? this.shownAt + due * this.dwell : now
    this.isTicking = true
    await this.advance(catchesUp ? due : 1)
    this.isTicking = false
    this.schedule()
  }
}
