import type { Analysis } from '../express/analysis'
import type { Occurrence } from '../express/meanings'
import { findOccurrences } from '../express/occurrences'
import type { Span } from '../../common/finding'
import { kept } from '../../common/kept'
import { countAtMost } from '../../common/search'
import { reachedSchemas, reachedTypes } from '../../express/reach'
import type { Declared, Schema } from '../../express/schema'
import type { Source } from '../../express/source'
import { byName, keyOf } from '../../browse/declaration-links'

const indexes = new WeakMap<Schema | Analysis, SchemaIndex>()

/** The declarations of some schemas, and which names which. It outlives the edits of a data file. */
export class SchemaIndex {
  /** Whatever a link can lead to, which is more than the tree lists. */
  readonly all: Declared[]
  /** By name. */
  readonly listed: Declared[]
  private readonly byKey: Map<string, Declared>
  private readonly places = new Map<Source, { occurrences: readonly Occurrence[]; starts: number[] }>()
  private namers?: Map<Declared, Declared[]>

  private constructor(
    schemas: readonly Schema[],
    isListed: (declared: Declared) => boolean,
    private readonly occurrencesIn: (source: Source) => readonly Occurrence[],
    /** The text that is being edited, if one is. */
    readonly document: Source | null,
  ) {
    this.all = byName(
      new Set(schemas.flatMap((schema) => [...schema.scope.values()].filter((each) => each.schema === schema))),
    )
    this.listed = this.all.filter(isListed)
    // Of two schemas with one name, the listed one wins.
    this.byKey = new Map([...this.all, ...this.listed].map((declared) => [keyOf(declared), declared]))
  }

  /** Lists what data of the schema can use. */
  static ofData(schema: Schema): SchemaIndex {
    return kept(indexes, schema, () => {
      const schemas = [...reachedSchemas(schema)]
      const usable = new Set<Declared>(reachedTypes(schema).values())
      const isListed = (each: Declared): boolean => usable.has(each) || (each.kind !== 'entity' && each.kind !== 'type')
      return new SchemaIndex(schemas, isListed, (source) => findOccurrences(source, schemas), null)
    })
  }

  /** Lists what the edited text declares. */
  static ofDocument(analysis: Analysis): SchemaIndex {
    const { schemas, source } = analysis
    const isListed = ({ schema }: Declared): boolean => schema.source === source
    return kept(indexes, analysis, () => new SchemaIndex(schemas, isListed, (of) => analysis.occurrencesIn(of), source))
  }

  find(key: string): Declared | undefined {
    return this.byKey.get(key)
  }

  /** The declaration that a name stands for, unless that has no page, as one inside a function has not. */
  declaredAt({ meanings: [{ subject }], declares }: Occurrence): Declared | undefined {
    if (declares || subject.kind === 'attribute' || !('syntax' in subject)) return undefined
    return this.find(keyOf(subject)) === subject ? subject : undefined
  }

  occurrencesWithin(source: Source, { start, end }: Span): readonly Occurrence[] {
    const { occurrences, starts } = kept(this.places, source, () => {
      const occurrences = this.occurrencesIn(source)
      return { occurrences, starts: occurrences.map((each) => each.start) }
    })
    return occurrences.slice(countAtMost(starts, start - 1), countAtMost(starts, end - 1))
  }

  /** The others that its text names, also in the strings of TYPEOF and USEDIN. */
  namedBy(declared: Declared): Declared[] {
    const occurrences = this.occurrencesWithin(declared.schema.source, declared.syntax)
    return [...new Set(occurrences.flatMap((each) => this.declaredAt(each) ?? []))].filter((each) => each !== declared)
  }

  /** The others whose text names it, by name. */
  naming(declared: Declared): Declared[] {
    if (!this.namers) {
      this.namers = new Map()
      for (const namer of this.all) {
        for (const named of this.namedBy(namer)) kept(this.namers, named, (): Declared[] => []).push(namer)
      }
    }
    return this.namers.get(declared) ?? []
  }
}
