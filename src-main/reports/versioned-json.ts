import { readFile } from 'node:fs/promises'
import { messageOf, type UserError } from '@shared/common/user-error'
import { withArticle } from '@shared/common/wording'
import { z } from 'zod'
import { fileError } from '../disk/read-source'

/** A JSON file that a project keeps, which starts with its `format` and `version`. */
interface VersionedFormat<Value> {
  format: string
  version: number
  body: z.ZodType<Value>
  /** What such a file is called. */
  noun: string
  refusal: (reason: string) => UserError
}

export async function readVersionedJson<Value>(path: string, wanted: VersionedFormat<Value>): Promise<Value> {
  const { format, body, noun, refusal } = wanted
  const text = await readFile(path, 'utf8').catch((error: unknown) => Promise.reject(fileError(path, error)))
  let value: unknown
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (error) {
    throw refusal(`This is not ${withArticle(noun)}, as it is not JSON (${messageOf(error)}).`)
  }
  const version = z.object({ format: z.literal(format), version: z.number() }).safeParse(value).data?.version
  if (version === undefined) throw refusal(`This is not a Stepbench ${noun}.`)
  if (version !== wanted.version)
    throw refusal(`The ${noun} is of version ${version}, and this Stepbench reads version ${wanted.version}.`)
  const result = body.safeParse(value)
  if (!result.success) throw refusal(`The ${noun} is damaged at ${result.error.issues[0].path.join('.')}.`)
  return result.data
}
