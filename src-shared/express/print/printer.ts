import type { Doc } from 'prettier'
import { builders, printer } from 'prettier/doc'
import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { countAtMost } from '../../common/search'
import { BUILT_IN_NAMES } from '../built-ins'
import type { Binding } from '../schema'
import type { Source } from '../source'
import type { Name, Remark } from '../syntax'

export type { Doc }
export const { breakParent, group, hardline, indent, join, line, lineSuffix, literalline, softline } = builders

const WIDTH = 100

export function laidOut(doc: Doc): string {
  return printer.printDocToString(doc, { printWidth: WIDTH, tabWidth: 2, useTabs: false }).formatted
}

/** On one line if they fit, and else each on its own. */
export function bracketed(items: Doc[], separator = ',', [open, close] = '()', remark: Doc = ''): Doc {
  return items.length === 0
    ? open + close
    : group([open, remark, indent([softline, join([separator, line], items)]), close])
}

/** Each on a new line, one step in. */
export function block(lines: Doc[]): Doc {
  return indent(lines.map((each) => [hardline, each]))
}

/** Groups consecutive items that share something, as `a, b : REAL` share their type. */
export function runsOf<Item>(items: readonly Item[], shared: (item: Item) => unknown): Item[][] {
  const runs: Item[][] = []
  items.forEach((item, at) => {
    if (at > 0 && shared(item) === shared(items[at - 1])) runs[runs.length - 1].push(item)
    else runs.push([item])
  })
  return runs
}

/** The names and strings that a long form changes. Undefined leaves one as it is. */
export interface Rewording {
  name(target: Binding): string | undefined
  string(text: string): string | undefined
}

const BUILT_IN = new Set(BUILT_IN_NAMES)
const BLANK_LINE = /\n[ \t\r]*\n[ \t\r]*$/
/** What can stand between a thing and a remark that is about it. */
const BEFORE_TRAILING = /^(?:[ \t,;()]|THEN|OF)*$/i
const BEFORE_MEMBERS_TRAILING = /^[ \t,;]*$/

const startsBySource = new WeakMap<Source, number[]>()

/** The state of printing one source: how it spells its names, and which of its remarks are still to be printed. */
export class Printer {
  private next: number

  constructor(
    readonly source: Source,
    private readonly span: Span = { start: 0, end: source.text.length },
    readonly rewording?: Rewording,
  ) {
    const starts = getOrAdd(startsBySource, source, () => source.tree.remarks.map(({ start }) => start))
    this.next = countAtMost(starts, span.start - 1)
  }

  /** As it is written. A name that was brought here from another text is in lower case. */
  name(name: Name & { target?: Binding | null }): string {
    if (BUILT_IN.has(name.name) && (name.target?.kind.startsWith('built-in') ?? 'target' in name))
      return name.name.toUpperCase()
    const reworded = name.target && this.rewording?.name(name.target)
    const written = this.source.textOf(name)
    const spelling = written.toLowerCase() === name.name ? written : name.name
    return reworded && reworded.toLowerCase() !== name.name ? reworded : spelling
  }

  /** One line of a block, with the remarks before and inside it above it, and the one after it beside it. */
  line({ start, end }: Span, print: () => Doc): Doc {
    const above = this.remarksBefore(start)
    const gap = this.gapBefore(start)
    const body = print()
    return [above, gap, this.remarksBefore(end), body, this.remarkAfter(end)]
  }

  /** A member of a list in brackets. */
  member({ start, end }: Span, doc: Doc): Doc {
    return [this.remarksBefore(start), doc, this.remarkAfter(end, BEFORE_MEMBERS_TRAILING)]
  }

  /** Each on a line of its own, to stand before something. With `apart`, a blank line comes first. */
  remarksBefore(offset: number, apart = false): Doc[] {
    return this.take(offset, apart).map((remark) => [remark, hardline])
  }

  /** The remarks that are left before an offset, to end a block. */
  take(offset: number, apart = false): Doc[] {
    const docs: Doc[] = []
    for (let remark = this.upcoming; remark && remark.start < offset; remark = this.upcoming) {
      const lines = this.source
        .textOf(remark)
        .trimEnd()
        .split(/\r\n?|\n/)
      docs.push([apart && docs.length === 0 ? hardline : this.gapBefore(remark.start), join(literalline, lines)])
      this.next++
    }
    return docs
  }

  /** A blank line where the text has one. */
  gapBefore(offset: number): Doc {
    const from = Math.max(this.span.start, offset - 200)
    return BLANK_LINE.test(this.source.text.slice(from, offset)) ? hardline : ''
  }

  remarkAfter(end: number, between = BEFORE_TRAILING): Doc {
    const remark = this.upcoming
    if (!remark || remark.start < end || !between.test(this.source.text.slice(end, remark.start))) return ''
    const text = this.source.textOf(remark).trimEnd()
    if (/[\r\n]/.test(text)) return ''
    this.next++
    return [lineSuffix(` ${text}`), breakParent]
  }

  private get upcoming(): Remark | undefined {
    const remark = this.source.tree.remarks.at(this.next)
    return remark && remark.start < this.span.end ? remark : undefined
  }
}
