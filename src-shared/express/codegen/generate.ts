import { reachedSchemas } from '../reach'
import type { Schema } from '../schema'
import { DeclarationWriter } from './declarations'

/** By file name: the types of a schema, its text, and functions that give a repository of those types. */
export function generateCode(schema: Schema): Record<string, string> {
  const banner = `// Written by stepbench codegen from the schema ${schema.name}. Changes are lost when it is run again.`
  const files = {
    'index.ts': INDEX.replace('ROOT', schema.name),
    'entities.ts': entities(schema),
    'express.ts': express(schema),
  }
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, `${banner}\n${text}\n`]))
}

function entities(schema: Schema): string {
  const writer = new DeclarationWriter(schema)
  return [
    "import type * as stepbench from 'stepbench'",
    ...writer.declarations,
    [
      '/** By the name of each entity: its instances, and what it takes to create one. */',
      'export interface Entities {',
      ...writer.entityEntries,
      '}',
    ].join('\n'),
  ].join('\n\n')
}

/** The rules and derivations run from the schema's own text, so the code carries it. */
function express(schema: Schema): string {
  const sources = new Set([...reachedSchemas(schema)].map(({ source }) => source))
  const texts = [...sources].map(
    ({ file, text }) => `  { file: ${JSON.stringify(file.replace(/.*[\\/]/, ''))}, text: ${JSON.stringify(text)} },`,
  )
  return ['export const EXPRESS: { file: string; text: string }[] = [', ...texts, ']'].join('\n')
}

const INDEX = `import * as stepbench from 'stepbench'
import type { Entities } from './entities.js'
import { EXPRESS } from './express.js'

export type * from './entities.js'

export type Repository = stepbench.Repository<Entities>

let loaded: stepbench.Schema | undefined

/** The schema, which is parsed when it is first needed. */
export function schema(): stepbench.Schema {
  return (loaded ??= stepbench.parseSchema(EXPRESS, 'ROOT'))
}

/** Opens a Part 21 file of this schema. */
export function open(path: string, options: { encoding?: string } = {}): Repository {
  return stepbench.open<Entities>(path, { ...options, schema: schema() })
}

/** Reads the text or the bytes of a Part 21 file of this schema. */
export function parse(data: string | Uint8Array, options: { encoding?: string } = {}): Repository {
  return stepbench.parse<Entities>(data, { ...options, schema: schema() })
}

/** A new file with no instances. */
export function create(): Repository {
  return stepbench.create<Entities>(schema())
}`
