import type { PlacedFinding } from '../../common/finding'
import type { FileHeader } from '../../protocol/header'
import type { AuditSummary } from '../../protocol/audit'
import type { Background } from '../../protocol/background'
import type { Explanation } from '../../protocol/explanations'
import type { ReportPicture } from '../../protocol/reports'
import type { MutedFindings } from '../../protocol/workspace'
import type { Topic } from './topics'

/** The input of every report format. It is plain data, so that each file's part can come from another thread. */
export interface Report {
  /** Stepbench's version. */
  version: string
  created: Date
  files: FileReport[]
  pictures: ReportPicture[]
}

/** The facts that decide a file's verdict. */
export interface CheckOutcome {
  /** Those that are neither muted nor in the baseline. The faults of rules files are among them, with their `file`. */
  findings: readonly PlacedFinding[]
  /** Null where the file was not checked against one. */
  schema: object | null
  hasFaultyRules: boolean
  /** Checking was cancelled, or failed. */
  isUnfinished?: boolean
  muted: MutedFindings
  baseline: BaselineCounts | null
  /**
   * Of an audit, whose reports go by impact, and null for one of a file that could not be read. Without it they go by
   * severity, as those of `validate` do.
   */
  audit?: AuditSummary | null
  /** Why something that an audit was asked for could not be done, although the file was checked. */
  shortfalls?: string[]
}

export interface BaselineCounts {
  /** Findings that the baseline accepts, and the errors among them. */
  known: number
  errors: number
  /** Fingerprints in the baseline that match no finding any more. */
  gone: number
}

export interface FileReport extends CheckOutcome {
  /** As it was named. */
  path: string
  /** Null for a file that could not be read, whose one finding says why. */
  content: Content | null
  schema: UsedSchema | null
  ruleFiles: string[]
  /** The window checks shapes and piping as well as the schema. */
  alsoChecked: ('geometry' | 'piping')[]
  findings: ReportedFinding[]
  /** By the key of a group of findings. */
  examples: Map<string, Example>
  /** For the page that people read. The formats that programs read keep to lower case. */
  ruleSpellings?: Map<string, string>
  pictures?: FilePicture[]
  /** For BCF. */
  topics?: Topic[]
}

export interface FilePicture {
  png: Uint8Array
  /** The key of the cause whose example it shows. Without one, it shows the model. */
  cause?: string
  /** The smallest shapes are left out. */
  isPartial: boolean
}

export function isAudit(files: readonly CheckOutcome[]): boolean {
  return files.some(({ audit }) => audit !== undefined)
}

export interface Content {
  header: FileHeader
  instances: number
  byteLength: number
  encoding: string
  sha256: string
  hasUnsavedEdits: boolean
  /** The GlobalId of an IFC file's project. */
  project?: string
}

export interface UsedSchema {
  name: string
  edition: string | null
  fileName: string
  /** The file's header names another edition than this one. */
  isOtherEdition: boolean
}

export interface ReportedFinding extends PlacedFinding {
  /** The entity and the name of its instance. */
  entity?: string
  name?: string
  globalId?: string
  fingerprint?: string
  /** GitHub matches alerts between runs by this. */
  lineHash?: string
}

/** The first finding of a group, in full. */
export interface Example {
  excerpt: SourceExcerpt | null
  explanation: Explanation | null
  background?: Background
}

export interface SourceExcerpt {
  before: string
  marked: string
  after: string
}

const NOTHING_MUTED: MutedFindings = { count: 0, errors: 0, rules: [] }

/** Why a file could not be checked, as a finding at its start. */
export function failureFinding({ code, message }: { code: string; message: string }): PlacedFinding {
  return { severity: 'error', kind: 'syntax', code, message, line: 1, column: 1, endLine: 1, endColumn: 1 }
}

export function failedReport(path: string, { code, message }: { code: string; message: string }): FileReport {
  const reason = message.startsWith(`${path}: `) ? message.slice(path.length + 2) : message
  return {
    path,
    content: null,
    schema: null,
    ruleFiles: [],
    hasFaultyRules: false,
    alsoChecked: [],
    findings: [failureFinding({ code, message: reason })],
    examples: new Map(),
    muted: NOTHING_MUTED,
    baseline: null,
  }
}
