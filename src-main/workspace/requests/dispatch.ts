import type { Api } from '@shared/protocol/api'
import { requestSchemas, type RequestName } from '@shared/protocol/requests'
import type { Outcome } from '@shared/protocol/wire'
import { describeFailure } from '../describe-failure'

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

function isRequestName(name: unknown): name is RequestName {
  return typeof name === 'string' && Object.hasOwn(requestSchemas, name)
}
