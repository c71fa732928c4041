import type { Vec3 } from '../../../common/vector'
import type { ExactMesh } from '../../mesh/exact-mesh'

export type Operator = 'union' | 'intersection' | 'difference'

export interface Solid {
  kind: 'solid'
  instance: number
  mesh: ExactMesh
  /** If it is not closed, it is reported and taken to be empty. */
  isOptional?: boolean
}

export interface HalfSpace {
  kind: 'half-space'
  instance: number
  /** Points that show where its surface is. */
  landmarks: Vec3[]
  /** A solid that, inside the ball about `centre`, is just what lies behind the surface. */
  behind: (centre: Vec3, radius: number) => ExactMesh
  /** The material is in front of the surface. */
  isInFront: boolean
}

export interface Operation {
  kind: Operator
  /** Places in the expression, before its own. */
  operands: [number, number]
}

/** Operands come before what uses them, so the last term is the result. A flat list has no limit of depth. */
export type Expression = (Solid | HalfSpace | Operation | { kind: 'nothing' })[]

/** Whether the result is sure to lie within the solids of the expression. */
export function isWithinSolids(expression: Expression): boolean {
  const within: boolean[] = []
  for (const term of expression) {
    if (!('operands' in term)) within.push(term.kind !== 'half-space')
    else {
      const [first, second] = term.operands.map((operand) => within[operand])
      within.push({ union: first && second, intersection: first || second, difference: first }[term.kind])
    }
  }
  return within[within.length - 1]
}
