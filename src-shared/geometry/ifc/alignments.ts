import type { ReadCurve } from '../step/curves'
import type { MeshSolid } from '../step/solids'

export const ALIGNMENT_CURVES: Record<string, ReadCurve> = {}

export const ALIGNMENT_SOLIDS: Record<string, MeshSolid> = {}
