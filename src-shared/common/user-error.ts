/** A job that cannot be done, for a reason that the user can act on. Its message is shown as it is, with no stack. */
export class UserError extends Error {
  override readonly name = 'UserError'

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message)
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
