import type { Severity, TextPosition } from '../common/finding'
import type { Impact } from '../common/impact'
import type { MutedRule } from '../common/muting'
import type { AuditSummary } from './audit'
import type { AuditSettings } from './audit-settings'
import type { ToleranceSetting } from './drawing'
import type { PaneLayout } from './layout'
import type { CoordinateUnit } from './length-unit'
import type { PipingConventions } from './piping-conventions'
import type { PipingTolerances } from './piping-model'
import type { TextEdit } from './requests'
import type { AttachedIds } from './requirement-requests'
import type { RequirementResult } from './requirements'
import type { RuleFile, SchemaStatus } from './schemas'

export interface WorkspaceState {
  host: 'desktop' | 'browser'
  version: string
  documents: DocumentState[]
  /** The document whose tab a new window shows. */
  frontId: number | null
  /** Null until the user has arranged them. */
  panes: PaneLayout | null
  settings: Settings
  recentFiles: string[]
  /** Rules, declarations and codes whose findings are left out, in every document. */
  mutedRules: string[]
  samples: Sample[]
  /** Problems met before the window was listening, such as a missing file on the command line. Given once. */
  notices: Notice[]
}

export interface Notice {
  severity: Severity
  message: string
  /** The journal of a running process that the notice is about, for `restoreJournal`. */
  journal?: string
}

export interface Settings extends AuditSettings {
  theme: 'system' | 'light' | 'dark'
  /** The normal preset, until the user chooses. */
  tolerance?: ToleranceSetting
  /** The defaults, until the user sets others. */
  pipingTolerances?: PipingTolerances
  pipingConventions?: PipingConventions
}

export interface Sample {
  title: string
  description: string
  path: string
}

export interface DocumentState {
  id: number
  name: string
  /** Null until a dropped file has been saved. */
  path: string | null
  /** True for a sample or library file, which is saved under another name only. */
  needsSaveAs: boolean
  language: 'part21' | 'express'
  status: 'reading' | 'ready' | 'failed'
  /** Why nothing could be read, when `status` is `failed`. */
  failure: string | null
  /** Rises with every edit. */
  version: number
  unsaved: boolean
  /** False while the journal lacks an edit, which a crash would then lose. */
  recoverable: boolean
  /** The labels of the steps that undo and redo would take. */
  undo: string | null
  redo: string | null
  /** What another program has done to the file, until the user has decided about it. */
  conflict: 'changed' | 'deleted' | null
  /** True while it has unsaved edits that were brought back from an earlier run. */
  restored: boolean
  byteLength: number
  encoding: string
  /** The length unit that the file declares. */
  lengthUnit: string | null
  /** The unit that its coordinates are read in. Null until that is known, and for an EXPRESS document. */
  unit: CoordinateUnit | null
  instances: number
  /** Null for an EXPRESS document, and until the header has been read. */
  schema: SchemaStatus | null
  ruleFiles: RuleFile[]
  idsFiles: AttachedIds[]
  /** Null until they have been checked on the text as it is now, which is sooner than there is an `audit`. */
  requirements: RequirementResult[] | null
  /** Nothing may be called valid unless this is `complete`. A very big file is `held` until `revalidate`. */
  validation: 'pending' | 'running' | 'complete' | 'cancelled' | 'no-schema' | 'failed' | 'held'
  /** True while a big file waits for `draw`. */
  drawingHeld: boolean
  /** Without the muted findings. */
  problemCounts: Record<Severity, number>
  impactCounts: Record<Impact, number>
  /** Null for an EXPRESS document, and while any check is waiting or running. Its examples have no `marks`. */
  audit: AuditSummary | null
  muted: MutedFindings
  /** The path of the baseline that accepts its clashes. */
  baseline: string | null
  tasks: Task[]
  /** The share of the parts that have been measured, while that is taking long. */
  measuring?: number
  /** Each rises when answers about that part go stale, so that views know to ask again. */
  revisions: { model: number; schema: number; problems: number; scene: number }
}

export interface MutedFindings {
  count: number
  errors: number
  rules: MutedRule[]
}

export interface Task {
  kind: 'read' | 'schema' | 'validate' | 'mesh'
  label: string
  /** Null when the end is not known. */
  fraction: number | null
}

export interface DocumentText {
  version: number
  /** Without a byte order mark. */
  text: string
}

/** What a form, a fix, undo or redo has done. */
export interface Changed {
  /** The same as before when there was nothing to do. */
  version: number
  /** What brings the editor's text up to date, from the end of the text back. */
  edits: TextEdit[]
  /** The instance to show. */
  select?: number
  /** Where the cursor belongs after undo or redo. */
  cursor?: TextPosition
}

export interface FolderListing {
  path: string
  parent: string | null
  separator: string
  entries: FolderEntry[]
  /** Home, the working folder, drives. */
  places: { name: string; path: string }[]
}

export interface FolderEntry {
  name: string
  path: string
  isFolder: boolean
  size: number
  /** Milliseconds since 1970. */
  modified: number
}
