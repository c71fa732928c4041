import type { Span } from '../../common/finding'
import { kept } from '../../common/kept'
import { counted, shortened } from '../../common/wording'
import type { InstanceLabel } from '../../protocol/browsing'
import type { ExplainedValue, Explanation, ExplanationRow } from '../../protocol/explanations'
import { Aggregate } from '../../rules/aggregate'
import { Unevaluable } from '../../rules/budget'
import { partsOfOutcome, type Outcome } from '../../rules/explain/outcomes'
import { showValue } from '../../rules/explain/phrases'
import { contentsOf, plainPart, type Part } from '../../rules/explain/part'
import { Instance } from '../../rules/model/instance'
import type { Engine } from '../../rules/validator'
import { plain, UNKNOWN, type Value } from '../../rules/values'
import { coloured, withoutSchemaName } from './code'
import { excerptOf, remarkOn } from './excerpts'

/** Past this many rows, only what the user has opened is open. */
const MOST_ROWS_UNASKED = 120
const LONGEST_TEXT = 200
const LONGEST_INLINE_AGGREGATE = 44

type Tree = Pick<Explanation, 'rows' | 'excerpts'>

/** Lays out the explanation of one outcome as rows. It keeps what it has evaluated, so opening a row costs only that row. */
export class ExplanationTree {
  private readonly roots: Part[] | Unevaluable
  private readonly values = new Map<Part, { value: Value } | Unevaluable | null>()
  private readonly children = new Map<Part, Part[]>()

  constructor(
    private readonly engine: Engine,
    readonly outcome: Outcome,
    private readonly labelOf: (instance: Instance) => InstanceLabel,
  ) {
    this.roots = this.attempt(() => partsOfOutcome(outcome))
  }

  /** `toggled` says, by key, which rows the user has opened or closed. The others are open on the way to the blame. */
  layOut(toggled: Readonly<Record<string, boolean | undefined>>): Tree {
    const { rule, source, span, declaration } = this.outcome
    const own = excerptOf(rule, source, span)
    const remark = own.remark ?? (declaration && remarkOn(source, declaration))
    const tree: Tree = { rows: [], excerpts: [{ ...own, remark, blamed: [] }] }

    /** Says whether it met a blamed condition: anywhere, and in the excerpt that `parts` are from. */
    const add = (parts: Part[], prefix: string, depth: number, from: number): { anywhere: boolean; here: boolean } => {
      const met = { anywhere: false, here: false }
      const firstOffender = parts.find(({ role, isBlamed }) => role === 'member' && isBlamed)
      for (const [position, part] of parts.entries()) {
        const key = `${prefix}${position}`
        const hasRoom = tree.rows.length < MOST_ROWS_UNASKED && (part.role !== 'member' || part === firstOffender)
        const isWanted = toggled[key] ?? (key === '0' || (hasRoom && this.leadsToBlame(part)))
        if (part.role === 'gap' && isWanted && part.children) {
          const more = add(this.childrenOf(part), `${key}.`, depth, from)
          met.anywhere ||= more.anywhere
          met.here ||= more.here
          continue
        }
        const body = part.role === 'body' && isWanted ? part.place : null
        const excerpt = body
          ? tree.excerpts.push({ ...excerptOf(part.text, body.source, body.span), blamed: [] }) - 1
          : from
        const row = this.rowOf(part, { key, depth, excerpt }, isWanted)
        tree.rows.push(row)
        const below = add(row.expanded ? this.childrenOf(part) : [], `${key}.`, depth + 1, excerpt)
        const isCondition = part.isBlamed && part.role !== 'body' && (this.isCondition(part) || depth === 0)
        if (isCondition && !below.anywhere) row.blame = 'culprit'
        if (isCondition && !below.here && row.span) tree.excerpts[excerpt].blamed.push(row.span)
        met.anywhere ||= isCondition || below.anywhere
        met.here ||= isCondition || (below.here && !body)
      }
      return met
    }
    add(this.roots instanceof Unevaluable ? [failed(this.roots)] : this.roots, '', 0, 0)
    return tree
  }

