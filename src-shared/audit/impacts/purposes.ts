import { BOARD_PURPOSES } from './board-purposes'
import { IFC_PURPOSES } from './ifc-purposes'
import { ruleLookup } from './rule-lookup'
import { STEP_PURPOSES } from './step-purposes'

/**
 * Rules, named as for `ruleLookup`, and what they are for. What the receiver notices is the reason of their class.
 * Where editions number a declaration's rules differently, the purpose is the declaration's and holds for all of them.
 */
export type Purposes = readonly (readonly [rules: string, purpose: string])[]

/** Only for the rules of published schemas: another schema may use the same name for something else. */
export const purposeOf = ruleLookup([...STEP_PURPOSES, ...BOARD_PURPOSES, ...IFC_PURPOSES])
