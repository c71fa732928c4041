import { domainOf, type Expected } from '../../express/domains'
import type { Parameter } from '../../part21/record'
import { hashOfNumber, hashOfText, mixed, summed } from './hash'

/** Gives the hash of a reference. `place` tells it from the others in the value; the members of a set share theirs. */
export type ReferenceHash = (id: number, place: number) => number

const [LIST, TYPED] = ['list', 'typed'].map(hashOfText)

/** The same for equal values, however they are spelt, and in whatever order a SET or BAG is written. */
export function hashOfValue(value: Parameter, type: Expected | undefined, reference: ReferenceHash, place = 0): number {
  switch (value.kind) {
    case 'reference':
      return reference(value.value, place)
    case 'integer':
    case 'real':
      return hashOfNumber(value.value)
    case 'typed': {
      const inner = hashOfValue(value.value, namedType(type, value.name), reference, place)
      return mixed(mixed(TYPED, hashOfText(value.name)), inner)
    }
    case 'list': {
      const { element, isOrdered } = membersOf(type)
      const members = value.value.reduce((all, member, at) => {
        const hash = hashOfValue(member, element, reference, isOrdered ? mixed(place, at) : place)
        return isOrdered ? mixed(all, hash) : summed(all, mixed(LIST, hash))
      }, LIST)
      return mixed(members, value.value.length)
    }
    default:
      return mixed(hashOfText(value.kind), hashOfText(value.value ?? ''))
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
