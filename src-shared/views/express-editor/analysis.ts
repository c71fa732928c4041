import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { parseDeclarations } from '../../express/parse/parse'
import { loadProjectRules } from '../../express/project-rules'
import { reachedSchemas } from '../../express/reach'
import { resolveSchemas } from '../../express/resolve/resolve'
import type { Schema } from '../../express/schema'
import { loadSchemas, type SchemaText } from '../../express/schema-set'
import type { Source } from '../../express/source'
import type { NameUse } from './meanings'
import { findNameUses } from './name-uses'

/** One version of an EXPRESS text, resolved with the texts around it. Its names are indexed when first asked for. */
export class Analysis {
  private readonly indexes = new Map<Source, NameUse[]>()

  private constructor(
    /** The text that is being edited comes first. */
    readonly sources: readonly Source[],
    readonly schemas: readonly Schema[],
    /** Analyses other versions of the same texts in the same way. */
    readonly again: (texts: readonly SchemaText[]) => Analysis,
  ) {}

  static ofSchemas(texts: readonly SchemaText[]): Analysis {
    const { sources, schemas } = loadSchemas(texts)
    return new Analysis(sources, schemas, (edited) => Analysis.ofSchemas(edited))
  }

  /** Project rules, which see every name of `base`. */
  static ofRules(text: SchemaText, base: Schema): Analysis {
    const { set } = loadProjectRules(base, [text])
    const schemas = [...set.schemas, ...reachedSchemas(base)]
    const sources = new Set([...set.sources, ...schemas.map(({ source }) => source)])
    return new Analysis([...sources], schemas, ([edited, ...others]) => {
      const isSame = others.every(({ text }, index) => text === [...sources][index + 1].text)
      const newBase = isSame ? base : loadSchemas(others).schemas.at(0)
      return Analysis.ofRules(edited, newBase ?? base)
    })
  }

  /** For rules that have no schema to take their names from. Only faults of syntax are reported. */
  static ofBareRules({ file, text }: SchemaText): Analysis {
    const source = parseDeclarations(file, text)
    const syntaxFaults = source.findings.length
    const schemas = resolveSchemas([source])
    source.findingList.keepFirst(syntaxFaults)
    return new Analysis([source], schemas, ([edited]) => Analysis.ofBareRules(edited))
  }

  get source(): Source {
    return this.sources[0]
  }

  get findings(): readonly Finding[] {
    return this.source.findings
  }

  schemaNamed(name: string): Schema | undefined {
    return this.schemas.find((schema) => schema.name === name)
  }

  schemaAt(offset: number): Schema | undefined {
    return this.schemas.findLast(({ source, syntax }) => source === this.source && syntax.start <= offset)
  }

  /** In the order of the text. */
  nameUsesIn(source: Source): readonly NameUse[] {
    return getOrAdd(this.indexes, source, () => findNameUses(source, this.schemas))
  }

  /** A cursor just after a name is still on it. */
  nameUseAt(offset: number): NameUse | undefined {
    return this.nameUsesIn(this.source).findLast((nameUse) =>
      (nameUse.pieces ?? [nameUse]).some(({ start, end }) => start <= offset && offset <= end),
    )
  }
}
