import { listed } from '../../common/wording'
import type { FacetTest, Outcome } from './facets/facet'
import type { Cardinality } from './ids'

const withCondition = ({ object, condition }: FacetTest): string =>
  condition ? `${object} that is ${condition}` : object

/** `an IfcValve that is part of an IfcSystem`. An entity facet comes first. */
export function describeApplicability(filters: FacetTest[]): string {
  const [first] = filters
  const hasEntity = first.verb === 'be' && first.mayMatch !== undefined
  const clauses = filters
    .slice(Number(hasEntity))
    .map((each) => `${each.verb === 'be' ? 'is' : 'has'} ${withCondition(each)}`)
  return (
    (hasEntity ? first.object : 'anything') + (clauses.length > 0 ? ` that ${listed(clauses, 'and', Infinity)}` : '')
  )
}

export function describeRequirement(test: FacetTest, cardinality: Cardinality): string {
  const { verb, object, condition = 'given a value' } = test
  if (cardinality === 'optional') return `If it has ${object}, that must be ${condition}`
  return `Must ${cardinality === 'prohibited' ? 'not ' : ''}${verb} ${withCondition(test)}`
}

/** What follows the instance's name. */
export function failureOf(test: FacetTest, outcome: Outcome, cardinality: Cardinality): string {
  const { verb, object, condition } = test
  if (cardinality === 'prohibited')
    return outcome.state === 'met'
      ? `${outcome.found()}, which is not allowed`
      : `must not ${verb} ${withCondition(test)}`
  if (verb === 'be') return `${outcome.found()}, and must be ${object}`
  return outcome.found() + (condition ? `, which must be ${condition}` : '')
}
