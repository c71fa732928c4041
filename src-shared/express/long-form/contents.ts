import { reachedSchemas } from '../reach'
import type { Declared, Schema, SubtypeConstraint } from '../schema'
import { needsOf } from './needs'

/** What a schema declares itself, without what it interfaces or what its algorithms declare. */
function ownDeclarations(schema: Schema): Declared[] {
  return [...schema.scope.values()].filter((declared) => declared.schema === schema)
}

export interface Contents {
  declarations: Set<Declared>
  /** Those that bear on its entities. A long form folds them into the entities. */
  constraints: SubtypeConstraint[]
}

/** All that the root can name, what that needs in turn, and the rules of other schemas whose entities are all there. */
export function contentsOf(root: Schema): Contents {
  const own = [...reachedSchemas(root)].flatMap(ownDeclarations)
  const isOwn = new Set(own)
  const declarations = new Set<Declared>([...root.scope.values()].filter(({ kind }) => kind !== 'subtype_constraint'))
  const applies = (declared: Declared): boolean =>
    declared.kind === 'rule' && declared.syntax.populations.every(({ target }) => target && declarations.has(target))

  const visited = new Set<Declared>()
  while (visited.size < declarations.size) {
    for (const declared of declarations) {
      if (visited.has(declared)) continue
      visited.add(declared)
      for (const needed of needsOf(declared.syntax)) if (isOwn.has(needed)) declarations.add(needed)
    }
    for (const rule of own.filter(applies)) declarations.add(rule)
  }
  const constraints = own.filter((declared) => declared.kind === 'subtype_constraint')
  return {
    declarations,
    constraints: constraints.filter(({ syntax: { entity } }) => entity.target && declarations.has(entity.target)),
  }
}
