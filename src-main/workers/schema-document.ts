import { statSync } from 'node:fs'
import { dirname, isAbsolute } from 'node:path'
import { Analysis } from '@shared/views/express-editor/analysis'
import { lintSource, OTHER_LINTS } from '@shared/express/lints/lints'
import { unusedDeclaration } from '@shared/express/lints/unused-declaration'
import type { Schema } from '@shared/express/schema'
import { declaredSchemaNames, interfacedSchemaNames } from '@shared/express/schema-names'
import type { SchemaText } from '@shared/express/schema-set'
import { candidatesInFolder, findCandidates, type Candidate } from '../schemas/candidates'
import { isBareRules } from '../schemas/rule-files'
import { withInterfaced } from '../schemas/source'
import { textOf, type Content } from './content'
import type { SchemaLocation } from './messages'

/** A larger file is a long form, from which no schema would USE single names. */
const MAX_SUPPLIER_BYTES = 500_000

/** Queries can use what a rules file declares. Its strings are linted as it is loaded. */
const RULES_FILE_LINTS = OTHER_LINTS.filter((lint) => lint !== unusedDeclaration)

/** One version of an open EXPRESS document, with its analysis. */
export class SchemaDocument {
  readonly text: string
  analysis: Analysis
  private wide?: Analysis
  private suppliers?: SchemaText[]

  constructor(
    readonly content: Content,
    readonly location: SchemaLocation,
    readonly base: Schema | null,
    previous?: SchemaDocument,
  ) {
    this.text = textOf(content)
    this.analysis = this.analyse(this.text, previous?.base === base ? previous.analysis : undefined)
  }

  /** Reads the files that it uses from disk again. */
  refresh(): void {
    this.wide = this.suppliers = undefined
    this.analysis = this.analyse(this.text, this.analysis)
  }

  /** Returns `reusable` if its texts are the same. */
  analyse(text: string, reusable?: Analysis): Analysis {
    const own = { file: this.location.file, text }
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
    return (this.suppliers ??= this.neighbours(MAX_SUPPLIER_BYTES))
  }

  /** Every schema that USE FROM would find. */
  knownSchemaNames(): string[] {
    return [...this.siblings(), ...findCandidates(this.location)].map(({ name }) => name)
  }

  private linted(analysis: Analysis): Analysis {
    const isInterfacedElsewhere = ({ name }: Schema): boolean =>
      this.text.length <= MAX_SUPPLIER_BYTES &&
      this.possibleSuppliers().some(({ text }) => interfacedSchemaNames(text).includes(name))
    lintSource(analysis.source, analysis.schemas, this.base ? { lints: RULES_FILE_LINTS } : { isInterfacedElsewhere })
    return analysis
  }

  private withUsed(texts: readonly SchemaText[]): SchemaText[] {
    return withInterfaced(texts, () => findCandidates(this.location))
  }

  private siblings(): Candidate[] {
    const { file } = this.location
    return isAbsolute(file) ? candidatesInFolder(dirname(file), 'folder') : []
  }

  private neighbours(maxBytes = Infinity): SchemaText[] {
    const { file, editors } = this.location
    const byFile = new Map(editors.map((editor) => [editor.file, editor]))
    for (const sibling of this.siblings()) {
      const { path } = sibling
      if (path === file || byFile.has(path) || statSync(path).size > maxBytes) continue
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
