import { spellingOf } from '../../express/spelling'
import { didYouMean, listed } from '../../common/wording'
import { findEntity, reachedTypes } from '../../express/reach'
import type { Entity, Schema } from '../../express/schema'
import type { SupertypeExpression } from '../../express/syntax'
import type { RecordType } from '../../part21/record-types'
import type { Combination } from '../population/combination'

export interface CombinationFault {
  code: 'unknown-entity' | 'abstract-entity' | 'illegal-combination' | 'missing-part' | 'repeated-part'
  message: string
  /** The part of the record that it is about, if it is about one. */
  part?: string
}

const names = (entities: Iterable<Entity>): string[] => [...entities].map(spellingOf)

/** Why the entities that a record is written with cannot make up an instance. The same for every such record. */
export function combinationFaults(schema: Schema, type: RecordType, combination: Combination): CombinationFault[] {
  if (combination.unknownNames.length > 0) return combination.unknownNames.map((name) => unknownEntity(schema, name))
  return [
    ...(type.complex ? partFaults(schema, type, combination) : []),
    ...[...combination.entities].flatMap((entity) => subtypeFaults(entity, combination)),
  ]
}

function unknownEntity(schema: Schema, name: string): CombinationFault {
  const declared = reachedTypes(schema)
  const entities = [...declared].flatMap(([other, { kind }]) => (kind === 'entity' ? other : []))
  const message = declared.has(name)
    ? `${name} is a type, not an entity, so it cannot have instances.`
    : `${schema.name} has no entity ${name}.${didYouMean(name, entities)}`
  return { code: 'unknown-entity', message, part: name }
}

function partFaults(schema: Schema, type: RecordType, combination: Combination): CombinationFault[] {
  const faults: CombinationFault[] = []
  const written = type.names.map((name) => findEntity(schema, name))
  for (const part of new Set(type.names.filter((name, at) => type.names.indexOf(name) < at))) {
    faults.push({ code: 'repeated-part', message: `${part} is written twice in this complex instance.`, part })
  }
  const missing = names([...combination.entities].filter((entity) => !written.includes(entity)))
  if (missing.length > 0) {
    const message = `A complex instance needs a part for every supertype, but this one lacks ${listed(missing, 'and')}.`
    faults.push({ code: 'missing-part', message })
  }

  const related = new Set(combination.leaves.at(0)?.lineage)
  for (const entity of related) {
    for (const { lineage } of combination.leaves)
      if (lineage.includes(entity)) for (const other of lineage) related.add(other)
  }
  const stranger = combination.leaves.find((leaf) => !related.has(leaf))
  if (stranger) {
    const message = `${spellingOf(combination.leaves[0])} and ${spellingOf(stranger)} have no supertype in common, so one instance cannot be both.`
    faults.push({ code: 'illegal-combination', message })
  }
  return faults
}

function subtypeFaults(entity: Entity, combination: Combination): CombinationFault[] {
  if (entity.abstract && combination.leaves.includes(entity)) {
    const hint =
      entity.subtypes.length > 0 ? ` Use a subtype, such as ${listed(names(entity.subtypes).slice(0, 3), 'or')}.` : ''
    return [
      { code: 'abstract-entity', message: `${spellingOf(entity)} is abstract, so it cannot stand on its own.${hint}` },
    ]
  }
  const uncovered = entity.totalOver
    .filter((subtypes) => !subtypes.some((subtype) => combination.entities.has(subtype)))
    .map((subtypes) => `Every ${spellingOf(entity)} must also be ${listed(names(subtypes), 'or')}.`)
  const conflicts = entity.subtypeExpressions.flatMap((expression) => conflictIn(expression, entity, combination) ?? [])
  return [...uncovered, ...conflicts].map((message) => ({ code: 'illegal-combination', message }))
}

function mentionedIn(expression: SupertypeExpression): Entity[] {
  if (expression.kind !== 'subtype') return expression.operands.flatMap(mentionedIn)
  return expression.target ? [expression.target] : []
}

/** Annex B, without listing the legal combinations, of which there can be astronomically many. */
function conflictIn(expression: SupertypeExpression, supertype: Entity, combination: Combination): string | null {
  if (expression.kind === 'subtype') return null
  const presentIn = (part: SupertypeExpression): Entity[] =>
    [...new Set(mentionedIn(part))].filter((entity) => combination.entities.has(entity))
  const present = presentIn(expression)
  if (present.length === 0) return null
  const conflictOf = (operand: SupertypeExpression): string | null => conflictIn(operand, supertype, combination)

  if (expression.kind === 'oneof') {
    const covering = expression.operands
      .filter((operand) => presentIn(operand).length === present.length)
      .map(conflictOf)
    if (covering.length > 0) return covering.includes(null) ? null : covering[0]
    // Where the schema itself derives one entity from both, the data is not to blame.
    if (combination.leaves.some(({ lineage }) => present.every((entity) => lineage.includes(entity)))) return null
    return `One ${spellingOf(supertype)} cannot be ${listed(names(present), 'and')} at once: the schema allows only one of them.`
  }
  const absent = expression.kind === 'and' && expression.operands.find((operand) => presentIn(operand).length === 0)
  if (absent)
    return `Any ${spellingOf(supertype)} that is ${spellingOf(present[0])} must also be ${listed(names(mentionedIn(absent)), 'or')}.`
  return expression.operands.map(conflictOf).find((conflict) => conflict !== null) ?? null
}
