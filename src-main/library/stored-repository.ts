import type { Lookup } from '@shared/audit/check'
import { UserError } from '@shared/common/user-error'
import type { Schema as Express } from '@shared/express/schema'
import type { SchemaSet } from '@shared/express/schema-set'
import { pack, type Container } from '@shared/part21/archives/container'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { containerFor, writeAtomically } from '../disk/atomic-write'
import type { Source } from '../disk/read-source'
import { findSchema } from '../schemas/lookup'
import { loadSchema } from '../schemas/source'
import { auditFile } from './audit'
import { FileRepository } from './repository/file-repository'
import type { Audit, AuditOptions, Model, ReadOptions, Repository, Schema } from './repository/types'

/** Programs get a schema's name alone, so that its model is free to change. */
const models = new WeakMap<Schema, Express>()

export function publish(model: Express, { findings }: SchemaSet): Schema {
  const error = findings.find(({ severity }) => severity === 'error')
  if (error)
    throw new UserError('faulty-schema', `${error.file ?? model.name}:${error.line}:${error.column}: ${error.message}`)
  const schema = Object.freeze({ name: model.name })
  models.set(schema, model)
  return schema
}

export function openRepository<Entities extends Model<Entities>>(
  source: Source,
  path: string | null,
  { schema, encoding }: ReadOptions,
): Repository<Entities> {
  const file = dataOf(source, path, encoding)
  const { chosen, lookup } = typeof schema === 'object' ? { chosen: schema } : requireSchema(file, path, schema)
  // The schema decides at run time what the generated types promise.
  return new StoredRepository(chosen, file, source.container, path, lookup) as unknown as Repository<Entities>
}

/** Unlike a repository, an audit goes on with no schema or a faulty one, and says so. */
export function auditSource(
  source: Source,
  path: string,
  { schema, encoding, ...options }: ReadOptions & AuditOptions,
): Promise<Audit> {
  const file = dataOf(source, path, encoding)
  const found = typeof schema === 'object' ? { schema: modelOf(schema) } : lookUp(file, path, schema)
  return auditFile({ file, path, ...found }, options)
}

/** Null where there is none to be found. */
export function expressFor(file: ExchangeFile, path: string, schema: ReadOptions['schema']): Express | null {
  return typeof schema === 'object' ? modelOf(schema) : (lookUp(file, path, schema).schema ?? null)
}

function dataOf({ bytes, language }: Source, path: string | null, encoding?: string): ExchangeFile {
  if (language === 'express')
    throw new UserError('not-data', `${path ?? 'The data'}: This is an EXPRESS schema, not a data file.`)
  return readExchangeFile(bytes, { encoding })
}

function lookUp(
  file: ExchangeFile,
  dataPath: string | null,
  chosenPath?: string,
): { schema?: Express; lookup: Lookup } {
  const { status, source } = findSchema(file, { dataPath, chosenPath })
  const { schema, set } = source ? loadSchema(source) : {}
  return { schema, lookup: { status, set } }
}

function requireSchema(
  file: ExchangeFile,
  path: string | null,
  chosenPath?: string,
): { chosen: Schema; lookup?: Lookup } {
  const { schema, lookup } = lookUp(file, path, chosenPath)
  if (!schema || !lookup.set) throw new UserError('no-schema', `${path ?? 'The data'}: ${lookup.status.explanation}`)
  return { chosen: publish(schema, lookup.set), lookup }
}

function modelOf(schema: Schema): Express {
  const model = models.get(schema)
  if (model) return model
  throw new UserError('usage', 'A schema must come from loadSchema or parseSchema.')
}

class StoredRepository extends FileRepository {
  constructor(
    readonly schema: Schema,
    file: ExchangeFile,
    private container: Container,
    private path: string | null,
    private readonly lookup?: Lookup,
  ) {
    super(modelOf(schema), file)
  }

  audit(options: AuditOptions = {}): Promise<Audit> {
    const { path, schema, lookup } = this
    return auditFile({ file: this.currentFile(), path, schema: modelOf(schema), lookup }, options)
  }

  async save(path = this.path): Promise<void> {
    if (path === null) throw new UserError('usage', 'This file has never been saved, so save needs a path.')
    const container = containerFor(path, this.path ?? '', this.container)
    await writeAtomically(path, pack(this.toBytes(), container))
    this.container = container
    this.path = path
  }
}
