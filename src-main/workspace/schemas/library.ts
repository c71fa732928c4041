import { existsSync, readFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { basename, extname, join, resolve } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { didYouMean } from '@shared/common/wording'
import type { SchemaFile, SchemaListing } from '@shared/protocol/schemas'
import { writeAtomically } from '../disk/atomic-write'
import { fileError, readSource } from '../disk/read-source'
import { candidatesInFile, findCandidates, schemaFileOf } from './candidates'
import { CATALOGUE, catalogueEntry, recognise, type PublishedSchema } from './catalogue'
import { download, type DownloadOptions } from './download'
import { libraryFolder } from './folders'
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

/** Copies an EXPRESS file into the library, with the short forms beside it that it needs. Gives the schemas added. */
export async function addSchema(typed: string): Promise<SchemaFile[]> {
  const path = resolve(typed)
  const [first] = candidatesInFile(path, 'chosen')
  const added: SchemaFile[] = []
  for (const { file } of withInterfaced([{ file: path, text: first.text() }], () => [])) {
    const { bytes } = readSource(file)
    added.push(...(await store(recognise(bytes)?.key ?? basename(file, extname(file)), bytes)))
  }
  return added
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
  let path = join(folder, `${stem}.exp`)
  try {
    await mkdir(folder, { recursive: true })
    for (let copy = 2; existsSync(path) && !readFileSync(path).equals(bytes); copy++) {
      path = join(folder, `${stem}-${copy}.exp`)
    }
  } catch (error) {
    throw fileError(folder, error)
  }
  if (!existsSync(path)) await writeAtomically(path, bytes)
  return candidatesInFile(path, 'library').map(schemaFileOf)
}
