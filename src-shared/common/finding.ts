import type { Impact } from './impact'
import type { Vec3 } from './vector'

export type Severity = 'error' | 'warning' | 'info'

export const FINDING_KINDS = [
  'syntax',
  'schema',
  'structure',
  'inverse',
  'unique',
  'where',
  'global',
  'unevaluated',
  'geometry',
  'assembly',
  'property',
  'pmi',
  'piping',
  'agreement',
  'requirement',
] as const

export type FindingKind = (typeof FINDING_KINDS)[number]

/** What a finding says, apart from where it is. */
export interface FindingFacts {
  severity: Severity
  kind: FindingKind
  /** Stable, for scripts and filters: `rule-violated`, `dangling-reference`. */
  code: string
  message: string
  /** `declaration.label`, in lower case. */
  rule?: string
  /** Of a requirement: the name of its specification. */
  specification?: string
  instance?: number
  /** The attribute whose value is at fault. */
  attribute?: string
  /** Other instances involved: the offenders of a global rule, or the duplicates under a UNIQUE rule. */
  related?: number[]
  /** Of a finding about a pair, such as a clash: the second of the two. */
  other?: number
  /** A hash by which a baseline knows it, where the content of its instance does not tell it from others. */
  identity?: string
  /** The finding that this one follows from. Fixing that one would probably clear this one too. */
  cause?: Cause
  /** For `too-many-findings`: how many findings were left out. */
  unlisted?: Record<Severity, number>
  /** The pipeline gives one to every finding of a data file. */
  impact?: Impact
  /** The name of the class that the impact comes from, where that is not the finding's rule or code. */
  impactClass?: string
  /** Where it lies in the model, in millimetres. Of a shape that is placed several times, in its first place. */
  point?: Vec3
  /** The distance that was measured there, in millimetres. */
  gap?: number
  /** Between a pair, in millimetres: their clearance, or 0 or less where they meet. */
  distance?: number
  marks?: Marks
}

/** What to draw for a finding, in the scene that it was found in. */
export interface Marks {
  /** Places in the scene's `occurrences`. */
  occurrences: number[]
  /** Of a pair: how many of those show the first of the two. The rest show the other. */
  ofFirst?: number
  /** Places in the `faceEnds` of the first occurrence's shape. */
  faces: number[]
  /** Pairs of points in the model, six numbers to a segment: open edges, or the two sides of a gap. */
  lines: number[]
  /** The file has these faces, or else the whole shape, facing inwards. They are drawn facing outwards all the same. */
  facesInwards?: boolean
}

export interface Cause {
  /** Absent for a fault of the file as a whole, such as its being cut short. */
  instance?: number
  other?: number
  code: string
  rule?: string
}

/** Offsets from `start` up to, not including, `end`: bytes in a Part 21 file, UTF-16 units in EXPRESS text. */
export interface Span {
  start: number
  end: number
}

/** A finding located by offsets, as the readers and the engine make it. */
export interface Finding extends FindingFacts, Span {}

/** Lines and columns start at 1. Columns count UTF-16 units, as editors do. */
export interface TextPosition {
  line: number
  column: number
}

export interface TextRange extends TextPosition {
  endLine: number
  endColumn: number
}

/** A finding located by line and column, as people and scripts see it. */
export interface PlacedFinding extends FindingFacts, TextRange {
  /** Set where a result covers several files. */
  file?: string
}

export interface Locator {
  rangeOf(span: Span): TextRange
}

export function placeFinding({ start, end, ...facts }: Finding, locator: Locator): PlacedFinding {
  // Spreading both into a new object gives one that is three times the size.
  return Object.assign(facts, locator.rangeOf({ start, end }))
}

/** The fixed order of findings: by place, then by what they say. */
export function compareFindings(a: Finding, b: Finding): number {
  return a.start - b.start || compareText(a.rule ?? a.code, b.rule ?? b.code) || compareText(a.message, b.message)
}

/** Compares by code unit, so the order is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end
}
