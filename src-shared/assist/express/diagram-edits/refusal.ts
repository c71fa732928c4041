import { UserError } from '../../../common/user-error'

export function refusal(message: string): UserError {
  return new UserError('cannot-edit', message)
}
