import { z } from 'zod'
import type { TextPosition } from '../common/finding'
import type { Diagram, DiagramScope } from './diagram'
import type { Changed } from './workspace'

const id = z.int().nonnegative()
const place = z.int().positive()
const name = z.string().max(1000)
const names = z.array(name).max(10_000)
const expanded = names.optional()

const scope: z.ZodType<DiagramScope> = z.union([
  z.strictObject({ kind: z.enum(['whole', 'schemas']), expanded }),
  z.strictObject({ kind: z.enum(['around', 'exactly']), entities: names, expanded }),
])

export const AGGREGATE_KINDS = ['SET', 'LIST', 'BAG', 'ARRAY'] as const

const newAttribute = z.strictObject({
  name,
  type: name,
  optional: z.boolean(),
  /** An empty bound is 0, or `?`. */
  aggregate: z.strictObject({ kind: z.enum(AGGREGATE_KINDS), lower: name, upper: name }).nullable(),
})

/** `entity` is what `schema` calls it, in lower case. */
const addition = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('entity'), schema: name, name }),
  z.strictObject({ kind: z.literal('subtype'), schema: name, entity: name, name }),
  newAttribute.extend({ kind: z.literal('attribute'), schema: name, entity: name }),
])

const schemaName = z.strictObject({ schema: name, declaration: name, attribute: name.optional() })

export type NewAttribute = z.infer<typeof newAttribute>
export type Addition = z.infer<typeof addition>
export type SchemaName = z.infer<typeof schemaName>

/** A null `schema` is the document's first, or that of its data. */
export const diagramRequests = {
  getDiagram: z.strictObject({ documentId: id, schema: name.nullable(), scope }),
  getDiagramNames: z.strictObject({ documentId: id, schema: name.nullable() }),
  getDiagramFocus: z.strictObject({ documentId: id, line: place, column: place }),
  getEntitiesBehind: z.strictObject({ documentId: id, instance: id.nullable() }),
  findNameToRename: schemaName.extend({ documentId: id }),
  addToSchema: z.strictObject({ documentId: id, version: z.int(), addition }),
}

export interface DiagramName {
  name: string
  kind: 'entity' | 'type'
}

/** What the cursor is in. */
export interface DiagramFocus {
  schema: string
  /** Whether the schema has too many entities and types to be taken in at once. */
  isLarge: boolean
  /** An entity or a type, as `schema.name`. */
  declaration: string | null
}

/** Each entity is named as `schema.name`. */
export interface EntitiesBehind {
  file: string[]
  instance: string[]
  /** Of the instance, and of those that it uses or that use it. */
  neighbourhood: string[]
}

export interface DiagramResponses {
  /** Null when the text declares no schema. */
  getDiagram: { diagram: Diagram; hasSyntaxErrors: boolean } | null
  /** The entities and types that the schema can name, sorted. */
  getDiagramNames: DiagramName[]
  getDiagramFocus: DiagramFocus | null
  getEntitiesBehind: EntitiesBehind
  /** A place for `renameInSchema`. */
  findNameToRename: TextPosition
  /** Rejects, with the reason, if the schema would then have an error that it has not now. */
  addToSchema: Changed
}
