import type { MeshSolid } from '../step/solids'

/** IFC's sweeps and primitives. */
export const IFC_SOLIDS: Record<string, MeshSolid> = {}
