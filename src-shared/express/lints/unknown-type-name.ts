import { didYouMean } from '../../common/wording'
import { reachedTypes } from '../reach'
import { constantString } from '../walk'
import type { Lint, Setting } from './lint'
import { explainMiss, findQualified, testedAgainst, type Miss } from './qualified-names'

const UNQUALIFIED = 'integer real number string binary boolean logical set bag list array'.split(' ')

/** `'SCHEMA.NAME' IN TYPEOF(x)` and the like, where nothing has that name, so the test never holds. */
export const unknownTypeName: Lint = {
  code: 'unknown-type-name',
  expression(expression, setting) {
    for (const operand of testedAgainst('typeof', expression)) {
      const text = constantString(operand)
      const miss = text === undefined ? null : (missOf(text.toLowerCase(), setting) ?? missOfCase(text))
      if (miss) setting.warn(operand, `TYPEOF never gives '${text}': ${miss.reason}`, miss.clue)
    }
  },
}

function missOfCase(text: string): Miss | null {
  return text === text.toUpperCase() ? null : { reason: 'it gives its names in capitals.' }
}

function missOf(text: string, setting: Setting): Miss | null {
  const parts = text.split('.')
  if (parts.length > 2) return { reason: 'a type is named as SCHEMA.NAME, with one dot.' }
  if (parts.length === 2) {
    const [prefix, name] = parts
    return findQualified(prefix, name, setting) ? null : explainMiss(prefix, name, setting)
  }
  if (UNQUALIFIED.includes(text)) return null
  const meant = reachedTypes(setting.schema).get(text)
  const hint = meant
    ? ` Did you mean ${`${meant.schema.name}.${meant.name}`.toUpperCase()}?`
    : didYouMean(text, UNQUALIFIED)
  return { reason: `only simple types and aggregates are named without their schema.${hint}` }
}
