import { UserError } from '@shared/common/user-error'
import type { Schema as Express } from '@shared/express/schema'
import type { SchemaSet } from '@shared/express/schema-set'
import { pack, type Container } from '@shared/part21/archives/container'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { containerFor, writeAtomically } from '../disk/atomic-write'
import type { Source } from '../disk/read-source'
import { findSchema } from '../schemas/lookup'
import { loadSchema } from '../schemas/source'
import { FileRepository } from './repository/file-repository'
import type { Model, ReadOptions, Repository, Schema } from './repository/types'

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
  { bytes, container, language }: Source,
  path: string | null,
  { schema, encoding }: ReadOptions,
): Repository<Entities> {
  if (language === 'express')
    throw new UserError('not-data', `${path ?? 'The data'}: This is an EXPRESS schema, not a data file.`)
  const file = readExchangeFile(bytes, { encoding })
  const chosen = typeof schema === 'object' ? schema : lookUp(file, path, schema)
  // The schema decides at run time what the generated types promise.
  return new StoredRepository(chosen, file, container, path) as unknown as Repository<Entities>
}

function lookUp(file: ExchangeFile, dataPath: string | null, chosenPath?: string): Schema {
  const { status, source } = findSchema(file, { dataPath, chosenPath })
  if (!source) throw new UserError('no-schema', `${dataPath ?? 'The data'}: ${status.explanation}`)
  const { schema, set } = loadSchema(source)
  return publish(schema, set)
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
  ) {
    super(modelOf(schema), file)
  }

  async save(path = this.path): Promise<void> {
    if (path === null) throw new UserError('usage', 'This file has never been saved, so save needs a path.')
    const container = containerFor(path, this.path ?? '', this.container)
    await writeAtomically(path, pack(this.toBytes(), container))
    this.container = container
    this.path = path
  }
}
