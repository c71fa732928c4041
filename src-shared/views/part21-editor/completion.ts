import { countAtMost } from '../../common/search'
import { reachedTypes } from '../../express/reach'
import type { DefinedType, Entity, Schema } from '../../express/schema'
import { isLogical, nameIn, domainOf } from '../../express/domains'
import { describeType, rootType } from '../../express/types'
import type { Instances } from '../../model/instances'
import { enumerationText, labelOf } from '../../model/labels'
import { writeItem } from '../../model/write/literals'
import * as B from '../../part21/bytes'
import { Draft } from '../../part21/edit/draft'
import type { ExchangeFile } from '../../part21/exchange-file'
import { HEADER_ENTITY_NAMES } from '../../part21/header'
import type { DataCompletion, DataCompletions } from '../../protocol/part21-assist'
import { entityFields, fieldAt, headerFields, partsAround, type Field } from './fields'
import { typedUpTo, type TokenWalker } from './token-walker'

/** The start of a name, an id or an enumeration item. Nothing is offered in a number, a string or a comment. */
const COMPLETABLE = /^(?:#\d*|\.(?:[a-z_]\w*)?|[a-z_]\w*)?$/i
const MAX_WORD_LENGTH = 256

export function completionsAt(instances: Instances, cursor: number): DataCompletions | null {
  const { file } = instances
  const { bytes } = file
  const walker = typedUpTo(file, cursor)
  const { start } = walker.span
  if (cursor - start > MAX_WORD_LENGTH) return null
  const typed = String.fromCharCode(...bytes.subarray(start, cursor))
  if (!COMPLETABLE.test(typed)) return null

  let end = cursor
  while (B.isNameByte(bytes[end])) end++
  if (typed.startsWith('.') && bytes[end] === B.DOT) end++
  const items = candidates(instances, walker, typed, nextInLine(bytes, end))
  const incomplete = items.filter(({ kind }) => kind === 'instance').length >= MAX_INSTANCES
  return items.length === 0 ? null : { range: file.lines.rangeOf({ start, end }), items, incomplete }
}

/** `next` is the character that follows the word in its line, or '' for none. */
function candidates(instances: Instances, walker: TokenWalker, typed: string, next: string): DataCompletion[] {
  const { file } = instances
  const { start } = walker.span
  if (walker.part) return walker.startsValue ? valueCompletions(instances, walker, typed, next) : []
  if (walker.previous === '=' || walker.inComplex) return entityCompletions(instances, walker, next)
  if (walker.previous !== ';') return []
  if (file.data.sections.some((section) => section.start <= start && start <= section.end))
    return next === '' ? [freeId(file)] : []
  const inHeader = start > 0 && start < (file.data.sections.at(0)?.start ?? Infinity)
  return inHeader ? headerCompletions(next) : []
}

function freeId(file: ExchangeFile): DataCompletion {
  return { kind: 'instance', label: `#${new Draft(file).freeId()}=`, detail: 'next free id' }
}

function nextInLine(bytes: Uint8Array, from: number): string {
  let at = from
  while (bytes[at] === B.SPACE || bytes[at] === B.TAB) at++
  return at >= bytes.length || B.isLineBreak(bytes[at]) ? '' : String.fromCharCode(bytes[at])
}

/** Entities that the file already uses come first. Without a schema, only those are offered. */
function entityCompletions(instances: Instances, walker: TokenWalker, next: string): DataCompletion[] {
  const { file, vocabulary } = instances
  const own = file.rowAt(walker.stretch.start)
  const usedElsewhere = (type: number): boolean => file.rowsOfType(type).some((row) => row !== own)
  const used = new Set(file.types.flatMap(({ names }, type) => (usedElsewhere(type) ? names : [])))
  const parts = partsAround(instances, walker)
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

function headerCompletions(next: string): DataCompletion[] {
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
  const domain = domainOf(type)
  if (domain.kind === 'aggregate') return `(${named})`
  return domain.kind === 'simple' && domain.type.name === 'string' ? `'${named}'` : named
}

const MAX_INSTANCES = 100

function valueCompletions(instances: Instances, walker: TokenWalker, typed: string, next: string): DataCompletion[] {
  const { schema } = instances.vocabulary
  const field = fieldAt(instances, walker)
  const ids = (entities: Entity[] | null): DataCompletion[] =>
    typed === '' || typed.startsWith('#')
      ? nearestInstances(instances, entities, walker.span.start, typed.slice(1))
      : []
  if (!field) return walker.inRecord ? ids(null) : []
  if (field.derived) return [{ kind: 'keyword', label: '*', detail: `${field.name} is derived` }]

  const unset: DataCompletion[] = field.optional ? [{ kind: 'keyword', label: '$', detail: `no ${field.name}` }] : []
  if (!field.type || !schema) return unset
  const domain = domainOf(field.type)
  if (domain.kind === 'enumeration') {
    const detail = (item: string): string =>
      field.type && isLogical(field.type) ? enumerationText(item) : field.typeText
    const items = domain.items.map((item): DataCompletion => ({
      kind: 'item',
      label: writeItem(item),
      detail: detail(item),
    }))
    return [...items, ...unset]
  }
  if (domain.kind !== 'choice') return unset
  return [...unset, ...domain.types.map((type) => typeCompletion(schema, type, next)), ...ids(domain.entities)]
}

function typeCompletion(schema: Schema, type: DefinedType, next: string): DataCompletion {
  const label = nameIn(schema, type).toUpperCase()
  const root = rootType(type)
  const detail = describeType(root.syntax.underlying, root.schema.source)
  if (next === '(') return { kind: 'type', label, detail }
  const domain = domainOf(type)
  const isString = domain.kind === 'simple' && domain.type.name === 'string'
  const value = isString ? "'$1'" : domain.kind === 'aggregate' ? '($1)' : '$1'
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
    (_, type) => entities?.some((entity) => vocabulary.combinationOf(type).entities.has(entity)) ?? true,
  )
  const rows = new Set<number>()
  const consider = (row: number): void => {
    if (row < 0 || row >= file.rowCount || !fitting[file.typeIndexOf(row)]) return
    if (String(file.idOf(row)).startsWith(digits) && !file.isDuplicate(row)) rows.add(row)
  }
  if (digits !== '') consider(file.rowOf(Number(digits)))
  const own = countAtMost(file.data.records.starts, offset) - 1
  for (let distance = 1; distance <= file.rowCount && rows.size < MAX_INSTANCES; distance++) {
    consider(own - distance)
    consider(own + distance)
  }
  return [...rows].map((row) => {
    const { id, type, name } = labelOf(instances, row)
    return { kind: 'instance', label: `#${id}`, detail: name === '' ? type : `${name} · ${type}` }
  })
}
