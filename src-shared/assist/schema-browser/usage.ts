import type { Declared, Entity } from '../../express/schema'
import type { Instances } from '../../browse/instances'
import type { SchemaIndex } from './schema-index'

/** The instances of each entity, with those of its subtypes. A complex instance counts once for each. */
export function countInstances({ file, vocabulary }: Instances): Map<Entity, number> {
  const counts = new Map<Entity, number>()
  for (const [type, count] of file.typeCounts.entries()) {
    if (count === 0) continue
    for (const entity of vocabulary.shapeOf(type).entities) counts.set(entity, (counts.get(entity) ?? 0) + count)
  }
  return counts
}

/** The entities that have instances, the rules over them, and the types, functions and constants that those need. */
export function usedDeclarations(index: SchemaIndex, counts: ReadonlyMap<Entity, number>): Set<Declared> {
  const used = new Set<Declared>(counts.keys())
  for (const declared of index.listed) {
    if (constrainedBy(declared).some((entity) => counts.has(entity))) used.add(declared)
  }
  for (const declared of used) for (const named of index.namedBy(declared)) if (named.kind !== 'entity') used.add(named)
  return used
}

/** The entities that a global rule or a subtype constraint is FOR. */
export function constrainedBy(declared: Declared): Entity[] {
  if (declared.kind === 'rule') return declared.syntax.populations.flatMap(({ target }) => target ?? [])
  const entity = declared.kind === 'subtype_constraint' ? declared.syntax.entity.target : null
  return entity ? [entity] : []
}
