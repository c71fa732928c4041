import { z } from 'zod'
import type { Changed } from './workspace'

const documentId = z.int().nonnegative()

export const encodingRequests = {
  listEncodings: z.strictObject({ documentId }),
  reopenWithEncoding: z.strictObject({ documentId, version: z.int(), encoding: z.string().max(64) }),
}

export interface EncodingResponses {
  /** The plausible ones first. A file in UTF-16 has no choice, and gives none. */
  listEncodings: EncodingChoice[]
  /** Reads the same bytes in another way, unsaved edits included. */
  reopenWithEncoding: Changed
}

export interface EncodingChoice {
  name: string
  title: string
  sample: string
  plausible: boolean
}
