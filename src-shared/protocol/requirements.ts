import { counted, formatCount } from '../common/wording'
import type { ElementField } from './element-data'

/** `unchecked` is for a specification that nothing fails, and of which something could not be decided. */
export type RequirementOutcome = 'pass' | 'fail' | 'unchecked'

/** One facet of what a specification requires. */
export interface FacetResult {
  /** `Must have Tag`. */
  asks: string
  /** The `attribute` of its findings. */
  subject: string
  cardinality: RequirementResult['cardinality']
  instructions?: string
  /** How many instances fail it. */
  failed: number
  /** What to set in order to meet it, where it names one thing, and the values that it lists for that. */
  field?: ElementField
  suggestions?: string[]
}

/** How a file fares against one specification of an IDS file. */
export interface RequirementResult {
  /** The IDS file, as it was named. */
  file: string
  name: string
  result: RequirementOutcome
  /** How many instances it applies to, and how many pass, fail and could not be checked. */
  applicable: number
  passed: number
  failed: number
  unchecked: number
  /** The `rule` of its findings. */
  rule: string
  /** Where it starts in the IDS file. */
  line: number
  identifier?: string
  description?: string
  instructions?: string
  /** Whether the file must, may or must not hold anything that it applies to. */
  cardinality: 'required' | 'optional' | 'prohibited'
  /** `IfcValve that is part of an IfcSystem`. */
  appliesTo: string
  facets: FacetResult[]
}

/** `3 of 42 fail`. */
export function describeResult({ applicable, failed, unchecked, cardinality, result }: RequirementResult): string {
  const rest = unchecked > 0 ? `, and ${formatCount(unchecked)} could not be checked` : ''
  if (cardinality === 'prohibited')
    return `${failed > 0 ? formatCount(failed) : 'none'} found, where none may be${rest}`
  if (applicable === 0)
    return result === 'fail' ? 'none found, where there must be one' : `it applies to nothing${rest}`
  if (failed > 0)
    return `${formatCount(failed)} of ${formatCount(applicable)} ${failed === 1 ? 'fails' : 'fail'}${rest}`
  return unchecked > 0
    ? `none fails${rest}`
    : applicable === 1
      ? 'the only one passes'
      : `all ${formatCount(applicable)} pass`
}

/** `2 of 3 specifications fail`. */
export function tallyOfRequirements(results: readonly RequirementResult[]): string {
  const [failed, unchecked] = ['fail', 'unchecked'].map(
    (wanted) => results.filter(({ result }) => result === wanted).length,
  )
  const all = counted(results.length, 'specification')
  const rest = unchecked > 0 ? `, and ${formatCount(unchecked)} could not be fully checked` : ''
  if (failed > 0) return `${formatCount(failed)} of ${all} ${failed === 1 ? 'fails' : 'fail'}${rest}`
  return `${formatCount(results.length - unchecked)} of ${all} ${results.length - unchecked === 1 ? 'passes' : 'pass'}${rest}`
}
