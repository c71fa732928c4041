import { declaredSchemaNames } from '@shared/express/schema-names'
import type { SchemaText } from '@shared/express/schema-set'
import { textOf, type Content } from '../workers/content'
import type { Document } from './document/document'

interface Entry extends SchemaText {
  content: Content
  names: string[]
}

/** The texts of the open EXPRESS documents, which stand in for their files wherever a schema is looked for. */
export class OpenSchemas {
  private readonly entries = new Map<Document, Entry>()

  /** `onChange` is given the files and schema names that are affected. */
  constructor(private readonly onChange: (source: Document, affected: string[]) => void) {}

  get texts(): SchemaText[] {
    return Array.from(this.entries.values(), ({ file, text }) => ({ file, text }))
  }

  /** Takes note of whether a document has been read, edited or renamed. */
  refresh(document: Document): void {
    const { content } = document.engine
    const file = document.path ?? document.name
    const old = this.entries.get(document)
    if (!content || content.data || (old?.content === content && old.file === file)) return
    const text = textOf(content)
    const entry = { file, text, content, names: declaredSchemaNames(text) }
    this.entries.set(document, entry)
    this.onChange(document, [...keysOf(entry), ...keysOf(old)])
  }

  remove(document: Document): void {
    const old = this.entries.get(document)
    if (this.entries.delete(document)) this.onChange(document, keysOf(old))
  }
}

function keysOf(entry: Entry | undefined): string[] {
  return entry ? [entry.file, ...entry.names] : []
}
