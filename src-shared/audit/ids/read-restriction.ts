import { messageOf } from '../../common/user-error'
import { shortened } from '../../common/wording'
import { BOUNDS, LENGTHS, type Restriction } from './ids'
import { matcherFor } from './patterns'
import { momentIn, numberIn, quoted } from './restriction'
import type { Element } from './xml'

const FACETS = ['enumeration', 'pattern', ...BOUNDS, ...LENGTHS]
const UNSUPPORTED = ['totalDigits', 'fractionDigits']

/** Reads a parameter of a facet, such as `<name>`. */
export function readRestriction(parameter: Element): Restriction {
  const { children } = parameter.allow(['simpleValue', 'restriction'], [])
  if (children.length !== 1)
    throw parameter.fault(`<${parameter.name}> needs one <simpleValue> or one <xs:restriction>.`)
  const [content] = children
  if (content.name === 'simpleValue') return { enumeration: [content.text] }

  const unsupported = content.children.find(({ name }) => UNSUPPORTED.includes(name))
  if (unsupported) throw unsupported.fault(`IDS 1.0 does not support <xs:${unsupported.name}>.`)
  const restriction: Restriction = {}
  const parts = content.allow([...FACETS, 'annotation'], ['base', 'id']).children
  for (const part of parts.filter(({ name }) => name !== 'annotation')) {
    const value = part.allow(['annotation'], ['value', 'id', 'fixed']).attribute('value')
    const [bound, length] = [BOUNDS.find((name) => name === part.name), LENGTHS.find((name) => name === part.name)]
    if (part.name in restriction && part.name !== 'enumeration') throw part.fault(`<xs:${part.name}> is given twice.`)
    if (bound) restriction[bound] = checkedBound(part, value.trim())
    else if (length) restriction[length] = checkedLength(part, value)
    else if (part.name === 'pattern') (restriction.patterns ??= []).push(checkedPattern(part, value))
    else (restriction.enumeration ??= []).push(value)
  }
  return restriction
}

function checkedBound(part: Element, value: string): string {
  if (!Number.isNaN(numberIn(value)) || !Number.isNaN(momentIn(value))) return value
  throw part.fault(
    `A bound must be a number such as 1234.5, a date, a time or a duration, and ${quoted(value)} is none of them.`,
  )
}

function checkedLength(part: Element, value: string): number {
  const length = numberIn(value, 'integer')
  if (length >= 0) return length
  throw part.fault(`A length must be a whole number, and ${quoted(value)} is not.`)
}

function checkedPattern(part: Element, pattern: string): string {
  try {
    matcherFor(pattern)
    return pattern
  } catch (error) {
    const cause = messageOf(error).replace(
      /^Error parsing pattern "[^]*" at offset (\d+): .*$/,
      (_, at: string) => `It is not one of XML Schema, from character ${Number(at) + 1} on.`,
    )
    throw part.fault(`The pattern ${quoted(pattern)} cannot be used. ${shortened(cause, 200)}`)
  }
}
