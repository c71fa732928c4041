import { z } from 'zod'
import type { InstanceLabel } from './browsing'
import type { RequirementOutcome } from './requirements'

const index = z.int().nonnegative()
const inDocument = z.strictObject({ documentId: index })
const ofIds = inDocument.extend({ path: z.string().min(1) })
const rule = z.string().max(500)

export const requirementRequests = {
  /** With `toFolder`, to every IFC file in the document's folder and below it. */
  attachIds: ofIds.extend({ toFolder: z.boolean().optional() }),
  detachIds: ofIds,
  /** Those that could not be checked count as failing here. */
  getRequirementRows: inDocument.extend({ rule, passing: z.boolean(), offset: index, limit: index.max(1000) }),
  /** Of one facet, or else of any. */
  getFailingInstances: inDocument.extend({ rule, facet: index.optional() }),
  /** Without a rule, by the worst result of any specification. */
  getRequirementColours: inDocument.extend({ rule: rule.nullable() }),
}

/** An IDS file that a document is checked against. */
export interface AttachedIds {
  path: string
  /** The folder that it is attached to, unless it is attached to the document itself. */
  folder: string | null
  /** Why it cannot be used. */
  failure: string | null
}

export interface RequirementRow {
  instance: InstanceLabel
  /** What is wrong, as sentences. Empty for one that passes. */
  faults: string
}

export interface RequirementResponses {
  /** Rejects if the file cannot be read or is invalid. */
  attachIds: null
  /** From the document, and from its folders. */
  detachIds: null
  getRequirementRows: { total: number; rows: RequirementRow[] }
  getFailingInstances: number[]
  /** The ids of products. A product takes the results of its type and of the elements that it is a part of. */
  getRequirementColours: Record<RequirementOutcome, number[]>
}
