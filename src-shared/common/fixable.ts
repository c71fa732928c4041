import type { FindingKind } from './finding'

/** The findings of the audit that have a repair, in the order in which to repair them. Properties follow from the rest. */
export const REPAIRABLE_CODES = [
  'unit-missing',
  'unit-ambiguous',
  'unknown-unit',
  'unit-contradicted',
  'face-repeated',
  'vertex-off-edge',
  'small-gap',
  'loop-open',
  'solid-inside-out',
  'void-inside-out',
  'face-reversed',
  'loop-reversed',
  'sheet-inconsistent',
  'shell-open',
  'mesh-open',
  'mesh-inconsistent',
  'mesh-inside-out',
  'placement-reversed',
  'occurrence-placed-twice',
  'occurrence-repeated',
  'property-wrong',
  'property-doubtful',
  'property-zero',
] as const

export type RepairableCode = (typeof REPAIRABLE_CODES)[number]

export const isRepairable = (code: string): code is RepairableCode => REPAIRABLE_CODES.some((each) => each === code)

/** Their other findings need a change of design, or report what could not be done. */
const OF_THE_AUDIT: FindingKind[] = ['unevaluated', 'geometry', 'assembly', 'property', 'pmi', 'piping']

/** Cheap enough for every row of a list, since it does not look for the fixes. */
export function mayHaveFixes(kind: FindingKind, code: string): boolean {
  return isRepairable(code) || !OF_THE_AUDIT.includes(kind)
}
