import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { counted, shortened } from '../../common/wording'
import type { Instances } from '../../model/instances'
import { labelOf } from '../../model/labels'
import type { InstanceLabel } from '../../protocol/browsing'
import {
  OFFENDERS_PER_PAGE,
  type ExplainedValue,
  type Explanation,
  type ExplanationRow,
  type RuleResult,
  type Verdict,
} from '../../protocol/explanations'
import type { Request, RuleTarget } from '../../protocol/requests'
import { Aggregate } from '../../rules/aggregate'
import { Unevaluable } from '../../rules/budget'
import { showValue } from '../../rules/format-value'
import { Instance } from '../../rules/population/instance'
import type { Engine } from '../../rules/validator'
import { plain, UNKNOWN, type Value } from '../../rules/values'
import { barredIn, type Barred, type BarringNames } from './barred'
import { coloured, withoutSchemaName } from './code'
import { excerptOf, remarkOn } from './excerpts'
import { agreementOutcomes, globalOutcome, nodesOfOutcome, outcomesOf, type Outcome } from './outcomes'
import { contentsOf, plainNode, type RuleNode } from './tree'

const WORST_FIRST: Verdict[] = ['violated', 'unevaluated', 'unknown', 'passed']
const NOT_BARRED: Barred = { names: [], hasOpenWay: true }

/** Answers the window's questions about the rules of one version of a file. */
export class Explainer {
  private last?: { target: string; tree: ExplanationTree | null }

  constructor(
    private readonly engine: Engine,
    private readonly instances: Instances,
  ) {}

  /** Worst first. */
  rulesOf(id: number): RuleResult[] {
    return this.outcomesOf(id).map(resultOf)
  }

  /** Null when the instance is gone, or the rule does not apply to it. */
  explain({ target, toggled, firstOffender }: Omit<Request<'explainRule'>, 'documentId'>): Explanation | null {
    const tree = this.treeOf(target)
    if (!tree) return null
    const { outcome } = tree
    const total = outcome.offenders.length
    // An edit may have left fewer pages than there were.
    const offset = Math.min(firstOffender, Math.max(0, Math.ceil(total / OFFENDERS_PER_PAGE) - 1) * OFFENDERS_PER_PAGE)
    const items = outcome.offenders
      .slice(offset, offset + OFFENDERS_PER_PAGE)
      .flatMap((id) => this.labelWithId(id) ?? [])
    return {
      ...resultOf(outcome),
      ...tree.layOut(toggled),
      subject: outcome.kind === 'global' || target.instance === undefined ? null : this.labelWithId(target.instance),
      offenders: { total, offset, items },
    }
  }

  /** Which undeclared names a violation comes down to. */
  barred(target: RuleTarget, barringNames: BarringNames): Barred {
    return this.treeOf(target)?.barred(barringNames) ?? NOT_BARRED
  }

  private treeOf(target: RuleTarget): ExplanationTree | null {
    const key = JSON.stringify(target)
    if (this.last?.target !== key) {
      const outcome = globalOutcome(this.engine, target.rule) ?? this.outcomeFor(target)
      const tree = outcome ? new ExplanationTree(this.engine, outcome, (instance) => this.label(instance)) : null
      this.last = { target: key, tree }
    }
    return this.last.tree
  }

  private outcomeFor({ rule, instance, attribute, message }: RuleTarget): Outcome | undefined {
    const candidates = (
      instance === undefined ? agreementOutcomes(this.engine, null) : this.outcomesOf(instance)
    ).filter((outcome) => outcome.rule === rule && (attribute === undefined || outcome.attribute === attribute))
    return candidates.find((outcome) => outcome.message === message) ?? candidates.at(0)
  }

  private outcomesOf(id: number): Outcome[] {
    const instance = this.engine.machine.population.instanceWithId(id)
    const outcomes = instance ? outcomesOf(this.engine, instance) : []
    return outcomes.sort((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict))
  }

  private labelWithId(id: number): InstanceLabel | null {
    const instance = this.engine.machine.population.instanceWithId(id)
    return instance ? this.label(instance) : null
  }

  private label({ row }: Instance): InstanceLabel {
    return labelOf(this.instances, row)
  }
}

function resultOf({ rule, kind, verdict, message, attribute }: Outcome): RuleResult {
  return { rule, kind, verdict, message, attribute }
}

/** Past this many rows, only what the user has opened is open. */
const MAX_AUTO_OPENED_ROWS = 120
const MAX_TEXT_LENGTH = 200
const MAX_INLINE_AGGREGATE_LENGTH = 44

type Tree = Pick<Explanation, 'rows' | 'excerpts'>

/** Lays out the explanation of one outcome as rows. Values are cached, so opening a row costs only that row. */
class ExplanationTree {
  private readonly roots: RuleNode[] | Unevaluable
  private readonly values = new Map<RuleNode, { value: Value } | Unevaluable | null>()
  private readonly children = new Map<RuleNode, RuleNode[]>()

  constructor(
    private readonly engine: Engine,
    readonly outcome: Outcome,
    private readonly labelOf: (instance: Instance) => InstanceLabel,
  ) {
    this.roots = this.attempt(() => nodesOfOutcome(outcome))
  }

