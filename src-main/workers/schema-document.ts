import { statSync } from 'node:fs'
import { dirname, isAbsolute } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { Analysis } from '@shared/assist/express/analysis'
import { UserError } from '@shared/common/user-error'
import { lintSource, OTHER_LINTS } from '@shared/express/lints/lints'
import { unusedDeclaration } from '@shared/express/lints/unused-declaration'
import type { Schema } from '@shared/express/schema'
import { declaredSchemaNames, interfacedSchemaNames } from '@shared/express/schema-names'
import type { SchemaText } from '@shared/express/schema-set'
import { candidatesInFolder, findCandidates, type Candidate } from '../workspace/schemas/candidates'
import { isBareRules } from '../workspace/schemas/rule-files'
import { withInterfaced } from '../workspace/schemas/source'
import { textOf, type Content } from './content'
import type { Session } from './session'

/** Where an EXPRESS document is, and what else is open. */
export interface Whereabouts {
  file: string
  editors: SchemaText[]
}

/** A larger file is a long form, which nobody takes single names from. */
const LARGEST_SUPPLIER = 500_000

/** Queries can use what a rules file declares. Its strings are linted as it is loaded. */
const RULES_FILE_LINTS = OTHER_LINTS.filter((lint) => lint !== unusedDeclaration)

const latest = new WeakMap<Session, SchemaDocument>()

/**
 * The session's EXPRESS document. It is parsed and resolved once for each version of it and of the files that it uses.
 * Without `whereabouts`, those of the last call hold.
 */
export function schemaDocumentOf(session: Session, whereabouts?: Whereabouts): SchemaDocument {
  const old = latest.get(session)
  const { file, editors } = whereabouts ?? old?.whereabouts ?? { file: '', editors: [] }
  const now = { file, editors: editors.filter((editor) => editor.file !== file) }
  const base = baseOf(session)
  if (old?.content === session.content && old.base === base && isDeepStrictEqual(old.whereabouts, now)) return old
  const document = new SchemaDocument(session.content, now, base, old)
  latest.set(session, document)
  return document
}

/** An EXPRESS document has a schema only while it is some data file's project rules. */
function baseOf(session: Session): Schema | null {
  try {
    return session.loadedSchema.schema
  } catch (error) {
    if (error instanceof UserError) return null
    throw error
  }
}

export class SchemaDocument {
  readonly text: string
  analysis: Analysis
  private wide?: Analysis
  private suppliers?: SchemaText[]

  constructor(
    readonly content: Content,
    readonly whereabouts: Whereabouts,
    readonly base: Schema | null,
    previous?: SchemaDocument,
  ) {
    this.text = textOf(content)
    this.analysis = this.analyse(this.text, previous?.base === base ? previous.analysis : undefined)
  }

  /** Looks again at the files on disk. */
  refresh(): void {
    this.wide = this.suppliers = undefined
    this.analysis = this.analyse(this.text, this.analysis)
  }

  /** `reusable` is given back if it is of the same texts. */
  analyse(text: string, reusable?: Analysis): Analysis {
    const own = { file: this.whereabouts.file, text }
    if (this.base)
      return reusable && isOf(reusable, [own], 1) ? reusable : this.linted(Analysis.ofRules(own, this.base))
    if (isBareRules(text)) return Analysis.ofBareRules(own)
    const texts = this.withUsed([own])
    return reusable && isOf(reusable, texts) ? reusable : this.linted(Analysis.ofSchemas(texts))
  }

  /** The analysis, widened by the open files and those of the same folder that use any of its schemas. */
  withUsers(): Analysis {
    if (this.wide) return this.wide
    const { analysis } = this
    if (this.base || isBareRules(this.text)) return analysis
    const texts: SchemaText[] = analysis.sources.map(({ file, text }) => ({ file, text }))
    const others = new Map(this.neighbours().map((other) => [other, interfacedSchemaNames(other.text)]))
    const names = new Set(analysis.schemas.map(({ name }) => name))
    for (const name of names) {
      for (const [other, used] of others) {
        if (!used.includes(name) || texts.some(({ file }) => file === other.file)) continue
        texts.push(other)
        for (const declared of declaredSchemaNames(other.text)) names.add(declared)
      }
    }
    return (this.wide = isOf(analysis, texts) ? analysis : Analysis.ofSchemas(this.withUsed(texts)))
  }

  /** The texts that a missing name might be taken from. */
  possibleSuppliers(): SchemaText[] {
    return (this.suppliers ??= this.neighbours(LARGEST_SUPPLIER))
  }

  /** Every schema that USE FROM would find. */
  knownSchemaNames(): string[] {
    return [...this.siblings(), ...findCandidates(this.whereabouts)].map(({ name }) => name)
  }

  private linted(analysis: Analysis): Analysis {
    const isInterfacedElsewhere = ({ name }: Schema): boolean =>
      this.text.length <= LARGEST_SUPPLIER &&
      this.possibleSuppliers().some(({ text }) => interfacedSchemaNames(text).includes(name))
    lintSource(analysis.source, analysis.schemas, this.base ? { lints: RULES_FILE_LINTS } : { isInterfacedElsewhere })
    return analysis
  }

  private withUsed(texts: readonly SchemaText[]): SchemaText[] {
    return withInterfaced(texts, () => findCandidates(this.whereabouts))
  }

  private siblings(): Candidate[] {
    const { file } = this.whereabouts
    return isAbsolute(file) ? candidatesInFolder(dirname(file), 'folder') : []
  }

  private neighbours(mostBytes = Infinity): SchemaText[] {
    const { file, editors } = this.whereabouts
    const byFile = new Map(editors.map((editor) => [editor.file, editor]))
    for (const sibling of this.siblings()) {
      const { path } = sibling
      if (path === file || byFile.has(path) || statSync(path).size > mostBytes) continue
      byFile.set(path, { file: path, text: sibling.text() })
    }
    return [...byFile.values()]
  }
}

function isOf({ sources }: Analysis, texts: readonly SchemaText[], count = sources.length): boolean {
  return (
    count === texts.length &&
    texts.every(({ file, text }, at) => sources[at].file === file && sources[at].text === text)
  )
}