  /** Below an operand there is only more of the same, unless it has a body to offer. Bodies open on request. */
  private leadsToBlame(part: Part): boolean {
    if (!part.isBlamed || part.role === 'body') return false
    return (
      this.childrenOf(part).some(({ role, isBlamed }) => isBlamed || role === 'body' || role === 'member') ||
      this.isCondition(part)
    )
  }

  private isCondition(part: Part): boolean {
    const result = this.valueOf(part)
    return result !== null && !(result instanceof Unevaluable) && typeof plain(result.value) === 'boolean'
  }

  private rowOf(
    part: Part,
    place: Pick<ExplanationRow, 'key' | 'depth' | 'excerpt'>,
    isWanted: boolean,
  ): ExplanationRow {
    const result = this.valueOf(part)
    const hasChildren =
      (part.children !== null || this.contentsOf(part) !== null) && (!isWanted || this.childrenOf(part).length > 0)
    const text = shortened(withoutSchemaName(part.text, this.engine.machine.schema.name), LONGEST_TEXT)
    const isProse = part.role === 'gap' || part.role === 'contents'
    const span: Span | undefined = part.role === 'body' ? undefined : part.place?.span
    return {
      ...place,
      role: part.role,
      tokens: isProse ? [{ text, tone: null, start: 0 }] : coloured(text),
      value:
        result instanceof Unevaluable
          ? { kind: 'failure', reason: result.message }
          : result && this.shown(result.value),
      span: span ? { start: span.start, end: span.end } : null,
      blame: part.isBlamed ? 'path' : null,
      expanded: hasChildren ? isWanted : null,
    }
  }

  private valueOf(part: Part): { value: Value } | Unevaluable | null {
    const { value } = part
    return value && kept(this.values, part, () => this.attempt(() => ({ value: value() })))
  }

  private childrenOf(part: Part): Part[] {
    return kept(this.children, part, () => {
      const parts = this.attempt(() => part.children?.() ?? [])
      const contents = this.contentsOf(part)
      return [...(parts instanceof Unevaluable ? [failed(parts)] : parts), ...(contents ? [contents] : [])]
    })
  }

  /** For a value that its row cannot show in full. */
  private contentsOf(part: Part): Part | null {
    const result = this.valueOf(part)
    const value = result && !(result instanceof Unevaluable) ? plain(result.value) : null
    return value instanceof Aggregate && !fitsInline(value) ? contentsOf(value) : null
  }

  private shown(value: Value): ExplainedValue {
    const bare = plain(value)
    if (bare === UNKNOWN) return { kind: 'logical', text: 'UNKNOWN' }
    if (typeof bare === 'boolean') return { kind: 'logical', text: bare ? 'TRUE' : 'FALSE' }
    if (bare instanceof Instance) return { kind: 'instance', instance: this.labelOf(bare) }
    if (bare instanceof Aggregate && (bare.size === 0 || !fitsInline(bare))) {
      const text = bare.size === 0 ? 'empty' : counted(bare.size, 'member')
      return { kind: 'other', tokens: [{ text, tone: 'comment', start: 0 }] }
    }
    return {
      kind: 'other',
      tokens: coloured(withoutSchemaName(showValue(bare, LONGEST_TEXT), this.engine.machine.schema.name)),
    }
  }

  private attempt<Result>(evaluate: () => Result): Result | Unevaluable {
    const { rule, kind } = this.outcome
    return this.engine.checks.allowance.attempt(rule, kind === 'global' ? 'global' : 'local', evaluate)
  }
}

function fitsInline(members: Aggregate): boolean {
  const text = showValue(members, LONGEST_TEXT)
  return text.length <= LONGEST_INLINE_AGGREGATE && !text.includes('…')
}

function failed({ message }: Unevaluable): Part {
  return plainPart('gap', `This cannot be followed: ${message}.`)
}
