import { readdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { UserError } from '@shared/common/user-error'
import { declaredSchemaNames } from '@shared/express/schema-names'
import type { SchemaText } from '@shared/express/schema-set'
import { parseSchemaIdentifier } from '@shared/part21/header'
import type { SchemaFile, SchemaOrigin } from '@shared/protocol/schemas'
import { expressText, readSource, readTop, SCHEMA_EXTENSION } from '../disk/read-source'
import { CATALOGUE, recognise, type PublishedSchema } from './catalogue'
import { libraryFolder, resourcesFolder, searchPathFolders } from '../disk/folders'
import { sizeOf, stampNow } from '../disk/on-disk'

/** One schema in one file. Making it parses nothing. */
export interface Candidate {
  name: string
  path: string
  origin: SchemaOrigin
  /** From `SCHEMA name '{ 1 0 10303 … }'`; empty where the schema does not say. */
  objectIdentifier: number[]
  published(): PublishedSchema | null
  text(): string
}

export interface SearchPlaces {
  /** The data file, whose folder is looked in. */
  dataPath?: string | null
  /** The EXPRESS texts that are open, saved or not. */
  editors?: readonly SchemaText[]
}

interface Scan {
  stamp: string | null
  declared: Pick<Candidate, 'name' | 'objectIdentifier'>[]
  published?: PublishedSchema | null
}

const TOP_LENGTH = 16 * 1024
const PUBLISHED_TOP_LENGTH = 2048
const scans = new Map<string, Scan>()

/** Every schema on this machine, nearest first. A file that lies in two of the places counts for the first. */
export function findCandidates({ dataPath, editors = [] }: SearchPlaces = {}): Candidate[] {
  const folders: [folder: string, origin: SchemaOrigin][] = [
    ...searchPathFolders().map((folder): [string, SchemaOrigin] => [folder, 'search-path']),
    [libraryFolder(), 'library'],
    [join(resourcesFolder(), 'samples'), 'resources'],
  ]
  if (dataPath) folders.unshift([dirname(resolve(dataPath)), 'folder'])
  const all = [...editors.flatMap(candidatesInEditor), ...folders.flatMap((place) => candidatesInFolder(...place))]
  const origins = new Map(all.toReversed().map(({ path, origin }) => [path, origin]))
  return all.filter(({ path, origin }) => origins.get(path) === origin)
}

/** Skips unreadable files, since the user did not name them. */
export function candidatesInFolder(folder: string, origin: SchemaOrigin): Candidate[] {
  const names = orEmpty(() => readdirSync(folder)).filter((name) => SCHEMA_EXTENSION.test(name))
  return names.sort().flatMap((name) => orEmpty(() => candidatesInFile(join(folder, name), origin)))
}

/** Throws a `UserError` when the file cannot be read or declares no schema. */
export function candidatesInFile(path: string, origin: SchemaOrigin): Candidate[] {
  const scan = scanOf(path)
  if (scan.declared.length === 0) throw notASchema(path)
  let bytes: Uint8Array | undefined
  let text: string | undefined
  const read = (): Uint8Array => (bytes ??= readSource(path).bytes)
  return scan.declared.map((declared) => ({
    ...declared,
    path,
    origin,
    published: () => (scan.published === undefined ? (scan.published = recognise(read())) : scan.published),
    text: () => (text ??= expressText(read())),
  }))
}

export function schemaFileOf(candidate: Candidate): SchemaFile {
  const { name, path, origin } = candidate
  return { name, path, origin, edition: candidate.published()?.edition ?? null }
}

function candidatesInEditor({ file, text }: SchemaText): Candidate[] {
  const published = (): PublishedSchema | null => recognise(new TextEncoder().encode(text))
  return declaredIn(text).map((declared) => ({
    ...declared,
    path: file,
    origin: 'editor',
    published,
    text: () => text,
  }))
}

function scanOf(path: string): Scan {
  const stamp = stampNow(path)
  let scan = scans.get(path)
  if (scan?.stamp !== stamp)
    scans.set(path, (scan = { stamp, declared: declaredAsPublished(path) ?? declaredInFile(path) }))
  return scan
}

/** A file with the size and the name of a published schema holds no other, so the rest of it need not be read. */
function declaredAsPublished(path: string): Scan['declared'] | null {
  const size = sizeOf(path)
  const entry = CATALOGUE.find(({ bytes }) => bytes === size)
  const declared = entry ? orEmpty(() => declaredIn(expressText(readTop(path, PUBLISHED_TOP_LENGTH)))) : []
  return declared.length === 1 && declared[0].name === entry?.name ? declared : null
}

function declaredInFile(path: string): Scan['declared'] {
  const { bytes, language } = readSource(path, { expected: 'express' })
  if (language !== 'express') throw notASchema(path)
  const fromTop = holdsOneSchema(bytes) ? declaredIn(expressText(bytes.subarray(0, TOP_LENGTH))) : []
  return fromTop.length > 0 ? fromTop : declaredIn(expressText(bytes))
}

/** True for a long form, of which only the top need be decoded. */
function holdsOneSchema(bytes: Uint8Array): boolean {
  const firstEnd = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf('END_SCHEMA')
  if (firstEnd < TOP_LENGTH) return false
  return declaredSchemaNames(expressText(bytes.subarray(firstEnd))).length === 0
}

function declaredIn(text: string): Scan['declared'] {
  const versions = Array.from(text.matchAll(/\bSCHEMA\s+(\w+)\s*'[^'{]*(\{[^']*)'/gi), ([, name, arcs]) =>
    parseSchemaIdentifier(name + arcs),
  )
  return declaredSchemaNames(text).map(
    (name) => versions.find((version) => version.name === name) ?? { name, objectIdentifier: [] },
  )
}

function notASchema(path: string): UserError {
  return new UserError('not-a-schema', `${path}: The file declares no EXPRESS schema.`)
}

function orEmpty<Item>(read: () => Item[]): Item[] {
  try {
    return read()
  } catch {
    return []
  }
}
