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

/** Rejects what the user typed into a form or a fix, with the reason. */
export function refuse(message: string): never {
  throw new UserError('bad-answer', message)
}
