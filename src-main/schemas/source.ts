import { dirname } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { UserError } from '@shared/common/user-error'
import type { Schema } from '@shared/express/schema'
import { declaredSchemaNames, interfacedSchemaNames } from '@shared/express/schema-names'
import { loadSchemas, type SchemaSet, type SchemaText } from '@shared/express/schema-set'
import { candidatesInFolder, type Candidate } from './candidates'

/** Plain data, and enough for any thread to load a schema. */
export interface SchemaSource {
  name: string
  /** The file that declares it, then those that it interfaces. */
  texts: SchemaText[]
  /** A project's own rules, which are resolved against it. */
  rules?: SchemaText[]
}

export function sourceOf(root: Candidate, others: readonly Candidate[]): SchemaSource {
  const { name, path: file, origin } = root
  const text = root.text()
  // A published schema is a long form without errors, which a corpus test checks. An editor shows its warnings too.
  if (origin !== 'editor' && root.published()) return { name, texts: [{ file, text, isSound: true }] }
  return { name, texts: withInterfaced([{ file, text }], () => others) }
}

/**
 * Adds the files of the schemas that some texts USE or REFERENCE, at any depth. Each is looked for in open editors,
 * then beside the file that names it, then among the rest.
 */
export function withInterfaced(roots: readonly SchemaText[], others: () => readonly Candidate[]): SchemaText[] {
  const wanted = roots.flatMap(wantedBy)
  if (wanted.length === 0) return [...roots]
  const texts = [...roots]
  const declared = new Set(roots.flatMap(({ text }) => declaredSchemaNames(text)))
  const siblings = new Map<string, Candidate[]>()
  let known: readonly Candidate[] | undefined
  for (const { name, folder } of wanted) {
    if (declared.has(name)) continue
    known ??= others()
    if (!siblings.has(folder)) siblings.set(folder, candidatesInFolder(folder, 'folder'))
    const open = known.filter(({ origin }) => origin === 'editor')
    const found = [...open, ...(siblings.get(folder) ?? []), ...known].find((candidate) => candidate.name === name)
    declared.add(name)
    if (!found || texts.some(({ file }) => file === found.path)) continue
    const added = { file: found.path, text: found.text() }
    texts.push(added)
    for (const other of declaredSchemaNames(added.text)) declared.add(other)
    wanted.push(...wantedBy(added))
  }
  return texts
}

function wantedBy({ file, text }: SchemaText): { name: string; folder: string }[] {
  return interfacedSchemaNames(text).map((name) => ({ name, folder: dirname(file) }))
}

export interface LoadedSchema {
  schema: Schema
  set: SchemaSet
}

/** Parses and resolves. This is the slow step, so keep the result for as long as the source stays the same. */
export function loadSchema({ name, texts }: SchemaSource): LoadedSchema {
  const set = loadSchemas(texts)
  const schema = set.schemas.find((other) => other.name === name)
  if (!schema) throw new UserError('not-a-schema', `${texts[0].file}: The schema ${name} could not be read.`)
  return { schema, set }
}

const shared = new Set<WeakRef<LoadedSchema & SchemaSource>>()

/** Like `loadSchema`, but a thread parses the same texts only once for as long as some caller keeps the result. */
export function sharedSchema(source: SchemaSource): LoadedSchema {
  const { name, texts, rules = [] } = source
  // Rules that extend one of the schema's types change it, which other files must not see.
  if (rules.some(({ text }) => /BASED_ON/i.test(text))) return loadSchema(source)
  for (const reference of shared) {
    const known = reference.deref()
    if (!known) shared.delete(reference)
    else if (known.name === name && isDeepStrictEqual(known.texts, texts)) return known
  }
  const loaded = { name, texts, ...loadSchema(source) }
  shared.add(new WeakRef(loaded))
  return loaded
}
