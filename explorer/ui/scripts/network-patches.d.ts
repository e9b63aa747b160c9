// The types of what the canvas's `.js` files and the server hand to the patches' modules.

export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

export interface Curve {
  ends: [number, number]
  width: number
  points: [number, number][]
}

/** The communities' patches, in the page's units. See `community_figure` in inspect/figures.py. */
export interface PatchData {
  x: number[]
  y: number[]
  radii: number[]
  spacings: number[]
  sizes: number[]
  flows: number[]
  /** The name of each community's leading member, or "" if that is a mere number. */
  leaders: string[]
  shortNames: string[]
  innerEdges: number[]
  /** Source, target, width, and the width while neither end is selected, which may be 0. */
  links: [number, number, number, number][]
  linkColour: string
  boldLinks: Curve[]
  detours: Curve[]
  titles: { community: number, lines: string[], side: [number, number] }[]
}

export interface Camera {
  scale: number
  zoom: number
  width: number
  height: number
  toScreen(x: number, y: number): [number, number]
}

export interface Moment {
  labels: number[]
  visited: number | null
  spotlight?: number | null
  /** A colour for each node, in place of its community's. */
  fills?: string[]
  /** The names that communities were given, by label. */
  names?: Record<number, string>
}

/** The colours and the font of network-paint.js. */
export interface Theme {
  ink: string
  look: string
  font: string
}

/** A patch in pixels. */
export interface Circle {
  x: number
  y: number
  r: number
}
