import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { countAtMost } from '../../common/search'
import { ownDeclarations, reachedSchemas, reachedTypes } from '../../express/reach'
import type { Declared, Entity, Schema } from '../../express/schema'
import type { Source } from '../../express/source'
import { byName, keyOf } from '../browse/declaration-links'
import type { Analysis } from '../express-editor/analysis'
import type { NameUse } from '../express-editor/meanings'
import { findNameUses } from '../express-editor/name-uses'

const indexes = new WeakMap<Schema | Analysis, SchemaIndex>()

/** The declarations of some schemas, and the references between them. It stays valid through edits of a data file. */
export class SchemaIndex {
  /** Whatever a link can lead to, which is more than the tree lists. */
  readonly all: Declared[]
  /** By name. */
  readonly listed: Declared[]
  private readonly byKey: Map<string, Declared>
  private readonly places = new Map<Source, { nameUses: readonly NameUse[]; starts: number[] }>()
  private namers?: Map<Declared, Declared[]>

  private constructor(
    schemas: readonly Schema[],
    isListed: (declared: Declared) => boolean,
    private readonly nameUsesIn: (source: Source) => readonly NameUse[],
    /** The text that is being edited, if one is. */
    readonly document: Source | null,
  ) {
    this.all = byName(new Set(schemas.flatMap(ownDeclarations)))
    this.listed = this.all.filter(isListed)
    // Of two schemas with one name, the listed one wins.
    this.byKey = new Map([...this.all, ...this.listed].map((declared) => [keyOf(declared), declared]))
  }

  /** Lists what data of the schema can use. */
  static ofData(schema: Schema): SchemaIndex {
    return getOrAdd(indexes, schema, () => {
      const schemas = [...reachedSchemas(schema)]
      const usable = new Set<Declared>(reachedTypes(schema).values())
      const isListed = (each: Declared): boolean => usable.has(each) || (each.kind !== 'entity' && each.kind !== 'type')
      return new SchemaIndex(schemas, isListed, (source) => findNameUses(source, schemas), null)
    })
  }

  /** Lists what the edited text declares. */
  static ofDocument(analysis: Analysis): SchemaIndex {
    const { schemas, source } = analysis
    const isListed = ({ schema }: Declared): boolean => schema.source === source
    return getOrAdd(
      indexes,
      analysis,
      () => new SchemaIndex(schemas, isListed, (of) => analysis.nameUsesIn(of), source),
    )
  }

  find(key: string): Declared | undefined {
    return this.byKey.get(key)
  }

  /** The declaration that a name refers to. Undefined if that has no page, such as one inside a function. */
  declaredAt({ meanings: [{ subject }], declares }: NameUse): Declared | undefined {
    if (declares || subject.kind === 'attribute' || !('syntax' in subject)) return undefined
    return this.find(keyOf(subject)) === subject ? subject : undefined
  }

  nameUsesWithin(source: Source, { start, end }: Span): readonly NameUse[] {
    const { nameUses, starts } = getOrAdd(this.places, source, () => {
      const nameUses = this.nameUsesIn(source)
      return { nameUses, starts: nameUses.map((each) => each.start) }
    })
    return nameUses.slice(countAtMost(starts, start - 1), countAtMost(starts, end - 1))
  }

  /** The other declarations that its text refers to, also in the strings of TYPEOF and USEDIN. */
  namedBy(declared: Declared): Declared[] {
    const nameUses = this.nameUsesWithin(declared.schema.source, declared.syntax)
    return [...new Set(nameUses.flatMap((each) => this.declaredAt(each) ?? []))].filter((each) => each !== declared)
  }

  /** The other declarations that refer to it, sorted by name. */
  naming(declared: Declared): Declared[] {
    if (!this.namers) {
      this.namers = new Map()
      for (const namer of this.all) {
        for (const named of this.namedBy(namer)) getOrAdd(this.namers, named, (): Declared[] => []).push(namer)
      }
    }
    return this.namers.get(declared) ?? []
  }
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
