import type { FindingFacts } from '../../common/finding'
import type { ImpactClass } from './impact-class'
import { SHAPE_CLASSES } from './shape-classes'

const CLASSES = new Map(Object.entries(SHAPE_CLASSES))

const UNCLASSED: ImpactClass = {
  impact: 'suspect',
  reason: 'Stepbench does not know what this means for the receiver, so it may matter.',
  source: 'None',
}

/** The class that a finding's impact comes from. */
export function classOf({ impactClass, rule, code }: Pick<FindingFacts, 'impactClass' | 'rule' | 'code'>): ImpactClass {
  return CLASSES.get(impactClass ?? rule ?? code) ?? UNCLASSED
}
