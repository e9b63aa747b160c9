// Keeps the page's address in step with what is on screen, and makes the browser's Back button work.
// A place is a page with its lesson or network. Only a new place gets an entry in the history.

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path d="M4 4 12 5 7 12Z" fill="none" stroke="#8b93a3"/><g fill="#0072b2"><circle cx="4" cy="4" r="3"/><circle cx="12" cy="5" r="3"/><circle cx="7" cy="12" r="3" fill="#e8710a"/></g></svg>',
)}`
/** Browsers ignore a page that rewrites its address more than about 100 times in 10 seconds. */
const MAX_WRITES = 50
const WRITES_COUNT_FOR = 10_000
const PAUSE = 200

export class Address {
  /** The times of the latest writes. @type {number[]} */
  recent = []
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  timer
  /** The query that waits for the timer. */
  pending = ""
  /** Whether the visitor has done something since the last entry. What the app does unasked gets none. */
  hasActed = false
  /** Whether the entry that the browser has gone back or forward to is still to be shown. */
  isReturning = false
  /** How many addresses the server has been asked to return to. */
  returns = 0
  listeners = new AbortController()

  /** @param {(query: string) => void} returnTo Asks the server to show an earlier address. */
  constructor(returnTo) {
    const { signal } = this.listeners
    addEventListener("lpaf-action", () => (this.hasActed = true), { signal })
    addEventListener("popstate", () => {
      if (!history.state?.place) return
      clearTimeout(this.timer)
      Object.assign(this, { isReturning: true, returns: this.returns + 1, timer: undefined })
      returnTo(location.search.slice(1))
    }, { signal })
  }

  dispose() {
    this.listeners.abort()
    clearTimeout(this.timer)
  }

  /**
   * @param {string} query
   * @param {string} place
   * @param {number} returns How many of the returns the server has carried out in full.
   */
  show(query, place, returns) {
    // What the server shows on its way must not get into the history.
    if (returns < this.returns) return
    const entry = history.state?.place
    this.hasActed &&= !this.isReturning
    Object.assign(this, { isReturning: false, returns })
    if (place !== entry) {
      if (this.timer) this.write(this.pending, entry)
      const isNew = Boolean(entry) && this.hasActed
      this.write(query, place, isNew)
      this.hasActed &&= !isNew
    } else if (this.timer) {
      this.pending = query
    } else if (`?${query}` !== location.search) {
      this.recent = this.recent.filter((time) => time > performance.now() - WRITES_COUNT_FOR)
      this.pending = query
      if (this.recent.length < MAX_WRITES) this.write(query, place)
      else this.timer = setTimeout(() => this.write(this.pending, place), PAUSE)
    }
  }

  /**
   * @param {string} query
   * @param {string} place
   */
  write(query, place, isNew = false) {
    // Chromium fetches the page's icon again after each change of the address.
    for (const link of document.querySelectorAll("link[rel=icon]:not([href^=data])")) Object.assign(link, { type: "image/svg+xml", href: ICON })
    clearTimeout(this.timer)
    this.timer = undefined
    this.recent.push(performance.now())
    history[isNew ? "pushState" : "replaceState"]({ place }, "", `?${query}`)
  }
}
