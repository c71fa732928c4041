import { didYouMean } from '../../common/wording'
import { findAttribute, visibleAttributes } from '../entities'
import { hasUnknownSupertype } from '../resolve/inheritance'
import { constantString } from '../walk'
import { builtInArguments, type Lint, type Setting } from './lint'
import { explainMiss, findQualified, testedAgainst, type Miss } from './qualified-names'

/** A string for USEDIN or ROLESOF that is no `'SCHEMA.ENTITY.ATTRIBUTE'`, so nothing is ever found. */
export const unknownRole: Lint = {
  code: 'unknown-role',
  expression(expression, setting) {
    for (const operand of builtInArguments(expression, 'usedin')?.slice(1) ?? testedAgainst('rolesof', expression)) {
      const text = constantString(operand)
      // The empty string stands for every role.
      const miss = text ? missOf(text.toLowerCase(), setting) : null
      if (miss) setting.warn(operand, `Nothing is ever used in the role '${text}': ${miss.reason}`, miss.clue)
    }
  },
}

function missOf(text: string, setting: Setting): Miss | null {
  const parts = text.split('.')
  if (parts.length !== 3) return { reason: 'a role is named as SCHEMA.ENTITY.ATTRIBUTE.' }
  const [prefix, name, attribute] = parts
  const entity = findQualified(prefix, name, setting)
  if (!entity) return explainMiss(prefix, name, setting)
  if (entity.kind !== 'entity') return { reason: `${name} is a type, not an entity.` }
  if (findAttribute(entity, attribute) || hasUnknownSupertype(entity)) return null
  return { reason: `${name} has no such attribute.${didYouMean(attribute, visibleAttributes(entity).keys())}` }
}
