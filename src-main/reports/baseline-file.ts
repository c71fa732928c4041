import { readFile } from 'node:fs/promises'
import { dirname, relative, sep } from 'node:path'
import { messageOf, UserError } from '@shared/common/user-error'
import type { Accepted } from '@shared/audit/report/baseline'
import { z } from 'zod'
import { writeAtomically } from '../disk/atomic-write'
import { fileError } from '../disk/read-source'

const FORMAT = 'stepbench-baseline'
const BASELINE_VERSION = 1

const heading = z.object({ format: z.literal(FORMAT), version: z.number() })
const accepted = z.array(z.object({ rule: z.string(), fingerprints: z.array(z.string().regex(/^[0-9a-f]{14}$/)) }))
const body = z.object({ files: z.array(z.object({ file: z.string(), accepted })) })

/** What the baseline at `path` accepts of each of the data files that it lists. */
export async function readBaseline(path: string, dataPaths: readonly string[]): Promise<Map<string, Accepted>> {
  const text = await readFile(path, 'utf8').catch((error: unknown) => Promise.reject(fileError(path, error)))
  const { files } = parsed(path, text)
  // One file against the baseline of one is its next revision, whatever it is called.
  if (files.length === 1 && dataPaths.length === 1) return new Map([[dataPaths[0], files[0].accepted]])
  const byName = new Map(files.map((entry) => [entry.file, entry.accepted]))
  return new Map(
    dataPaths.flatMap((dataPath) => {
      const entry = byName.get(nameIn(path, dataPath))
      return entry ? [[dataPath, entry] as const] : []
    }),
  )
}

/** It is sorted and has a fingerprint a line, so that a change to it reads well in version control. */
export function writeBaseline(path: string, byDataPath: ReadonlyMap<string, Accepted>): Promise<void> {
  const files = Array.from(byDataPath, ([dataPath, entry]) => ({ file: nameIn(path, dataPath), accepted: entry }))
  files.sort((a, b) => (a.file < b.file ? -1 : 1))
  const text = JSON.stringify({ format: FORMAT, version: BASELINE_VERSION, files }, null, 2)
  return writeAtomically(path, Buffer.from(`${text}\n`))
}

/** From the baseline's own folder, so that it holds in any checkout and from any working folder. */
function nameIn(baselinePath: string, dataPath: string): string {
  return relative(dirname(baselinePath), dataPath).replaceAll(sep, '/')
}

function parsed(path: string, text: string): z.infer<typeof body> {
  const refusal = (reason: string): UserError =>
    new UserError('bad-baseline', `${path}: ${reason} Write a new one with --write-baseline.`)
  let value: unknown
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ''))
  } catch (error) {
    throw refusal(`This is not a baseline, as it is not JSON (${messageOf(error)}).`)
  }
  const version = heading.safeParse(value).data?.version
  if (version === undefined) throw refusal('This is not a Stepbench baseline.')
  if (version !== BASELINE_VERSION)
    throw refusal(`The baseline is of version ${version}, and this Stepbench reads version ${BASELINE_VERSION}.`)
  const result = body.safeParse(value)
  if (!result.success) throw refusal(`The baseline is damaged at ${result.error.issues[0].path.join('.')}.`)
  return result.data
}
