import { messageOf, UserError } from '../common/user-error'

/** Why one instance cannot be read or drawn. It ends the work on that item and on no other. */
export class DataFault extends Error {
  override readonly name = 'DataFault'

  /** `reason` is a clause, such as `its outline is not closed`. */
  constructor(
    reason: string,
    readonly code:
      | 'bad-geometry'
      | 'unsupported-geometry'
      | 'meshing-failed'
      | 'empty-face'
      | 'mended-geometry'
      | 'other-file'
      | 'not-a-shape' = 'bad-geometry',
    /** The instance to blame, where it is known. */
    readonly culprit?: number,
  ) {
    super(reason)
  }
}

/** Even a fault of our own costs only the face or item in which it happens. A `UserError`, such as a cancellation, is rethrown. */
export function asDataFault(error: unknown): DataFault {
  if (error instanceof DataFault) return error
  if (error instanceof UserError) throw error
  return new DataFault(`Stepbench failed to mesh it (${messageOf(error)})`, 'meshing-failed')
}

/** Null where the data is at fault. */
export function unlessFaulty<Result>(read: () => Result): Result | null {
  try {
    return read()
  } catch (error) {
    if (error instanceof DataFault) return null
    throw error
  }
}

/** Whether some of a shape is missing because of it. */
export function isLoss({ code }: DataFault): boolean {
  return code !== 'empty-face' && code !== 'not-a-shape' && code !== 'mended-geometry'
}
