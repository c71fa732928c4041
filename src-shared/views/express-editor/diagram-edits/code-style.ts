import { lineStartOf, type Source } from '../../../express/source'
import type { AttributeDeclaration, EntityDeclaration, SchemaDeclaration } from '../../../express/syntax'
import { tokensIn } from '../caret'
import { indentAt, insertion, type Splice } from '../splices'

const USUAL_STEP = '  '

/** How a schema is written near a place, so that what is added there looks like its neighbours. */
export class CodeStyle {
  private readonly entities: EntityDeclaration[]

  constructor(
    private readonly source: Source,
    private readonly schema: SchemaDeclaration,
    near: number,
  ) {
    const entities = schema.declarations.filter((declaration) => declaration.kind === 'entity')
    this.entities = entities.sort((a, b) => Math.abs(a.start - near) - Math.abs(b.start - near))
  }

  /** Converts keywords in capitals to the schema's letter case. */
  keywords(words: string): string {
    const { start } = this.entities.at(0) ?? this.schema
    const sample = this.source.text.slice(start, start + 2)
    if (sample === sample.toUpperCase()) return words
    if (sample === sample.toLowerCase()) return words.toLowerCase()
    return words.replace(/[A-Z]+/g, (word) => word[0] + word.slice(1).toLowerCase())
  }

  /** How much deeper than its entity an attribute stands. */
  get step(): string {
    for (const entity of this.entities) {
      const first = entity.attributes.at(0)
      if (first?.role === 'explicit' && this.startsLine(first.start)) {
        return this.indentAt(first.start).slice(this.indentAt(entity.start).length)
      }
    }
    return USUAL_STEP
  }

  /** What stands between an entity's name and its SUBTYPE OF. */
  beforeSubtypeOf(indent: string): string {
    const model = this.entities.find(({ subtypeOf, supertypeOf }) => subtypeOf.length > 0 && !supertypeOf)
    const keyword = model && tokensIn(this.source, model).find(({ kind }) => kind === 'SUBTYPE')
    if (!keyword) return `\n${indent}${this.step}`
    if (!this.startsLine(keyword.start)) return ' '
    return `\n${indent}${this.indentAt(keyword.start).slice(this.indentAt(model.start).length)}`
  }

  /** A name and its colon, which keeps to the column of the entity's other colons where they have one. */
  attributeHead(name: string, siblings: readonly AttributeDeclaration[]): string {
    const models = siblings.length > 0 ? siblings : this.entities.flatMap(({ attributes }) => attributes).slice(0, 1)
    const heads = models.flatMap((model) => /^(\w+)([ \t]*):/.exec(this.source.textOf(model))?.[0].slice(0, -1) ?? [])
    const gap = heads.some((head) => head === head.trimEnd()) ? '' : ' '
    const isAligned =
      siblings.length > 0 &&
      heads.some((head) => head.endsWith('  ')) &&
      new Set(heads.map(({ length }) => length)).size === 1
    return `${(name + gap).padEnd(isAligned ? heads[0].length : 0)}: `
  }

  indentAt(offset: number): string {
    return indentAt(this.source.text, offset)
  }

  startsLine(offset: number): boolean {
    const { text } = this.source
    return text.slice(lineStartOf(text, offset), offset).trim() === ''
  }

  /** Where the line ends, if nothing but remarks follows `offset` on it. */
  lineEndAfter(offset: number): number | null {
    const { text, tree } = this.source
    let at = offset
    while (at < text.length && text[at] !== '\n' && text[at] !== '\r') {
      const next = /[ \t]/.test(text[at]) ? at + 1 : tree.remarks.find(({ start }) => start === at)?.end
      if (next === undefined) return null
      at = next
    }
    return at
  }

  /** Adds lines after the token that ends at `offset` and its remarks. If code follows, they join its line. */
  linesAfter(offset: number, lines: string): Splice {
    const end = this.lineEndAfter(offset)
    return end === null ? insertion(offset, ` ${lines.trim().replace(/\s*\n\s*/g, ' ')}`) : insertion(end, `\n${lines}`)
  }
}
