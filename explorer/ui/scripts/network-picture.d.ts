// What the canvas's `.js` files hand to the modules that paint names and pies.

export interface Geometry {
  names: string[]
  tags: string[]
  nodeTags?: string[]
  /** Null if the labels are named after the nodes. */
  labelNames: string[] | null
  colours: string[]
  sources: number[]
  targets: number[]
  widths: number[]
  directed: boolean
  /** Whether the edges come as an image, and the three lists above are empty. */
  rastered: boolean
  groups?: number[]
  groupNames?: string[]
  titled?: boolean
  patches?: object
}

export interface Moment {
  labels: number[]
  visited: number | null
  spotlight?: number | null
  ownTags?: boolean
  /** The names that communities were given, by label. */
  names?: Record<number, string>
  /** The labels that need their tag on the picture, since they share a colour. */
  numbered?: number[]
  /** Each label and share of the nodes that have several. */
  pies?: Record<number, [number, number][]>
}

/** A canvas that can light the edges of a rate. network-counted.mjs describes the rule. */
export interface Counting {
  setCounted(rule: string | null): void
}

/** A moment of a network, in pixels. */
export interface Picture {
  geometry: Geometry
  moment: Moment
  x: number[]
  y: number[]
  r: number[]
  width: number
  height: number
  unit: number
  namesShown: boolean
}
