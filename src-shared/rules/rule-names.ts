import { getOrAdd } from '../common/get-or-add'
import { reachedSchemas } from '../express/reach'
import type { Algorithm, DefinedType, Entity, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { UniqueRule, WhereRule } from '../express/syntax'

/** A domain rule, with the declaration that it belongs to. */
export interface Rule {
  /** `declaration.label`. */
  name: string
  owner: Entity | DefinedType | Algorithm
  syntax: WhereRule
}

const rulesByOwner = new WeakMap<Rule['owner'], Rule[]>()

export function rulesOf(owner: Rule['owner']): Rule[] {
  return getOrAdd(rulesByOwner, owner, () =>
    owner.syntax.where.map((syntax, position) => ({
      name: ruleName(owner.name, syntax.label, position),
      owner,
      syntax,
    })),
  )
}

/** Every `declaration.label` that a finding could carry, and every declaration that could have one. */
export function ruleNamesOf(schema: Schema, projectRules: readonly Algorithm[] = []): Set<string> {
  return new Set(spelledNamesOf(schema, projectRules).map((name) => name.toLowerCase()))
}

/** Pairs each of those names with the schema's spelling, such as `IfcRoot.UR1`, where the two differ. */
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

/** `declaration.label`. A rule with no label is named by its position, such as `wr2`. */
export function ruleName(declaration: string, label: { name: string } | null, position: number, prefix = 'wr'): string {
  return `${declaration}.${label?.name ?? `${prefix}${position + 1}`}`
}
