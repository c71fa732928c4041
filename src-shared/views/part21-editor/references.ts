import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { folded } from '../../common/matching'
import { UserError } from '../../common/user-error'
import type { Instances } from '../../model/instances'
import { labelOf } from '../../model/labels'
import { idSpanOf } from '../../part21/edit/references'
import { NO_ROW } from '../../part21/links'
import { forEachReference } from '../../part21/record'
import type { ListedPlace, PlaceList, TextPlace } from '../../protocol/assist'
import { typesOfEntity } from './navigation'
import { wordAt } from './token-walker'

const MAX_LISTED = 200

/** What the filter is matched against, by row. Each key that is typed into it goes through the same rows again. */
const filterTexts = new WeakMap<Instances, Map<number, string>>()

/** The instances of the entity at an offset; or else the users of the id there, or of the record around it. */
function subjectAt(instances: Instances, offset: number): { rows: number[]; id: number | null } {
  const { file } = instances
  const walker = wordAt(file, offset)
  if (walker?.token === 'keyword' && walker.inRecord && !walker.part) {
    const rows = typesOfEntity(instances, walker.lexer.text).flatMap((type) => Array.from(file.rowsOfType(type)))
    return { rows: Array.from(Int32Array.from(rows).sort()), id: null }
  }
  const around = file.rowAt(offset)
  if (walker?.token !== 'reference' && around === NO_ROW)
    throw new UserError('no-instance', 'Put the cursor on an id, or on the name of an entity.')
  const id = walker?.token === 'reference' ? walker.lexer.number : file.idOf(around)
  const row = file.rowOf(id)
  const { referenceIds, referenceStarts } = file.data.records
  const namesIt = (user: number): boolean =>
    referenceIds.subarray(referenceStarts[user], referenceStarts[user + 1]).includes(id)
  return { rows: row === NO_ROW ? file.data.links.danglingRows.filter(namesIt) : Array.from(file.usersOf(row)), id }
}

/** Every mention, where `referencesAt` has a row for each of the first records. */
export function allDataReferences(instances: Instances, offset: number, withDeclaration: boolean): TextPlace[] {
  const { file } = instances
  const { rows, id } = subjectAt(instances, offset)
  const spans = id === null ? rows.map((row) => idSpanOf(file, row)) : []
  if (id !== null) {
    if (withDeclaration && file.rowOf(id) !== NO_ROW) spans.push(idSpanOf(file, file.rowOf(id)))
    const values = [
      ...file.data.anchors.map(({ value }) => value),
      ...[...new Set(rows)].flatMap((row) => instances.at(row).values),
    ]
    for (const value of values) forEachReference(value, (target, span) => target === id && spans.push(span))
  }
  return spans.map((span) => ({ path: null, range: file.lines.rangeOf(span) }))
}

export function referencesAt(instances: Instances, offset: number, filter: string): PlaceList {
  const { file } = instances
  const { rows: users, id } = subjectAt(instances, offset)
  const { places, total } = listOf(instances, users, id, filter)

  const anchors: ListedPlace[] = []
  for (const { name, value } of file.data.anchors) {
    forEachReference(value, (target, span) => {
      if (target === id && matcher(filter)(folded(name)))
        anchors.push({ path: null, range: file.lines.rangeOf(span), label: `<${name}>`, detail: 'anchor' })
    })
  }
  return { places: [...anchors, ...places].slice(0, MAX_LISTED), total: total + anchors.length }
}

function matcher(filter: string): (text: string) => boolean {
  const words = folded(filter).split(/\s+/)
  return (text) => words.every((word) => text.includes(word))
}

function listOf(instances: Instances, rows: number[], target: number | null, filter: string): PlaceList {
  const texts = getOrAdd(filterTexts, instances, () => new Map<number, string>())
  const textOf = (row: number): string =>
    getOrAdd(texts, row, () => {
      const { id, type, name } = labelOf(instances, row)
      return folded(`#${id} ${type} ${name}`)
    })
  const matches = matcher(filter)
  const found = filter.trim() === '' ? rows : rows.filter((row) => matches(textOf(row)))
  return { places: found.slice(0, MAX_LISTED).map((row) => placeOf(instances, row, target)), total: found.length }
}

/** A record's first reference to `target`, or its start. */
function placeOf(instances: Instances, row: number, target: number | null): ListedPlace {
  const uses: { attribute: string; span: Span }[] = []
  for (const { name, parameter } of instances.namedParameters(row))
    forEachReference(parameter, (id, span) => id === target && uses.push({ attribute: name, span }))
  const { id, type, name } = labelOf(instances, row)
  const attributes = [...new Set(uses.map(({ attribute }) => attribute))].join(', ')
  return {
    path: null,
    range: instances.file.lines.rangeOf(uses.at(0)?.span ?? instances.file.spanOf(row)),
    label: `#${id} ${type}`,
    detail: [name, attributes && `as ${/^\d/.test(attributes) ? 'value ' : ''}${attributes}`]
      .filter(Boolean)
      .join(' · '),
  }
}
