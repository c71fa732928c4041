import type { FindingFacts, Severity } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { IMPACTS, type Impact } from '../../common/impact'
import { AGREEMENT_CLASSES } from './agreement-classes'
import { MODEL_CLASSES } from './model-classes'
import { RECORD_CLASSES } from './record-classes'
import { IFC_RULES } from './ifc-rules'
import type { ImpactClass } from './impact-class'
import type { Place } from './places'
import { ruleLookup } from './rule-lookup'
import { SHAPE_CLASSES } from './shape-classes'
import { STEP_RULES } from './step-rules'

const RULE_CLASSES = { ...STEP_RULES, ...IFC_RULES }
const CLASSES = new Map<string, ImpactClass>(
  Object.entries({ ...RECORD_CLASSES, ...MODEL_CLASSES, ...RULE_CLASSES, ...SHAPE_CLASSES, ...AGREEMENT_CLASSES }),
)

export const UNCLASSED: ImpactClass = {
  impact: 'suspect',
  reason: 'Stepbench does not know what this means for the receiver, so it may matter.',
  source: 'None',
}

const IN_PLACE: Record<Place, string> = {
  model: 'Here it touches the model itself, such as a shape, a placement, a unit or the product structure.',
  data: 'Here it touches properties, tolerances or other data beside the shapes.',
  aside: 'Here it touches only paperwork, presentation or something unused.',
}

/**
 * The class that a finding's impact comes from. After a colon, `impactClass` may give a place, or else an impact that
 * the project chose (`=note`) or that is taken from other findings (`formal`).
 */
export function classOf({ impactClass, rule, code }: Pick<FindingFacts, 'impactClass' | 'rule' | 'code'>): ImpactClass {
  const key = impactClass ?? (rule === undefined ? code : classNameOfRule(rule))
  return getOrAdd(known, key, () => {
    const [name, qualifier = ''] = key.split(':')
    const base = CLASSES.get(name) ?? UNCLASSED
    return qualifier === '' ? base : qualify(base, qualifier)
  })
}

/** For the checks whose findings have no severity but that of their impact. */
export function severityOfCode(code: string): Severity {
  const { impact } = classOf({ code })
  return impact === 'harmful' ? 'error' : impact === 'suspect' ? 'warning' : 'info'
}

const known = new Map<string, ImpactClass>()

function qualify(base: ImpactClass, qualifier: string): ImpactClass {
  const impact: Impact | undefined = IMPACTS.find((each) => qualifier.endsWith(each))
  if (!impact) {
    const place = qualifier as Place
    const there = place === 'model' ? undefined : base.elsewhere?.[place]
    return { ...base, impact: there ?? base.impact, reason: `${base.reason} ${IN_PLACE[place]}` }
  }
  if (qualifier.startsWith('=')) {
    return {
      ...base,
      impact,
      reason: `The project chose to count this as ${impact}.`,
      source: "The project's settings",
    }
  }
  if (base !== UNCLASSED) return { ...base, impact }
  return { impact, reason: 'It follows from another finding, and matters no more than that one.', source: 'Its cause' }
}

const listedClassOf = ruleLookup(Object.entries(RULE_CLASSES).map(([name, { rules }]) => [rules, name]))

/** A rule with no class keeps its name. */
export function classNameOfRule(rule: string): string {
  return listedClassOf(rule) ?? rule
}
