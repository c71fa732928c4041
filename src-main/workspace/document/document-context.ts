import type { SchemaText } from '@shared/express/schema-set'
import type { DocumentState } from '@shared/protocol/workspace'
import type { Engine } from './engine'
import type { Findings } from './findings'
import type { SchemaSource } from '../../schemas/source'

/** The part of a document that checking and drawing use. */
export interface DocumentContext {
  readonly path: string | null
  readonly name: string
  readonly engine: Engine
  readonly findings: Findings
  /** The EXPRESS documents that are open, with their unsaved edits. */
  openSchemas(): SchemaText[]
  /** The schema of a data file that has this document among its rule files. */
  schemaToExtend(): SchemaSource | null
  /** Tells the window that the state has changed, and that answers about `part` are stale. */
  changed(part?: keyof DocumentState['revisions']): void
  reportError(message: string): void
}
