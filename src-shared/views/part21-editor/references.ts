import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { folded } from '../../common/matching'
import { UserError } from '../../common/user-error'
import type { Instances } from '../../model/instances'
import { labelOf } from '../../model/labels'
import { NO_ROW } from '../../part21/links'
import { forEachReference } from '../../part21/record'
import type { ListedPlace, PlaceList } from '../../protocol/assist'
import { typesOfEntity } from './navigation'
import { wordAt } from './token-walker'

const MAX_LISTED = 200

/** What the filter is matched against, by row. Each key that is typed into it goes through the same rows again. */
const filterTexts = new WeakMap<Instances, Map<number, string>>()

/** The instances of the entity at an offset; or else the users of the id there, or of the record around it. */
export function referencesAt(instances: Instances, offset: number, filter: string): PlaceList {
  const { file } = instances
  const walker = wordAt(file, offset)
  if (walker?.token === 'keyword' && walker.inRecord && !walker.part) {
    const rows = typesOfEntity(instances, walker.lexer.text).flatMap((type) => Array.from(file.rowsOfType(type)))
    return listOf(instances, Array.from(Int32Array.from(rows).sort()), null, filter)
  }
  const around = file.rowAt(offset)
  if (walker?.token === 'reference') return usesOf(instances, walker.lexer.number, filter)
  if (around !== NO_ROW) return usesOf(instances, file.idOf(around), filter)
  throw new UserError('no-instance', 'Put the cursor on an id, or on the name of an entity.')
}

function usesOf(instances: Instances, id: number, filter: string): PlaceList {
  const { file } = instances
  const row = file.rowOf(id)
  const { referenceIds, referenceStarts } = file.data.records
  const namesIt = (user: number): boolean =>
    referenceIds.subarray(referenceStarts[user], referenceStarts[user + 1]).includes(id)
  const users = row === NO_ROW ? file.data.links.danglingRows.filter(namesIt) : Array.from(file.usersOf(row))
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
