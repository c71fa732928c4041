import { messageOf, UserError } from '@shared/common/user-error'
import type { Api } from '@shared/protocol/api'
import { requestSchemas, type RequestName } from '@shared/protocol/requests'
import type { Outcome } from '@shared/protocol/wire'

/** Checks a request from the window and carries it out. Every host passes its messages through here. */
export async function dispatch(api: Api, name: unknown, request: unknown): Promise<Outcome> {
  if (!isRequestName(name)) return { error: 'There is no such request.' }
  const parsed = requestSchemas[name].safeParse(request)
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues
    return { error: `The request ${[name, ...path].join('.')} is malformed. ${message}.` }
  }
  try {
    return { result: await (api[name] as (request: unknown) => Promise<unknown>)(parsed.data) }
  } catch (error) {
    return { error: describeFailure(error) }
  }
}

/** Words to show. A fault of ours is also logged with its stack, for a bug report. */
export function describeFailure(error: unknown): string {
  if (error instanceof UserError) return error.message
  console.error(error)
  return `This is a fault in Stepbench itself: ${messageOf(error)}`
}

function isRequestName(name: unknown): name is RequestName {
  return typeof name === 'string' && Object.hasOwn(requestSchemas, name)
}
