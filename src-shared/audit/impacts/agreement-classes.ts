import { AGREEMENTS } from '../agreements/catalogue'
import { gap, type ImpactClasses } from './impact-class'

const BROKEN: ImpactClasses = Object.fromEntries(
  Object.entries(AGREEMENTS).map(([code, { standing, title, matters }]) => [
    code,
    {
      impact: standing === 'industry practice' ? 'formal' : 'suspect',
      title,
      reason: matters,
      source: `buildingSMART's ${standing} ${code.toUpperCase()}`,
    },
  ]),
)

export const AGREEMENT_CLASSES: ImpactClasses = {
  ...BROKEN,
  'agreement-unchecked': gap(
    'Some IFC agreements',
    'An item cannot be read, or Stepbench does not know a standard set in full.',
  ),
}
