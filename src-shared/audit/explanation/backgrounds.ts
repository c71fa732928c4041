import type { FindingKind } from '../../common/finding'
import { listed } from '../../common/wording'
import type { Instances } from '../../model/instances'
import { Belonging } from '../../model/structure/belonging'
import type { Background, BackgroundSubject, Responsibility } from '../../protocol/background'
import type { Validator } from '../../rules/validator'
import { AGREEMENTS, isAgreement } from '../agreements/catalogue'
import { Assessor, withClass } from '../impacts/assessor'
import { classNameOfRule, classOf, UNCLASSED } from '../impacts/classes'
import { EXPORTERS_HABITS } from '../impacts/habits'
import type { ImpactClass } from '../impacts/impact-class'
import { purposeOf } from '../impacts/purposes'
import { originsOf } from '../impacts/rule-origins'
import { Explainer } from './explainer'

const VIOLATIONS: FindingKind[] = ['where', 'global', 'unique', 'inverse']

/** The reason of an erratum is about the rule, and is given with the fault. */
function effectOf(found: ImpactClass, fault?: Responsibility): string | undefined {
  if (fault?.of !== 'schema') return found === UNCLASSED ? undefined : found.reason
  return found.impact === 'erratum' ? 'Only a receiver who checks this rule would notice.' : undefined
}

/** Says what stands behind the findings of one version of a file. Nothing is worked out until it is asked for. */
export class Backgrounds {
  private belonging?: Belonging
  private explainer?: Explainer

  constructor(
    private readonly instances: Instances,
    private readonly validator: Validator | null,
  ) {}

  of(finding: BackgroundSubject): Background {
    const { validator, instances } = this
    const { rule, code, kind } = finding
    // The findings of `validate` do not name their classes.
    const placed = { ...finding, start: 0, end: 0 }
    const { impactClass } = finding.impactClass
      ? finding
      : withClass(placed, new Assessor(instances.file, validator).classifier([placed])(placed), true)
    const found = classOf({ impactClass, rule, code })
    const isViolation = rule !== undefined && VIOLATIONS.includes(kind)
    const fault = isViolation ? this.faultOf({ ...finding, rule }, impactClass ?? rule) : undefined
    const isPublished = rule !== undefined && validator !== null && originsOf(validator).isPublished(rule)
    return {
      title: found.isGap ? undefined : found.title,
      purpose: isPublished ? purposeOf(rule) : isAgreement(rule) ? AGREEMENTS[rule].asks : undefined,
      effect: effectOf(found, fault),
      fault,
      part: this.partOf(finding),
    }
  }

  /** Undefined where there is none, or the message names it already. */
  partOf({ instance, related = [], message }: BackgroundSubject): string | undefined {
    const ids = instance === undefined ? related : [instance]
    if (ids.length === 0) return undefined
    const part = (this.belonging ??= new Belonging(this.instances)).describe(ids)
    const name = /^In [^']*('.*')$/.exec(part ?? '')?.[1]
    return name && message.includes(name) ? undefined : part
  }

  private faultOf(finding: BackgroundSubject & { rule: string }, impactClass: string): Responsibility {
    const { rule, code, instance, attribute, message } = finding
    const { validator, instances } = this
    // The impact that a project chose does not change whose fault it is.
    const [name] = impactClass.split(':')
    const { impact, reason } = classOf({ impactClass: name === rule ? classNameOfRule(rule) : name, code })
    const isUnsatisfiable = name === 'unsatisfiable-rule'
    if (impact === 'erratum' && !isUnsatisfiable) return { of: 'schema', reason }
    const of = impact === 'formal' && EXPORTERS_HABITS.includes(rule) ? 'exporter' : 'file'
    const plain: Responsibility = isUnsatisfiable ? { of: 'schema', reason } : { of, reason: '' }
    // Following the blame evaluates the rule again, which few rules call for.
    if (!validator || !originsOf(validator).testsUndeclaredName(rule)) return plain

    this.explainer ??= new Explainer(validator.engineFor(instances.file), instances)
    const { names, hasOpenWay } = this.explainer.barred({ rule, instance, attribute, message }, (condition) =>
      originsOf(validator).barringNames(rule, condition),
    )
    if (names.length === 0) return plain
    const lacking = `${listed(names, 'or')}, which the schema does not declare`
    if (isUnsatisfiable) return { of: 'schema', reason: `The rule asks for ${lacking}, so nothing can satisfy it.` }
    return hasOpenWay
      ? { of: 'either', reason: `One way to satisfy the rule needs ${lacking}.` }
      : { of: 'schema', reason: `In this case the rule asks for ${lacking}.` }
  }
}
