import { z } from 'zod'
import { IMPACTS, type ImpactOverrides } from '../common/impact'

export const impact = z.enum(IMPACTS)

/** In millimetres. */
export const sewingTolerance = z.number().positive().max(1000)

/** The user's choices that bear on the verdict. */
export interface AuditSettings {
  /** The default, until the user sets another. */
  sewingTolerance?: number
  impacts?: ImpactOverrides
}
