import type { Document } from '../workspace/document/document'
import { Workspace } from '../workspace/workspace'

/**
 * A workspace whose texts another program holds. It follows the user's settings and choices of schema, but stores
 * nothing: no journal, no recent files and no layout. Nor does it take a document's text from disk.
 */
export class EditorWorkspace extends Workspace {
  private opening: Pick<Document, 'path' | 'name'> | null = null

  constructor() {
    super({ host: 'browser' })
    this.watcher.followsDocuments = false
  }

  /** A text with no `path` goes by its `name` wherever a file is named. */
  openText(text: string, place: Pick<Document, 'path' | 'name'>): Document {
    // The editor has decoded the file, whatever its encoding on disk.
    const origin = { name: place.name, bytes: new TextEncoder().encode(text), encoding: 'utf-8' }
    this.opening = place
    return this.document(this.add(origin).id)
  }

  override async read(document: Document): Promise<void> {
    Object.assign(document.file, this.opening)
    document.journal.isKept = false
    this.choices.applyTo(document)
    document.requirements.attach(this.choices.idsOf(document))
    await document.read()
  }
}
