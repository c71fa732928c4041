import type { FindingKind } from './finding'

/** These report what could not be done, not a fault that has a place in the text. */
const UNFIXABLE: FindingKind[] = ['unevaluated', 'geometry']

/** The other piping faults need a change of design, which no fix can choose. */
export const FIXABLE_PIPING_CODE = 'unit-contradicted'

/** Cheap enough for every row of a list, since it does not look for the fixes. */
export function mayHaveFixes(kind: FindingKind, code: string): boolean {
  return kind === 'piping' ? code === FIXABLE_PIPING_CODE : !UNFIXABLE.includes(kind)
}
