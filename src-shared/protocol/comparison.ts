import { z } from 'zod'
import type { InstanceLabel, Page } from './browsing'

export interface ComparedInstance extends InstanceLabel {
  line: number
}

export interface ChangedPart {
  name: string
  /** As written, with the ids of its own file. Null where that file has no such value. */
  before: string | null
  after: string | null
}

export interface ChangedValue extends ChangedPart {
  /** Of a long value: the members or the stretch of text that differ, named as `points[412][3]`. */
  parts?: ChangedPart[]
  /** How many more differ than `parts` lists. */
  moreParts?: number
}

/** `id` and `line` are those in the second file. */
export interface ChangedInstance extends ComparedInstance {
  before: ComparedInstance
  attributes: ChangedValue[]
}

/** Each list is in the order of its file. */
export interface Comparison {
  added: ComparedInstance[]
  removed: ComparedInstance[]
  changed: ChangedInstance[]
  unchanged: number
  /** These are no difference in the data: every export has a time stamp of its own. */
  header: ChangedValue[]
}

export type ChangeKind = 'changed' | 'added' | 'removed'

/** In the order in which they are listed. */
export const ENGINEERING_KINDS = [
  ...['units', 'added', 'removed', 'replaced', 'quantity', 'renamed', 'moved', 'turned', 'regrouped', 'resized'],
  ...['feature', 'shape', 'connected', 'disconnected', 'material', 'colour', 'property', 'pmi'],
] as const

/** A change to the model, as an engineer would say it. */
export interface EngineeringChange {
  kind: (typeof ENGINEERING_KINDS)[number]
  text: string
  /** What it is about in the second file: the part, occurrence or element first, and then any faces. */
  ids: number[]
  /** The same in the first file. */
  beforeIds: number[]
  /** The values in the text. Lengths are millimetres and angles are degrees, unless `unit` says otherwise. */
  figures: Record<string, string | number | readonly number[] | null>
}

/** What the sentences leave out. */
export interface ChangeCoverage {
  /** False where neither file has parts, elements or shapes, so that there are only records to compare. */
  hasModel: boolean
  /** The records that differ and that no sentence accounts for: their commonest entities, and what they are about. */
  unexplained: { count: number; types: { type: string; count: number }[]; topics: string[] }
  /** The files that the later one refers to, at any depth, whose records differ. */
  otherFiles: string[]
  /** What could not be compared, or only on an assumption. Each is a sentence. */
  caveats: string[]
}

export interface EngineeringChanges extends ChangeCoverage {
  changes: EngineeringChange[]
}

export const NUMBERING = 'internal numbering'

/** Empty where every record that differs is accounted for. */
export function unexplainedText({ count, topics }: ChangeCoverage['unexplained'], hasChanges: boolean): string {
  if (count === 0) return ''
  if (topics.every((topic) => topic === NUMBERING))
    return `${hasChanges ? 'Otherwise only' : 'Only'} the files' ${NUMBERING} differs.`
  return `${hasChanges ? 'Other differences' : 'The differences'} are not put into words. They are in: ${topics.join('; ')}.`
}

export const NO_CHANGE_FOUND = 'No change was found in the parts, their places, shapes or properties'

export interface ComparisonSummary extends Record<ChangeKind | 'unchanged', number>, ChangeCoverage {
  /** How many engineering changes there are. */
  sentences: number
  header: ChangedValue[]
  /** The errors of syntax in the other file. What was lost to them is not compared. */
  otherErrors: number
}

/** `path` is that of the file that the document is compared with, which counts as the earlier one. */
const pair = { documentId: z.int().nonnegative(), path: z.string().min(1).max(32_768) }

const page = { offset: z.int().nonnegative(), limit: z.int().min(1).max(5000) }

export const comparisonRequests = {
  compareWith: z.strictObject(pair),
  getChanges: z.strictObject({
    ...pair,
    kind: z.enum(['changed', 'added', 'removed']),
    ...page,
  }),
  getEngineeringChanges: z.strictObject({ ...pair, ...page }),
  /** The answer changes whenever the file does, and is null while there is none. */
  getComparedStamp: z.strictObject({ path: pair.path }),
  cancelComparison: z.strictObject({ documentId: pair.documentId }),
}

export interface ComparisonResponses {
  compareWith: ComparisonSummary
  getChanges: Page<ComparedInstance | ChangedInstance>
  getEngineeringChanges: Page<EngineeringChange>
  getComparedStamp: string | null
  cancelComparison: null
}
