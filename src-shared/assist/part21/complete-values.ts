import type { Instances } from '../../browse/instances'
import { enumerationText, labelOf } from '../../browse/labels'
import { countAtMost } from '../../common/search'
import { writeItem } from '../../edit/literals'
import { nameIn, sortOf } from '../../edit/sorts'
import type { DefinedType, Entity, Schema } from '../../express/schema'
import { describeType, rootType, seenThrough } from '../../express/types'
import type { Expected } from '../../rules/model/decoders'
import type { DataCompletion } from '../../protocol/part21-assist'
import { fieldAt } from './fields'
import type { Walk } from './walk'

export const MOST_INSTANCES = 100

export function valueCompletions(instances: Instances, walk: Walk, typed: string, next: string): DataCompletion[] {
  const { schema } = instances.vocabulary
  const field = fieldAt(instances, walk)
  const ids = (entities: Entity[] | null): DataCompletion[] =>
    typed === '' || typed.startsWith('#') ? nearestInstances(instances, entities, walk.span.start, typed.slice(1)) : []
  if (!field) return walk.inRecord ? ids(null) : []
  if (field.derived) return [{ kind: 'keyword', label: '*', detail: `${field.name} is derived` }]

  const unset: DataCompletion[] = field.optional ? [{ kind: 'keyword', label: '$', detail: `no ${field.name}` }] : []
  if (!field.type || !schema) return unset
  const sort = sortOf(field.type)
  if (sort.kind === 'enumeration') {
    const detail = (item: string): string => (isLogical(field.type) ? enumerationText(item) : field.typeText)
    const items = sort.items.map((item): DataCompletion => ({
      kind: 'item',
      label: writeItem(item),
      detail: detail(item),
    }))
    return [...items, ...unset]
  }
  if (sort.kind !== 'choice') return unset
  return [...unset, ...sort.types.map((type) => typeCompletion(schema, type, next)), ...ids(sort.entities)]
}

function isLogical(type: Expected | null): boolean {
  if (!type || type.kind === 'entity') return false
  return seenThrough(type.kind === 'type' ? type.syntax.underlying : type).kind === 'simple'
}

function typeCompletion(schema: Schema, type: DefinedType, next: string): DataCompletion {
  const label = nameIn(schema, type).toUpperCase()
  const root = rootType(type)
  const detail = describeType(root.syntax.underlying, root.schema.source)
  if (next === '(') return { kind: 'type', label, detail }
  const sort = sortOf(type)
  const isString = sort.kind === 'simple' && sort.type.name === 'string'
  const value = isString ? "'$1'" : sort.kind === 'aggregate' ? '($1)' : '$1'
  return { kind: 'type', label, detail, snippet: `${label}(${value})` }
}

/** Instances of the entities (null for any) whose ids start with `digits`: that very id, then the nearest in the text. */
function nearestInstances(
  instances: Instances,
  entities: Entity[] | null,
  offset: number,
  digits: string,
): DataCompletion[] {
  const { file, vocabulary } = instances
  const fitting = file.types.map(
    (_, type) => entities?.some((entity) => vocabulary.shapeOf(type).entities.has(entity)) ?? true,
  )
  const rows = new Set<number>()
  const consider = (row: number): void => {
    if (row < 0 || row >= file.rowCount || !fitting[file.typeIndexOf(row)]) return
    if (String(file.idOf(row)).startsWith(digits) && !file.isDuplicate(row)) rows.add(row)
  }
  if (digits !== '') consider(file.rowOf(Number(digits)))
  const own = countAtMost(file.data.records.starts, offset) - 1
  for (let distance = 1; distance <= file.rowCount && rows.size < MOST_INSTANCES; distance++) {
    consider(own - distance)
    consider(own + distance)
  }
  return [...rows].map((row) => {
    const { id, type, name } = labelOf(instances, row)
    return { kind: 'instance', label: `#${id}`, detail: name === '' ? type : `${name} · ${type}` }
  })
}
