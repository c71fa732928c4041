import type { Instances } from '../../browse/instances'
import { sortOf } from '../../edit/sorts'
import { reachedTypes } from '../../express/reach'
import { HEADER_ENTITY_NAMES } from '../../part21/header'
import type { DataCompletion } from '../../protocol/part21-assist'
import { entityFields, headerFields, partsAround, type Field } from './fields'
import type { Walk } from './walk'

/** Those that the file has already come first. Without a schema they are all that is known. */
export function entityCompletions(instances: Instances, walk: Walk, next: string): DataCompletion[] {
  const { file, vocabulary } = instances
  const own = file.rowAt(walk.stretch.start)
  const usedElsewhere = (type: number): boolean => file.rowsOfType(type).some((row) => row !== own)
  const used = new Set(file.types.flatMap(({ names }, type) => (usedElsewhere(type) ? names : [])))
  const parts = partsAround(instances, walk)
  const ending = next === '' && !parts ? ';' : ''
  if (!vocabulary.schema) return [...used].sort().map((name) => completion(name, null, next, ending))

  return [...reachedTypes(vocabulary.schema)]
    .sort(([a], [b]) => Number(used.has(b)) - Number(used.has(a)) || (a < b ? -1 : 1))
    .flatMap(([name, declared]) =>
      // A complex instance has a part for each of its supertypes, abstract or not.
      declared.kind === 'entity' && (parts || !declared.abstract)
        ? completion(name, entityFields(declared, parts), next, ending)
        : [],
    )
}

export function headerCompletions(next: string): DataCompletion[] {
  return HEADER_ENTITY_NAMES.map((name) => completion(name, headerFields(name), next, next === '' ? ';' : ''))
}

function completion(name: string, fields: Field[] | null, next: string, ending: string): DataCompletion {
  const label = name.toUpperCase()
  const item: DataCompletion = { kind: 'entity', label, detail: fields?.map((field) => field.name).join(', ') ?? '' }
  if (next === '(') return item
  let stops = 0
  const values = fields?.map((field) => (field.derived ? '*' : placeholder(field, ++stops))).join(',') ?? '$1'
  return { ...item, snippet: `${label}(${values})${ending}` }
}

function placeholder({ name, type, typeText, optional }: Field, stop: number): string {
  if (optional) return `\${${stop}:\\$}`
  const named = `\${${stop}:${name}}`
  if (!type) return typeText === 'STRING' ? `'${named}'` : typeText.endsWith('STRING') ? `('${named}')` : named
  const sort = sortOf(type)
  if (sort.kind === 'aggregate') return `(${named})`
  return sort.kind === 'simple' && sort.type.name === 'string' ? `'${named}'` : named
}
