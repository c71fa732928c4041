/** The triangles and lines of one item, in millimetres and in the item's own coordinates. */
export interface SceneShape {
  /** The solid or curve that it was made from. */
  instance: number
  positions: Float32Array
  normals: Float32Array
  triangles: Uint32Array
  /** Pairs of points: a curve itself, or the crisp edges of a solid. */
  lines: Float32Array
}

/** A shape in one place. */
export interface SceneOccurrence {
  shape: number
  /** 4 by 4, by columns. */
  matrix: number[]
  /** The product definition that it belongs to. */
  product: number | null
}

export interface Scene {
  shapes: SceneShape[]
  occurrences: SceneOccurrence[]
  /** What the file holds but could not be drawn. */
  notDrawn: { type: string; count: number }[]
}

/** What to highlight for a selected instance. */
export interface SceneSelection {
  occurrences: number[]
}
