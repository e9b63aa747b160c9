// The browser keeps the time. It asks for a step only once the last has arrived, so ticks never
// queue up, pause takes hold at once, and a closed tab leaves no timer on the server.

class Clock {
  constructor(channel) {
    this.channel = channel
    this.dwell = 0
  }

  /** How long the step on screen should stay, in milliseconds; 0 while paused. */
  setDwell(dwell) {
    // Play answers quickly, rather than after a whole step's wait.
    if (!this.dwell) this.shownAt = performance.now() - Math.max(dwell - 150, 0)
    this.dwell = dwell
    this.schedule()
  }

  schedule() {
    clearTimeout(this.timer)
    if (!this.dwell || this.ticking) return
    this.timer = setTimeout(() => this.tick(), this.shownAt + this.dwell - performance.now())
  }

  async tick() {
    const now = performance.now()
    // Only fast playback catches up; at reading speed, each step is there to be read.
    const fast = this.dwell <= 200
    const due = fast ? Math.max(1, Math.floor((now - this.shownAt) / this.dwell)) : 1
    this.shownAt = fast && due <= 40 ? this.shownAt + due * this.dwell : now
    this.ticking = true
    await this.channel.send("tick", Math.min(due, 40))
    this.ticking = false
    this.schedule()
  }
}
