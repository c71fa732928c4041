import { reachedSchemas } from '../express/reach'
import type { Algorithm, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { UniqueRule, WhereRule } from '../express/syntax'
import { ruleName } from './checks/fault'
import type { Rule } from './checks/where-rule'

/** Every `declaration.label` that a finding could carry, and every declaration that could have one. */
export function ruleNamesOf(schema: Schema, projectRules: readonly Algorithm[] = []): Set<string> {
  return new Set(spelledNamesOf(schema, projectRules).map((name) => name.toLowerCase()))
}

/** From those names to how people read them, such as `IfcRoot.UR1`. A name that reads the same is left out. */
export function ruleSpellingsOf(schema: Schema, projectRules: readonly Algorithm[] = []): [string, string][] {
  return spelledNamesOf(schema, projectRules)
    .map((spelling): [string, string] => [spelling.toLowerCase(), spelling])
    .filter(([name, spelling]) => name !== spelling)
}

function spelledNamesOf(schema: Schema, projectRules: readonly Algorithm[]): string[] {
  const declared = [...reachedSchemas(schema)].flatMap(({ entities, types, rules }) => [
    ...entities.values(),
    ...types.values(),
    ...rules.values(),
  ])
  return [...declared, ...projectRules].flatMap(spelledNamesIn)
}

function spelledNamesIn(owner: Rule['owner']): string[] {
  const declaration = spellingOf(owner)
  // Labels such as WR1 are in capitals either way, so the declaration tells whether case means anything here.
  const keepsCase = declaration !== owner.name
  const named = (rules: readonly (WhereRule | UniqueRule)[], prefix: string): string[] =>
    rules.map(({ label }, position) => {
      const written = label && keepsCase ? { name: owner.schema.source.textOf(label) } : label
      return ruleName(declaration, written, position, prefix)
    })
  const names = [declaration, ...named(owner.syntax.where, 'wr')]
  if (owner.kind !== 'entity') return names
  const computed = owner.attributes.filter(({ role }) => role !== 'explicit')
  return [
    ...names,
    ...named(owner.syntax.unique, 'ur'),
    ...computed.map((attribute) => `${declaration}.${spellingOf(attribute)}`),
  ]
}
