import type { InstanceLabel } from '../../protocol/browsing'
import { OFFENDERS_PER_PAGE, type Explanation, type RuleResult, type Verdict } from '../../protocol/explanations'
import type { Request, RuleTarget } from '../../protocol/requests'
import { globalOutcome, outcomesOf, type Outcome } from '../../rules/explain/outcomes'
import type { Instance } from '../../rules/model/instance'
import type { Engine } from '../../rules/validator'
import type { Instances } from '../instances'
import { labelOf } from '../labels'
import { ExplanationTree } from './rows'

const WORST_FIRST: Verdict[] = ['violated', 'unevaluated', 'unknown', 'passed']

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
    const candidates = (instance === undefined ? [] : this.outcomesOf(instance)).filter(
      (outcome) => outcome.rule === rule && (attribute === undefined || outcome.attribute === attribute),
    )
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
