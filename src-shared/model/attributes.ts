import type { InstanceRecord, Parameter } from '../part21/record'
import { IFC_ENTITIES } from './entities/ifc'
import { IFC_ALIGNMENT_ENTITIES } from './entities/ifc-alignments'
import { IFC_GEOMETRY_ENTITIES } from './entities/ifc-geometry'
import { IFC_SWEEP_ENTITIES } from './entities/ifc-sweeps'
import { STEP_ENTITIES } from './entities/step'

/**
 * Where each attribute stands in a record, for a file whose schema is not at hand. A row is
 * `entities: 'supertypes: own explicit attributes'`, and skips supertypes that have no attributes of their own.
 * tests/corpus/entity-table.test.ts compares it with the published schemas.
 */
const TABLE = {
  ...STEP_ENTITIES,
  ...IFC_ENTITIES,
  ...IFC_GEOMETRY_ENTITIES,
  ...IFC_SWEEP_ENTITIES,
  ...IFC_ALIGNMENT_ENTITIES,
}

type Table = typeof TABLE
type Words<Text> = Text extends `${infer First} ${infer Rest}` ? Words<First> | Words<Rest> : Exclude<Text, ''>
type OwnAttributes<Row> = Words<Row extends `${string}:${infer Own}` ? Own : Row>
type Qualified = { [Key in keyof Table]: `${Words<Key>}.${OwnAttributes<Table[Key]>}` }[keyof Table]

/**
 * `circle.radius` names the entity that declares the attribute, and can be asked of any subtype, even one that the
 * table lacks. A bare `radius` is for an instance whose own entity is in the table.
 */
export type Attribute = Qualified | OwnAttributes<Table[keyof Table]>

interface Layout {
  /** Qualified, in the order of a simple record. */
  attributes: string[]
  /** By qualified and by bare name: in a simple record, and in the entity's part of a complex one. */
  positions: Map<string, number>
  ownPositions: Map<string, number>
}

const ROWS = new Map(Object.entries(TABLE).flatMap(([key, row]) => key.split(' ').map((entity) => [entity, row])))
export const TABLE_ENTITIES: readonly string[] = [...ROWS.keys()]
const layouts = new Map<string, Layout>()

/** Undefined for an entity that the table lacks. */
export function layoutOf(entity: string): Layout | undefined {
  const known = layouts.get(entity)
  if (known || !ROWS.has(entity)) return known
  const attributes = attributesOf(entity)
  const own = attributes.filter((attribute) => ownerOf(attribute) === entity)
  const layout = { attributes, positions: positionsOf(attributes), ownPositions: positionsOf(own) }
  layouts.set(entity, layout)
  return layout
}

function attributesOf(entity: string): string[] {
  const [own, supertypes = []] = (ROWS.get(entity) ?? '')
    .split(':')
    .map((words): string[] => words.match(/\w+/g) ?? [])
    .reverse()
  return [...new Set(supertypes.flatMap(attributesOf)), ...own.map((name) => `${entity}.${name}`)]
}

/** Of two attributes with one bare name, the first has it. */
function positionsOf(attributes: string[]): Map<string, number> {
  const entries = attributes.flatMap((name, at) => [name, bareName(name)].map((key): [string, number] => [key, at]))
  return new Map(entries.reverse())
}

function ownerOf(attribute: string): string {
  return attribute.slice(0, Math.max(0, attribute.indexOf('.')))
}

export function bareName(attribute: string): string {
  return attribute.slice(attribute.indexOf('.') + 1)
}

/** In a simple record. A subtype that the table lacks is assumed to start with the attributes of the entity asked for. */
export function positionOf(entity: string, attribute: Attribute): number | undefined {
  return layoutOf(entity)?.positions.get(attribute) ?? layoutOf(ownerOf(attribute))?.positions.get(attribute)
}

export function valueInComplex({ parts }: InstanceRecord, attribute: Attribute): Parameter | undefined {
  for (const { name, parameters } of parts) {
    const position = layoutOf(name)?.ownPositions.get(attribute)
    if (position !== undefined) return parameters.value.at(position)
  }
  return undefined
}
