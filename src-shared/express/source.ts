import type { Finding, FindingKind, Locator, Severity, Span, TextPosition, TextRange } from '../common/finding'
import { FindingList } from '../common/finding-list'
import { countAtMost } from '../common/search'
import { shortened } from '../common/wording'
import type { Scope } from './resolve/scope'
import type { Binding, Entity, Schema } from './schema'
import type { Name, SyntaxTree } from './syntax'

/** One EXPRESS text, with what was read from it and what is wrong with it. */
export class Source implements Locator {
  tree: SyntaxTree = { schemas: [], remarks: [] }
  readonly findingList = new FindingList()
  readonly findings = this.findingList.listed
  readonly fixData = new Map<Finding, FixData>()
  /** For each `base.name` with an unresolved attribute, the entities that `base` can be. Empty if unknown. */
  readonly possibleOwners = new Map<Name, Entity[]>()
  private lineStarts?: number[]

  constructor(
    readonly file: string,
    readonly text: string,
    /** Known to have no errors. Much of it is then parsed only when it is read, and its warnings are left out. */
    readonly isSound = false,
  ) {}

  report(
    severity: Severity,
    kind: FindingKind,
    code: string,
    { start, end }: Span,
    message: string,
    fixData?: FixData,
  ): void {
    const finding = { severity, kind, code, message, start, end }
    this.findingList.add(finding)
    if (fixData && this.findings.at(-1) === finding) this.fixData.set(finding, fixData)
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end)
  }

  /** The text on one line, without remarks, for a message. */
  excerpt(span: Span, max = Infinity): string {
    const text = this.textOf(span).replace(
      /('[^']*')|(?:\s+|--.*|\(\*[^]*?\*\))+/g,
      (_, string?: string) => string ?? ' ',
    )
    return shortened(text.replace(/([([.\\]) | (?=[)\],.\\])/g, '$1'), max)
  }

  rangeOf({ start, end }: Span): TextRange {
    const last = this.positionOf(end)
    return { ...this.positionOf(start), endLine: last.line, endColumn: last.column }
  }

  positionOf(offset: number): TextPosition {
    const starts = (this.lineStarts ??= this.findLineStarts())
    const line = Math.max(1, countAtMost(starts, offset))
    return { line, column: Math.max(1, offset - starts[line - 1] + 1) }
  }

  offsetOf({ line, column }: TextPosition): number {
    const starts = (this.lineStarts ??= this.findLineStarts())
    return Math.min((starts.at(line - 1) ?? Infinity) + column - 1, this.text.length)
  }

  private findLineStarts(): number[] {
    const starts = [this.text.startsWith('\ufeff') ? 1 : 0]
    for (const lineEnd of this.text.matchAll(/\r\n?|\n/g)) starts.push(lineEnd.index + lineEnd[0].length)
    return starts
  }
}

export function lineStartOf(text: string, offset: number): number {
  let start = offset
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--
  return start
}

/** What the parser or the resolver was looking for when it reported a finding. Quick fixes are made from it. */
export type FixData =
  | { kind: 'closer'; closer: string; opener: Span }
  | { kind: 'name'; scope: Scope; kinds: readonly Binding['kind'][] }
  | { kind: 'attribute'; owners: Entity[] }
  | { kind: 'choice'; names: string[] }
  /** `name` is the last part of a string that is compared with TYPEOF. */
  | { kind: 'type-string'; name: string; schema: Schema }
