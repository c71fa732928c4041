import type { Schema } from '../express/schema'
import { isNamed, namedOf, targetsOf, type Named } from './named'

/** What leads to an entity or a type, as far as the root schema can see. */
export class Neighbours {
  private readonly known: Set<Named>
  private readonly users = new Map<Named, Set<Named>>()

  constructor(schemas: readonly Schema[], root: Schema) {
    this.known = new Set([...root.scope.values()].filter(isNamed))
    for (const user of [...new Set([root, ...schemas])].flatMap(namedOf)) {
      const types =
        user.kind === 'type'
          ? [user.syntax.underlying]
          : user.attributes.filter(({ role }) => role === 'explicit').map(({ syntax }) => syntax.type)
      for (const used of types.flatMap(targetsOf)) this.users.set(used, (this.users.get(used) ?? new Set()).add(user))
    }
  }

  /** The entities with an explicit attribute of it, then the types that list it or stand on it. */
  usersOf(named: Named): Named[] {
    return this.visible(named, [...(this.users.get(named) ?? [])])
  }

  /** The direct subtypes of an entity, or the extensions of a type. */
  heirsOf(named: Named): Named[] {
    return this.visible(named, named.kind === 'entity' ? named.subtypes : named.extensions)
  }

  /** What the root does not name is seen as its own schema sees it. */
  private visible(from: Named, others: readonly Named[]): Named[] {
    return others.filter((other) => this.known.has(other) || (!this.known.has(from) && other.schema === from.schema))
  }
}
