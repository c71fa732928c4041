import type { Span } from '../../common/finding'
import { originalOf } from '../../express/entities'
import type { Attribute } from '../../express/schema'
import type { UnderlyingType } from '../../express/syntax'
import { actualType } from '../../express/types'
import type { Instances } from '../../model/instances'
import type { Parameter } from '../../part21/record'
import type { AttributeValue } from '../../rules/evaluator'
import type { EntityValue } from '../../rules/population/instance'
import type { Value } from '../../rules/values'

export interface ListedAttribute {
  name: string
  role: Attribute['role']
  declaration: Attribute | null
  /** An explicit value is given as written, even if it does not fit its type: that is what the user must fix. */
  content: { parameter: Parameter } | { value: Value } | { failure: string }
  span: Span | null
}

/** The values that a record writes, then those that it should have written, then the derived and inverse ones. */
export function listAttributes(instances: Instances, row: number): ListedAttribute[] {
  const computed = new Map(instances.computedValues(row).map((each) => [originalOf(each.attribute), each]))
  const parameters = instances.namedParameters(row)
  const written = parameters.map(({ name, parameter, slot }): ListedAttribute => {
    const derived = slot && computed.get(slot.original)
    if (!derived)
      return { name, role: 'explicit', declaration: slot?.attribute ?? null, content: { parameter }, span: parameter }
    computed.delete(slot.original)
    return computedAttribute(derived, parameter)
  })
  const { slots } = instances.vocabulary.combinationOf(instances.file.typeIndexOf(row))
  const missing = slots
    .filter((slot) => slot.role === 'explicit' && !parameters.some((other) => other.slot === slot))
    .map(({ name, role, attribute }): ListedAttribute => {
      return {
        name,
        role,
        declaration: attribute,
        content: { failure: 'The record has no value for this.' },
        span: null,
      }
    })
  const rest = [...computed.values()].map((each) => computedAttribute(each, null))
  return [...written, ...missing, ...rest.sort((a, b) => Number(a.role === 'inverse') - Number(b.role === 'inverse'))]
}

function computedAttribute({ attribute, value, failure }: AttributeValue, span: Span | null): ListedAttribute {
  const content: ListedAttribute['content'] = failure === null ? { value } : { failure }
  return { name: attribute.name, role: attribute.role, declaration: attribute, content, span }
}

/** The explicit attributes of an entity value that an expression built. */
export function builtAttributes({
  combination,
  values,
}: EntityValue): { name: string; value: Value; inSelect: boolean }[] {
  return combination.slots
    .filter(({ role }) => role === 'explicit')
    .map(({ name, index, attribute }) => ({
      name,
      value: values?.[index] ?? null,
      inSelect: holds('select', attribute.syntax.type),
    }))
}

/** Whether a type is of this kind, or is an aggregate of that kind at any depth. */
export function holds(kind: 'select' | 'enumeration', type: UnderlyingType | undefined): boolean {
  // A type can be a list of itself.
  const seen = new Set<UnderlyingType>()
  let actual = type && actualType(type)
  while (actual?.kind === 'aggregate' && !seen.has(actual)) {
    seen.add(actual)
    actual = actualType(actual.element)
  }
  return actual?.kind === kind
}
