import type { Instance } from '../../../model/instance'
import type { FacetResult } from '../../../protocol/requirements'

/** What an instance has of what a facet asks about. */
export interface Outcome {
  /** `absent` is what an optional facet allows. */
  state: 'met' | 'wrong' | 'absent'
  /** A name matches several attributes or properties, of which some are right. */
  isPartlyMet?: boolean
  /** What follows the instance's name: `has no Tag`. Only a failure is worded. */
  found: () => string
}

/** A facet, made ready for one file. */
export interface FacetTest extends Pick<FacetResult, 'field' | 'suggestions'> {
  verb: 'have' | 'be'
  /** What follows the verb: `Tag`, `part of an IfcSystem`. */
  object: string
  /** What the value must be: `at least 20 mm`. */
  condition?: string
  /** Whether instances that are written with an entity can meet it. Without it, objects, materials and profiles can. */
  mayMatch?: (entity: string) => boolean
  /** May throw an Undecided. */
  test(instance: Instance): Outcome
}
