import { messageOf, UserError } from '@shared/common/user-error'

/** The message to show for an error. A fault of ours is also logged with its stack, for a bug report. */
export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message
  console.error(error)
  return `This is a fault in Stepbench itself: ${messageOf(error)}`
}
