import type { Ids } from '@shared/audit/ids/ids'
import type { MessagePort } from 'node:worker_threads'
import type { PlacedFinding } from '@shared/common/finding'
import type { SchemaText } from '@shared/express/schema-set'
import type { AuditSettings } from '@shared/protocol/audit-settings'
import type { SceneEdition } from '@shared/protocol/drawing'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { PipingConventions } from '@shared/protocol/piping-conventions'
import type { PipingTolerances } from '@shared/protocol/piping-model'
import type { SchemaSource } from '../schemas/source'
import type { Content } from './content'

/** What the main thread holds of a document. Any thread can rebuild a session from it. */
export interface Context {
  content: Content | null
  schema: SchemaSource | null
  /** The unit that the user has chosen for the file's coordinates. */
  unit?: LengthUnitName
  tolerances?: PipingTolerances
  conventions?: PipingConventions
  audit?: AuditSettings
  ids?: Ids[]
  location?: SchemaLocation
}

/** The path of an EXPRESS document, and the other open ones, whose unsaved text it may use. */
export interface SchemaLocation {
  file: string
  editors: SchemaText[]
}

export interface JobMessage {
  type: 'job'
  task: string
  parameters: unknown
  /** With the parts of its context that this thread has not been sent yet. Null for a command, which keeps no state. */
  session: { id: number; changes: Partial<Context> } | null
  /** Set to 1 by the main thread to cancel. */
  cancelled: Int32Array
  lowPriority?: boolean
}

export type PoolMessage = JobMessage | { type: 'drop'; session: number }

/** Asks for jobs on other threads. Their results go to `replyTo`, and `replied` is then set. */
export interface Delegation {
  type: 'delegate'
  task: string
  parameters: unknown
  count: number
  replyTo: MessagePort
  replied: Int32Array
}

/** Always about the one job that the thread is running. */
export type WorkerMessage =
  | { type: 'step'; label: string }
  | { type: 'progress'; fraction: number }
  | { type: 'findings'; findings: PlacedFinding[] }
  | { type: 'scene'; batch: SceneEdition }
  /** The thread waits until `noted` is set. */
  | { type: 'temporary-file'; path: string; noted: Int32Array }
  | Delegation
  | { type: 'result'; result: unknown }
  /** `code` is that of a `UserError`, and null for a fault of ours. */
  | { type: 'failure'; code: string | null; message: string; stack?: string }
