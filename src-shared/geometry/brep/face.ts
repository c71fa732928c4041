import type { Vec3 } from '../../common/vector'
import type { Surface } from '../surfaces/surface'
import type { Edge } from './edge'

export interface EdgeUse {
  edge: Edge
  forward: boolean
}

/** It runs with the face on its left, seen from outside. */
export interface Loop {
  instance: number
  uses: EdgeUse[]
}

export interface Face {
  instance: number
  /** Null for a facet, which lies in the plane of its points. */
  surface: Surface | null
  /** Whether it faces the way that its surface does. */
  sameSense: boolean
  loops: Loop[]
}

export function usesOf({ loops }: Face): EdgeUse[] {
  return loops.length === 1 ? loops[0].uses : loops.flatMap(({ uses }) => uses)
}

export function startOf({ edge, forward }: EdgeUse): Vec3 {
  return forward ? edge.start : edge.end
}

export function endOf({ edge, forward }: EdgeUse): Vec3 {
  return forward ? edge.end : edge.start
}
