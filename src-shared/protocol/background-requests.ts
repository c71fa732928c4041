import { z } from 'zod'
import { FINDING_KINDS } from '../common/finding'

const name = z.string().max(65_536)
const id = z.int().nonnegative()

export const backgroundRequests = {
  getBackground: z.strictObject({
    documentId: id,
    finding: z.strictObject({
      kind: z.enum(FINDING_KINDS),
      code: name,
      severity: z.enum(['error', 'warning', 'info']),
      message: z.string(),
      rule: name.optional(),
      instance: id.optional(),
      attribute: name.optional(),
      related: z.array(id).optional(),
      impactClass: name.optional(),
    }),
  }),
}
