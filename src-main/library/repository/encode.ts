import { UserError } from '@shared/common/user-error'
import { didYouMean, listed, shortened } from '@shared/common/wording'
import { writeBinary, writeInteger, writeItem, writeReal } from '@shared/model/write/literals'
import { domainOf, type Domain, type Expected } from '@shared/express/domains'
import type { Entity } from '@shared/express/schema'
import { spellingOf } from '@shared/express/spelling'
import { encodeString } from '@shared/part21/strings'

/** Gives the id and the entities of an instance that may be referred to, and null for any other value. */
export type Identify = (value: unknown) => { id: number; entities: ReadonlySet<Entity> } | null

const LOGICALS = new Map<unknown, string>([
  [true, 't'],
  [false, 'f'],
  ['unknown', 'u'],
])

/** A program's value as Part 21 writes it. `place` names it in the error for one that is not of the type. */
export function encode(value: unknown, type: Expected, place: string, identify: Identify): string {
  if (value === null || value === undefined) return '$'
  const sort = domainOf(type)
  const written = encodeAs(value, sort, place, identify)
  if (written !== null) return written
  const hint = sort.kind === 'enumeration' && typeof value === 'string' ? didYouMean(value, sort.items) : ''
  throw new UserError('wrong-type', `${place} must be ${wanted(sort)}, but is given ${shown(value, identify)}.${hint}`)
}

function encodeAs(value: unknown, sort: Domain, place: string, identify: Identify): string | null {
  switch (sort.kind) {
    case 'simple': {
      const { name } = sort.type
      if (name === 'string') return typeof value === 'string' ? encodeString(value) : null
      if (name === 'binary') return typeof value === 'string' && /^[01]*$/.test(value) ? writeBinary(value) : null
      if (typeof value !== 'number' || !Number.isFinite(value)) return null
      return name !== 'integer' ? writeReal(value) : Number.isInteger(value) ? writeInteger(value) : null
    }
    case 'enumeration': {
      const items = [typeof value === 'string' ? value.toLowerCase() : undefined, LOGICALS.get(value)]
      const item = sort.items.find((each) => items.includes(each))
      return item === undefined ? null : writeItem(item)
    }
    case 'aggregate':
      if (!Array.isArray(value)) return null
      return `(${Array.from(value, (member, at) => encode(member, sort.type.element, `${place}[${at}]`, identify)).join(',')})`
    case 'choice': {
      const instance = identify(value)
      if (instance) return sort.entities.some((entity) => instance.entities.has(entity)) ? `#${instance.id}` : null
      const { type: name, value: inner } = value as { type?: unknown; value?: unknown }
      const named = sort.types.find((each) => typeof name === 'string' && each.name === name.toLowerCase())
      if (!named || inner === undefined || inner === null) return null
      return `${named.name.toUpperCase()}(${encode(inner, named, `${place}.value`, identify)})`
    }
    default:
      return null
  }
}

function wanted(sort: Domain): string {
  switch (sort.kind) {
    case 'simple':
      return (
        { string: 'a string', binary: 'a string of 0 and 1', integer: 'an integer' }[sort.type.name as string] ??
        'a number'
      )
    case 'enumeration':
      return sort.items.includes('t') && sort.items.includes('f')
        ? 'true or false'
        : listed(
            sort.items.map((item) => `'${item}'`),
            'or',
          )
    case 'aggregate':
      return 'an array'
    case 'choice':
      return listed(
        [
          ...sort.entities.map((entity) => `an instance of ${spellingOf(entity)}`),
          ...sort.types.map((type) => `{ type: '${spellingOf(type)}', value }`),
        ],
        'or',
        4,
      )
    default:
      return 'of a type that the schema does not declare'
  }
}

function shown(value: unknown, identify: Identify): string {
  const instance = identify(value)
  if (instance) return `#${instance.id}`
  if (typeof value === 'string') return `'${shortened(value, 40)}'`
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : 'an object that is no instance of this file'
}
