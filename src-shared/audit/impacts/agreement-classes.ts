import { AGREEMENTS } from '../agreements/catalogue'
import type { ImpactClasses } from './impact-class'

export const AGREEMENT_CLASSES: ImpactClasses = Object.fromEntries(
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
