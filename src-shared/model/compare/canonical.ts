import { domainOf, type Expected } from '../../express/domains'
import type { Parameter } from '../../part21/record'

/** Gives the text for a reference. `place` tells it from the others in the value; the members of a set share theirs. */
export type ReferenceText = (id: number, place: string) => string

/** A text that is the same for equal values, however they are spelt, and in whatever order a SET or BAG is written. */
export function canonical(value: Parameter, type: Expected | undefined, reference: ReferenceText, place = ''): string {
  switch (value.kind) {
    case 'reference':
      return reference(value.value, place)
    case 'integer':
    case 'real':
      return String(value.value)
    case 'typed':
      return `${value.name}(${canonical(value.value, namedType(type, value.name), reference, place)})`
    case 'list': {
      const { element, isOrdered } = membersOf(type)
      const members = value.value.map((member, at) =>
        canonical(member, element, reference, isOrdered ? `${place}[${at}` : place),
      )
      return `(${(isOrdered ? members : members.sort()).join()})`
    }
    default:
      return value.value === null ? value.kind : `${value.kind}${JSON.stringify(value.value)}`
  }
}

/** The type that a value such as `LABEL('a')` names, among those of a SELECT. */
export function namedType(select: Expected | undefined, name: string): Expected | undefined {
  const domain = select && domainOf(select)
  return domain?.kind === 'choice' ? domain.types.find((type) => type.name === name) : undefined
}

export function membersOf(type: Expected | undefined): { element?: Expected; isOrdered: boolean } {
  const domain = type && domainOf(type)
  const { aggregate, element } = domain?.kind === 'aggregate' ? domain.type : {}
  return { element, isOrdered: aggregate !== 'set' && aggregate !== 'bag' }
}