  barred(barringNames: BarringNames): Barred {
    const { roots } = this
    const found = roots instanceof Unevaluable ? roots : this.attempt(() => barredIn(roots, barringNames))
    return found instanceof Unevaluable ? NOT_BARRED : found
  }

  /** `toggled` says, by key, which rows the user has opened or closed. The others are open on the way to the blame. */
  layOut(toggled: Readonly<Record<string, boolean | undefined>>): Tree {
    const { rule, source, span, declaration } = this.outcome
    const own = excerptOf(rule, source, span)
    const remark = own.remark ?? (declaration && remarkOn(source, declaration))
    const tree: Tree = { rows: [], excerpts: [{ ...own, remark, blamed: [] }] }

    /** Says whether it met a blamed condition: anywhere, and in the excerpt that `parts` are from. */
    const add = (
      nodes: RuleNode[],
      prefix: string,
      depth: number,
      from: number,
    ): { anywhere: boolean; here: boolean } => {
      const met = { anywhere: false, here: false }
      const firstOffender = nodes.find(({ role, isBlamed }) => role === 'member' && isBlamed)
      for (const [position, node] of nodes.entries()) {
        const key = `${prefix}${position}`
        const hasRoom = tree.rows.length < MAX_AUTO_OPENED_ROWS && (node.role !== 'member' || node === firstOffender)
        const isWanted = toggled[key] ?? (key === '0' || (hasRoom && this.leadsToBlame(node)))
        if (node.role === 'gap' && isWanted && node.children) {
          const more = add(this.childrenOf(node), `${key}.`, depth, from)
          met.anywhere ||= more.anywhere
          met.here ||= more.here
          continue
        }
        const body = node.role === 'body' && isWanted ? node.place : null
        const excerpt = body
          ? tree.excerpts.push({ ...excerptOf(node.text, body.source, body.span), blamed: [] }) - 1
          : from
        const row = this.rowOf(node, { key, depth, excerpt }, isWanted)
        tree.rows.push(row)
        const below = add(row.expanded ? this.childrenOf(node) : [], `${key}.`, depth + 1, excerpt)
        const isCondition = node.isBlamed && node.role !== 'body' && (this.isCondition(node) || depth === 0)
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

  /** Whether a row opens by itself. Operands with nothing new below them stay closed, and bodies open on request. */
  private leadsToBlame(node: RuleNode): boolean {
    if (!node.isBlamed || node.role === 'body') return false
    return (
      this.childrenOf(node).some(({ role, isBlamed }) => isBlamed || role === 'body' || role === 'member') ||
      this.isCondition(node)
    )
  }

  private isCondition(node: RuleNode): boolean {
    const result = this.valueOf(node)
    return result !== null && !(result instanceof Unevaluable) && typeof plain(result.value) === 'boolean'
  }

  private rowOf(
    node: RuleNode,
    place: Pick<ExplanationRow, 'key' | 'depth' | 'excerpt'>,
    isWanted: boolean,
  ): ExplanationRow {
    const result = this.valueOf(node)
    const hasChildren =
      (node.children !== null || this.contentsOf(node) !== null) && (!isWanted || this.childrenOf(node).length > 0)
    const text = shortened(withoutSchemaName(node.text, this.engine.machine.schema.name), MAX_TEXT_LENGTH)
    const isProse = node.role === 'gap' || node.role === 'contents'
    const span: Span | undefined = node.role === 'body' ? undefined : node.place?.span
    return {
      ...place,
      role: node.role,
      tokens: isProse ? [{ text, tone: null, start: 0 }] : coloured(text),
      value:
        result instanceof Unevaluable
          ? { kind: 'failure', reason: result.message }
          : result && this.shown(result.value),
      span: span ? { start: span.start, end: span.end } : null,
      blame: node.isBlamed ? 'path' : null,
      expanded: hasChildren ? isWanted : null,
    }
  }

  private valueOf(node: RuleNode): { value: Value } | Unevaluable | null {
    const { value } = node
    return value && getOrAdd(this.values, node, () => this.attempt(() => ({ value: value() })))
  }

  private childrenOf(node: RuleNode): RuleNode[] {
    return getOrAdd(this.children, node, () => {
      const nodes = this.attempt(() => node.children?.() ?? [])
      const contents = this.contentsOf(node)
      return [...(nodes instanceof Unevaluable ? [failed(nodes)] : nodes), ...(contents ? [contents] : [])]
    })
  }

  /** For a value that its row cannot show in full. */
  private contentsOf(node: RuleNode): RuleNode | null {
    const result = this.valueOf(node)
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
      tokens: coloured(withoutSchemaName(showValue(bare, MAX_TEXT_LENGTH), this.engine.machine.schema.name)),
    }
  }

  private attempt<Result>(evaluate: () => Result): Result | Unevaluable {
    const { rule, kind } = this.outcome
    return this.engine.checks.runner.attempt(rule, kind === 'global' ? 'global' : 'local', evaluate)
  }
}

function fitsInline(members: Aggregate): boolean {
  const text = showValue(members, MAX_TEXT_LENGTH)
  return text.length <= MAX_INLINE_AGGREGATE_LENGTH && !text.includes('…')
}

function failed({ message }: Unevaluable): RuleNode {
  return plainNode('gap', `This cannot be followed: ${message}.`)
}
