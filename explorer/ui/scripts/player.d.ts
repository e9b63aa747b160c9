// The types of the player. ui/frames.py and ui/player.py make the data.

import type { Geometry, Moment } from "./network-picture.d.ts"

export type Send = (action: string, value?: unknown) => void

export interface NetworkCanvas {
  stage: Element
  moment: Moment | null
  setGeometry(geometry: Geometry): void
  setMoment(moment: Moment): void
  setLook(look: string, root: HTMLElement): void
  setRaster(raster: unknown): void
  paintNow(): void
  dispose(): void
}

/** What the `.js` files give, which share a scope and cannot be imported one by one. */
export interface Scripts {
  patch(element: HTMLElement, html: string): void
  listenToControls(root: HTMLElement, channel: { send: Send; sendLatest: Send }): void
  ancestorAcrossShadows(element: Element, selector: string): HTMLElement | null
  takeKey(event: KeyboardEvent, root: Element, app: Element | null): [string, string?] | null
  NetworkCanvas: new (stage: Element, tell: Send) => NetworkCanvas
}

/** The same for each run of one player. */
export interface Layout {
  /** The class of the grid. */
  name: string
  /** The views that each of the runs side by side has. */
  views: string[]
  sides: number
  /** The views that there is one of, such as the controls. */
  others: string[]
  baseStyle: string
  styles: Record<string, string>
  speeds: number[]
}

export interface Run {
  last: number
  batchSize: number
  guessing: boolean
  transport: string
}

/** What is on screen for one of the runs side by side. */
export interface Side {
  /** By view. A name that ends in "?" stands in for that view while a question is open. */
  html: Record<string, string>
  moment: Moment
}

export interface Frame {
  sides: Side[]
  /** The steps to which "Next sweep" and "Next merge" lead. */
  sweep: number
  merge: number
  isMerge: boolean
  asks: boolean
}

/** A line, or the range of lines to take from the frame before. */
export type LineEdit = string | [number, number]

export interface SideChange {
  html: Record<string, LineEdit[]>
  /** `labels` and `active` are there only in a batch's first frame. */
  moment: Partial<Moment> & { active?: string }
  relabelled?: [number[], number[]]
  flipped?: number[]
}

export type FrameChange = Omit<Frame, "sides"> & { sides: SideChange[] }

/** What belongs to one visitor at one step: Why, What if, or the mark for a guess. */
export interface Overlay {
  step: number
  html: Record<string, string>
  frame: Frame | null
}

/** Where frames come from, and who hears of what the player cannot do itself. */
export interface Source {
  /** `lead` is the number of steps until the batch is needed. */
  fetch(batch: number, lead: number): void
  send: Send
  /** Called when the step, the speed or playing has changed; `byHand` if the visitor has moved the run. */
  moved(byHand: boolean): void
}
