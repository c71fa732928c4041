import { UserError } from '@shared/common/user-error'
import { LENGTH_UNIT_NAMES } from '@shared/protocol/length-unit'
import { DEFAULT_PIPING_TOLERANCES } from '@shared/protocol/piping-model'
import { z } from 'zod'

export const millimetres = z.number().nonnegative()
const { gap, length, diameter } = DEFAULT_PIPING_TOLERANCES

/** Those that several functions take. */
export const commonOptions = {
  unit: z.enum(LENGTH_UNIT_NAMES).optional(),
  allowFolders: z.array(z.string()).default([]),
  pipingTolerances: z
    .strictObject({
      gap: millimetres.default(gap),
      length: millimetres.default(length),
      diameter: millimetres.default(diameter),
    })
    .optional(),
}

/** A program without types may pass anything, and a misspelt option must not pass for one that was left out. */
export function checkedOptions<Options>(schema: z.ZodType<Options>, options: unknown, subject: string): Options {
  const parsed = schema.safeParse(options)
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  throw new UserError('usage', `${['options', ...issue.path].join('.')} of ${subject}: ${issue.message}.`)
}
