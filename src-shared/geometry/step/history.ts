import type { MeshBuilder } from '../mesh/mesh-builder'
import { attributes } from './attributes'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { isSolid, meshSolid } from './solids'
import { alternativesTo } from './twins'

const SEQUENCE = attributes('procedural_representation_sequence', 1, 'elements', 'suppressed_items')
const SEQUENCES = /^(operation|procedural_\w+)_sequence$/
const REPRESENTATION = /representation$/
const TIE_TO_RESULT = /_history_model$|^explicit_procedural_\w*representation_relationship$/

/** Whether an item is a construction history whose result is not in the file, so that it is all there is to draw. */
export function isOnlyAccountOfShape(item: Entity): boolean {
  if (!item.is(SEQUENCES) || !item.targets(/./).some(isSolid)) return false
  const holders = item.users(REPRESENTATION)
  const results = holders.flatMap((holder) => holder.users(TIE_TO_RESULT)).flatMap((tie) => tie.targets(REPRESENTATION))
  return ![...holders, ...results].flatMap(alternativesTo).some((each) => each.targets(/./).some(isSolid))
}

/** The solids that no later step uses up. */
export function meshHistory(read: GeometryReader, sequence: Entity, mesh: MeshBuilder): void {
  const suppressed = sequence.has(SEQUENCE.suppressed_items) ? sequence.entities(SEQUENCE.suppressed_items) : []
  const steps = sequence
    .entities(SEQUENCE.elements)
    .filter((step) => isSolid(step) && !suppressed.some(({ row }) => row === step.row))
  const used = new Set(steps.flatMap((step) => Array.from(step.file.referencesOf(step.row))))
  for (const step of steps) if (!used.has(step.row)) meshSolid(read, step, mesh)
}
