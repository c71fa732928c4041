import type { Attribute, DefinedType, Entity, Named, Schema } from '../schema'
import { baseOf, isSelect } from '../types'
import { idOf, isNamed, namedOf, targetsOf } from './named'

/** How many of a long list are shown at first, and how many more on each request. */
const FIRST_PAGE = { heirs: 12, members: 12, users: 8 }
const NEXT_PAGE = 24
/** Lines from more attributes than this to one box of a type such as `label` would cross the whole diagram. */
const MAX_SHARERS = 3

/** A list of neighbours that may be too long to show. */
export interface Listing {
  /** Adding this to `expanded` shows the next page. */
  id: string
  kind: keyof typeof FIRST_PAGE
  of: Named
  items: Named[]
}

/** Decides which declarations and attributes a diagram shows. */
export class Selection {
  readonly shown = new Set<Named>()
  readonly attributes = new Set<Attribute>()
  /** The declarations whose lines to every shown type are drawn. Lines among the others would only be clutter. */
  readonly inFocus = new Set<Named>()
  /** Those with all their neighbours shown, or counted in a listing. */
  readonly opened = new Set<Named>()
  readonly listings = new Map<string, Listing>()

  constructor(
    readonly neighbours: Neighbours,
    private readonly expanded: ReadonlySet<string>,
  ) {}

  /** About the number of boxes. */
  get size(): number {
    return this.shown.size + this.attributes.size
  }

  /** Whether each attribute of this type has its own copy of the type's box. */
  isRepeated(named: Named): boolean {
    if (!this.shown.has(named)) return true
    if (named.kind === 'entity' || isSelect(named) || this.listings.has(listingKey('users', named))) return false
    return [...this.attributes].filter(({ syntax }) => targetsOf(syntax.type).includes(named)).length > MAX_SHARERS
  }

  /** Shows these, and what they name. */
  addWhole(declared: readonly Named[], interfaced: readonly Named[]): void {
    for (const named of [...declared, ...interfaced]) this.shown.add(named)
    for (const named of declared) {
      this.addDeclaration(named)
      if (named.kind === 'entity') for (const supertype of named.supertypes) this.shown.add(supertype)
    }
  }

  /** Shows it with every neighbour, and with the explicit attributes that it inherits. */
  addAround(named: Named): void {
    this.expand(named)
    if (named.kind === 'type') this.addUsers(named)
    else for (const attribute of explicitOf(named.lineage)) this.addAttribute(attribute)
  }

  expand(named: Named): void {
    this.addDeclaration(named)
    if (named.kind === 'entity') for (const supertype of named.lineage) this.shown.add(supertype)
    this.addListing('heirs', named, this.neighbours.heirsOf(named))
    if (named.kind === 'entity') this.addUsers(named)
  }

  /** Shows it and its supertypes, with the explicit attributes that lead to no entity. */
  addAlone(named: Named): void {
    if (named.kind === 'type') return this.addDeclaration(named)
    for (const entity of named.lineage) this.shown.add(entity)
    for (const attribute of explicitOf(named.lineage)) {
      if (targetsOf(attribute.syntax.type).every(({ kind }) => kind === 'type')) this.addAttribute(attribute)
    }
  }

  /** Adds the attributes, and the ways through SELECTs, that join the shown entities. */
  joinShown(): void {
    const seen = new Set<Named>()
    for (const named of [...this.shown]) {
      if (named.kind === 'type') this.addWays(named, seen)
      else for (const attribute of named.attributes) if (this.leadsToEntity(attribute)) this.addAttribute(attribute)
    }
  }

  /** Adds the explicit attributes by which a shown entity uses what is opened. Comes last. */
  joinUsers(): void {
    for (const attribute of explicitOf([...this.shown].filter((named) => named.kind === 'entity'))) {
      const isUse = targetsOf(attribute.syntax.type).some((target) => this.listings.has(listingKey('users', target)))
      if (isUse) this.addAttribute(attribute)
    }
  }

  private leadsToEntity({ syntax }: Attribute): boolean {
    return targetsOf(syntax.type).some((target) => target.kind === 'entity' && this.shown.has(target))
  }

  /** Whether a path through SELECTs leads from it to a shown entity. Types on such a path are shown. */
  private addWays(named: Named, seen: Set<Named>): boolean {
    if (named.kind === 'entity') return this.shown.has(named)
    if (!seen.has(named)) {
      seen.add(named)
      const onward = [...targetsOf(named.syntax.underlying), ...this.neighbours.heirsOf(named)]
      if (onward.filter((next) => this.addWays(next, seen)).length > 0) this.focus(named)
    }
    return this.inFocus.has(named)
  }

  private focus(named: Named): void {
    this.shown.add(named)
    this.inFocus.add(named)
  }

  private addDeclaration(named: Named): void {
    this.focus(named)
    this.opened.add(named)
    if (named.kind === 'type') this.addUnderlying(named)
    else for (const attribute of named.attributes) this.addAttribute(attribute)
  }

  private addUnderlying(type: DefinedType): void {
    const base = baseOf(type)
    if (base) this.shown.add(base)
    this.addListing('members', type, targetsOf(type.syntax.underlying))
  }

  private addAttribute(attribute: Attribute): void {
    this.attributes.add(attribute)
    for (const target of targetsOf(attribute.syntax.type)) {
      if (target.kind === 'entity' || isSelect(target)) this.shown.add(target)
    }
  }

  private addUsers(named: Named): void {
    this.addListing('users', named, this.neighbours.usersOf(named))
  }

  private addListing(kind: Listing['kind'], of: Named, items: Named[]): void {
    const key = listingKey(kind, of)
    if (this.listings.has(key)) return
    let limit = FIRST_PAGE[kind]
    while (this.expanded.has(`${key} after ${limit}`)) limit += NEXT_PAGE
    // "1 more" would take the room of what it hides.
    for (const item of items.length === limit + 1 ? items : items.slice(0, limit)) this.shown.add(item)
    this.listings.set(key, { id: `${key} after ${limit}`, kind, of, items })
  }
}

function explicitOf(entities: readonly Entity[]): Attribute[] {
  return entities.flatMap(({ attributes }) => attributes.filter(({ role }) => role === 'explicit'))
}

function listingKey(kind: Listing['kind'], of: Named): string {
  return `${kind} of ${idOf(of)}`
}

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
