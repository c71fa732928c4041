export interface Paint {
  colour: number
  opacity: number
  hidden: boolean
  selected: boolean
  /** Faint, and clicks pass through it. */
  ghost: boolean
  /** In just its colour, neither shaded nor darkened as an edge. */
  plain: boolean
}

/** How some faces and edges differ from the rest of their occurrence. */
export interface PartLook {
  faces?: readonly number[]
  edges?: readonly number[]
  paint: Partial<Paint>
}

/** All that the view is told of how to draw an occurrence. Later `parts` paint over earlier ones. */
export interface Look extends Paint {
  parts: PartLook[]
}

export function plainLook(colour: number): Look {
  return { colour, opacity: 1, hidden: false, selected: false, ghost: false, plain: false, parts: [] }
}

export function isAnywhere(look: Look, test: (paint: Partial<Paint>) => boolean): boolean {
  return test(look) || look.parts.some(({ paint }) => test(paint))
}
