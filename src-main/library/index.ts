import { emptyFile } from '@shared/common/empty-file'
import { loadSchemas } from '@shared/express/schema-set'
import type { FileHeader } from '@shared/protocol/header'
import type {
  AnyModel,
  Audit,
  AuditOptions,
  ExpressText,
  Model,
  ReadOptions,
  Repository,
  Schema,
} from './repository/types'
import { readSource, unpackSource } from '../disk/read-source'
import { loadRooted, rootOf } from '../schemas/roots'
import type {
  Annotation,
  AnonymousCopy,
  Extracted,
  FileOptions,
  Meshes,
  MeshOptions,
  PartsOptions,
  PartsResult,
  Piping,
  PipingOptions,
} from './answer-types'
import { anonymized, extracted, headerOf, meshesOf, partsOf, pipingOf, pmiOf } from './answers'
import { auditSource, openRepository, publish } from './stored-repository'

export type * from '@shared/protocol/header'
export type * from '@shared/protocol/pmi'
export type * from '@shared/protocol/part-list'
export type * from '@shared/protocol/passing-on'
export type * from './answer-types'
export type * from './repository/types'

/**
 * Loads an EXPRESS file, or a folder of short forms, with the schemas that it interfaces. `root` is needed where
 * several could be meant. A schema with an error is refused, and the message gives the place.
 */
export function loadSchema(path: string, root?: string): Schema {
  const loaded = loadRooted([path], root)
  return publish(loaded.root, loaded.set)
}

/** The same, from texts. */
export function parseSchema(texts: readonly ExpressText[], root?: string): Schema {
  const set = loadSchemas(texts)
  return publish(rootOf(set.schemas, root), set)
}

/** Opens a Part 21 file, which may be compressed. Damaged records are reported by `validate`, and the rest can be used. */
export function open<Entities extends Model<Entities> = AnyModel>(
  path: string,
  options: ReadOptions = {},
): Repository<Entities> {
  return openRepository(readSource(path), path, options)
}

/** The same, from the text or the bytes of a file. */
export function parse<Entities extends Model<Entities> = AnyModel>(
  data: string | Uint8Array,
  options: ReadOptions = {},
): Repository<Entities> {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data
  return openRepository(unpackSource('The data', bytes), null, options)
}

/**
 * Runs every check that applies to a Part 21 file, as `stepbench audit` does. It needs no schema: without one, `checks`
 * says what was left out. A file that cannot be read at all is rejected.
 */
export async function audit(path: string, options: ReadOptions & AuditOptions = {}): Promise<Audit> {
  return await auditSource(readSource(path), path, options)
}

/** A new file with a header and no instances. */
export function create<Entities extends Model<Entities> = AnyModel>(schema: Schema): Repository<Entities> {
  return parse(emptyFile(schema.name, new Date()), { schema })
}

// These need no schema, and give what the commands of the same names give.

/** What a file says of itself: its author, its time and the program that wrote it. */
export function header(path: string, options: FileOptions = {}): FileHeader {
  return headerOf(path, options)
}

/** The parts with their quantities, figures and masses, and the totals. */
export function parts(path: string, options: PartsOptions = {}): Promise<PartsResult> {
  return partsOf(path, options)
}

/** The components, lines and connections of an AP227, IFC or PCF file. */
export function piping(path: string, options: PipingOptions = {}): Piping {
  return pipingOf(path, options)
}

/** The shapes as triangles, each once, and where they are placed. */
export function meshes(path: string, options: MeshOptions = {}): Promise<Meshes> {
  return meshesOf(path, options)
}

/** The dimensions, tolerances and datums. */
export function pmi(path: string, options: FileOptions = {}): { annotations: Annotation[] } {
  return { annotations: pmiOf(path, options) }
}

/** One part or assembly as a new file, by its id, its part number or its name. A schema, if there is one, checks it. */
export function extract(path: string, part: string | number, options: ReadOptions = {}): Extracted {
  return extracted(path, part, options)
}

/** A copy without people, organisations, addresses and paths. */
export function anonymize(path: string, options: FileOptions = {}): AnonymousCopy {
  return anonymized(path, options)
}
