import { existsSync } from 'node:fs'
import { mkdir, readFile } from 'node:fs/promises'
import { basename, extname, join, resolve } from 'node:path'
import { describeFaults } from '@shared/audit/checks/schema-choice'
import { UserError } from '@shared/common/user-error'
import { didYouMean } from '@shared/common/wording'
import { loadSchemas } from '@shared/express/schema-set'
import type { AddedSchema, SchemaFile, SchemaListing } from '@shared/protocol/schemas'
import { createAtomically } from '../disk/atomic-write'
import { fileError, readSource } from '../disk/read-source'
import { candidatesInFile, findCandidates, schemaFileOf } from './candidates'
import { CATALOGUE, catalogueEntry, recognise, type PublishedSchema } from './catalogue'
import { describeCutOff } from './completeness'
import { download, type DownloadOptions } from './download'
import { libraryFolder } from '../disk/folders'
import { withInterfaced } from './source'

export function listSchemas(): SchemaListing {
  const candidates = findCandidates()
  const installed = new Set(candidates.map((candidate) => candidate.published()))
  return {
    libraryFolder: libraryFolder(),
    available: candidates.map(schemaFileOf),
    catalogue: CATALOGUE.map((entry) => catalogueEntry(entry, installed.has(entry))),
  }
}

/**
 * Copies an EXPRESS file into the library, with the short forms beside it that it needs. Gives the schemas added, the
 * first with a warning if they have errors. If one is cut off, none is added.
 */
export async function addSchema(typed: string): Promise<AddedSchema[]> {
  const path = resolve(typed)
  const [first] = candidatesInFile(path, 'chosen')
  const texts = withInterfaced([{ file: path, text: first.text() }], () => [])
  const cutOff = describeCutOff(texts)
  if (cutOff) throw new UserError('schema-incomplete', `${cutOff} It was not added. Get the whole file, or mend it.`)
  const warning = describeFaults(loadSchemas(withInterfaced(texts, findCandidates)))
  const added: AddedSchema[] = []
  for (const { file } of texts) {
    const { bytes } = readSource(file)
    added.push(...(await store(recognise(bytes)?.key ?? basename(file, extname(file)), bytes)))
  }
  return warning ? added.with(0, { ...added[0], warning }) : added
}

/** `name` is a key of the catalogue, or a schema's name or family (`ap242`), which stand for its newest edition. */
export async function installSchema(name: string, options: DownloadOptions = {}): Promise<SchemaFile> {
  const entry = publishedSchema(name.toLowerCase())
  const present = findCandidates().find((other) => other.origin === 'library' && other.published() === entry)
  return present ? schemaFileOf(present) : (await store(entry.key, await download(entry, options)))[0]
}

function publishedSchema(wanted: string): PublishedSchema {
  const entry =
    CATALOGUE.find(({ key }) => key === wanted) ??
    CATALOGUE.findLast(({ key, name }) => name === wanted || key.replace(/(e|_add)\d+$/, '') === wanted)
  if (entry) return entry
  const hint = didYouMean(
    wanted,
    CATALOGUE.flatMap(({ key, name }) => [key, name]),
  )
  throw new UserError('unknown-schema', `The catalogue has no schema named ${wanted}.${hint}`)
}

/** Never replaces a different file: editions of one schema often come under one file name. */
async function store(stem: string, bytes: Uint8Array): Promise<SchemaFile[]> {
  const folder = libraryFolder()
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw fileError(folder, error)
  })
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? `${stem}.exp` : `${stem}-${copy}.exp`)
    const isCreated = !existsSync(path) && (await createAtomically(path, bytes))
    if (isCreated || (await readFile(path).catch(() => null))?.equals(bytes)) {
      return candidatesInFile(path, 'library').map(schemaFileOf)
    }
  }
}
