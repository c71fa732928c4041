import { reachedSchemas } from '../express/reach'
import type { Algorithm, Schema } from '../express/schema'
import { ruleName } from './checks/fault'
import { rulesOf } from './checks/where-rule'

/** Every `declaration.label` that a finding could carry, and every declaration that could have one. */
export function ruleNamesOf(schema: Schema, projectRules: readonly Algorithm[] = []): Set<string> {
  const declared = [...reachedSchemas(schema)].flatMap(({ entities, types, rules }) => [
    ...entities.values(),
    ...types.values(),
    ...rules.values(),
  ])
  const names = new Set<string>()
  for (const owner of [...declared, ...projectRules]) {
    names.add(owner.name)
    for (const { name } of rulesOf(owner)) names.add(name)
    if (owner.kind !== 'entity') continue
    owner.syntax.unique.forEach(({ label }, position) => names.add(ruleName(owner.name, label, position, 'ur')))
    for (const { name, role } of owner.attributes) if (role !== 'explicit') names.add(`${owner.name}.${name}`)
  }
  return names
}
