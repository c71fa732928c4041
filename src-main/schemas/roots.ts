import { UserError } from '@shared/common/user-error'
import { didYouMean, listed } from '@shared/common/wording'
import type { Schema } from '@shared/express/schema'
import { loadSchemas, type SchemaSet, type SchemaText } from '@shared/express/schema-set'
import { expandFolders } from '../disk/expand-folders'
import { readSchemaText, SCHEMA_EXTENSION } from '../disk/read-source'
import { findCandidates } from './candidates'
import { withInterfaced } from './source'

export function readSchemaTexts(paths: readonly string[], encoding?: string): SchemaText[] {
  return expandFolders(paths, SCHEMA_EXTENSION, 'EXPRESS').map((file) => readSchemaText(file, { encoding }))
}

/** Reads files or folders, with the schemas that they interface, and picks the root among those that were named. */
export function loadRooted(paths: readonly string[], rootName?: string): { root: Schema; set: SchemaSet } {
  const texts = readSchemaTexts(paths)
  const set = loadSchemas(withInterfaced(texts, findCandidates))
  const named = set.schemas.filter(({ source }) => texts.some(({ file }) => file === source.file))
  return { root: rootOf(rootName === undefined ? named : set.schemas, rootName), set }
}

/** The schema of that name, or else the only one that no other interfaces. */
export function rootOf(schemas: readonly Schema[], name?: string): Schema {
  const names = (among: readonly Schema[]): string[] => among.map((schema) => schema.name)
  if (name !== undefined) {
    const root = schemas.find((schema) => schema.name === name.toLowerCase())
    if (root) return root
    throw new UserError(
      'no-schema',
      `There is no schema ${name} in these files.${didYouMean(name.toLowerCase(), names(schemas))}`,
    )
  }
  if (schemas.length === 0) throw new UserError('not-a-schema', 'No EXPRESS schema could be read from these files.')
  const roots = rootsAmong(schemas)
  if (roots.length === 1) return roots[0]
  throw new UserError(
    'usage',
    `Say which schema is the root: ${listed(names(roots), 'or')}. On the command line, use --root.`,
  )
}

/** Those that no other interfaces. Where there are none, any could be the root. */
export function rootsAmong(schemas: readonly Schema[]): readonly Schema[] {
  const tops = schemas.filter(
    (schema) => !schemas.some((other) => other !== schema && other.interfaced.includes(schema)),
  )
  return tops.length > 0 ? tops : schemas
}
