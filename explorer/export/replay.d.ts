// The types of a replay. replay_answers.py makes the answers.

import type { LineEdit } from "../ui/scripts/player.d.ts"

export interface Guess {
  isRight: boolean
  /** The views that the guess changes, as edits of the step's own. */
  html: Record<string, LineEdit[]>
  /** The comparison with the winner, if there is one. */
  why: string
}

/** The answers at one step, by the value of the button that asks for them. */
export interface Answers {
  why: Record<string, string>
  guesses: Record<string, Guess>
}

/** What a link to a replay restores. */
export interface Address {
  step: number
  guessing: boolean
  presenting: boolean
  show: string
}
