import type { SchemaText } from '@shared/express/schema-set'
import type { DocumentState } from '@shared/protocol/workspace'
import type { Engine } from './engine'
import type { Findings } from './findings'

/** What checking and drawing may know of their document. */
export interface DocumentContext {
  readonly path: string | null
  readonly name: string
  readonly engine: Engine
  readonly findings: Findings
  /** The EXPRESS documents that are open, with their unsaved edits. */
  openSchemas(): SchemaText[]
  /** Tells the window that the state has changed, and that answers about `part` are stale. */
  changed(part?: keyof DocumentState['revisions']): void
  reportError(message: string): void
}
