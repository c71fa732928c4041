import { groupedBy, unmatched } from '../../common/grouped'
import { countAtMost } from '../../common/search'
import { listed, shortNumber } from '../../common/wording'
import type { Instances } from '../../model/instances'
import { labelOf, meaningfulText } from '../../model/labels'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import type { ByteEdit } from '../../part21/rescan'

/** What a file no longer says after a change. */
export interface Loss {
  kind: 'record' | 'reference' | 'value' | 'flag'
  /** The instance that said it. */
  id: number
  sentence: string
  /** How many values it comes to. */
  size: number
  /** Of the attribute in its record. */
  position?: number
}

/** The ids of the records that the edits change or delete. */
export function touchedIds({ file }: Instances, edits: readonly ByteEdit[]): number[] {
  const rows = new Set<number>()
  for (const { start, end } of edits) {
    for (let row = Math.max(0, countAtMost(file.data.records.starts, start) - 1); row < file.rowCount; row++) {
      const span = file.spanOf(row)
      if (span.start >= Math.max(end, start + 1)) break
      if (span.end > start && (end > start || span.start < start)) rows.add(row)
    }
  }
  return [...rows].filter((row) => !file.isDuplicate(row)).map((row) => file.idOf(row))
}

/** A value that has only moved, within its record or into a new one, is not lost. */
export function lossesOf(before: Instances, after: Instances, ids: readonly number[]): Loss[] {
  return ids.flatMap((id): Loss[] => {
    if (isRenumbered(before.file, after.file, id)) return []
    const [said, row] = [leavesOf(before, before.file.rowOf(id)), after.file.rowOf(id)]
    if (row === NO_ROW) return [{ kind: 'record', id, size: said.length, sentence: `Deletes ${named(before, id)}.` }]
    const kept = leavesOf(after, row)
    for (const { parameter } of kept) {
      const isNew = parameter.kind === 'reference' && before.file.rowOf(parameter.value) === NO_ROW
      const added = isNew ? after.file.rowOf(parameter.value) : NO_ROW
      if (added !== NO_ROW && kept.length < MAX_FOLLOWED) kept.push(...leavesOf(after, added))
    }
    const staying = new Set(kept.map(inPlace))
    const saysNothing = (leaf: Leaf): boolean =>
      leaf.parameter.kind === 'reference' &&
      (staying.has(inPlace(leaf)) ||
        before.file.rowOf(leaf.parameter.value) === NO_ROW ||
        isRenumbered(before.file, after.file, leaf.parameter.value))
    const [gone, come] = [unmatched(said, inPlace, kept.map(inPlace)), unmatched(kept, inPlace, said.map(inPlace))]
    const lost = unmatched(gone, keyOf, come.map(keyOf)).filter((leaf) => !saysNothing(leaf))
    return [...groupedBy(lost, ({ name }) => name)].flatMap(([name, leaves]) => lossAt(before, after, id, name, leaves))
  })
}

/** Whether the record is still in its place, under an id that is new. */
function isRenumbered(before: ExchangeFile, after: ExchangeFile, id: number): boolean {
  const row = before.rowOf(id)
  if (after.rowCount !== before.rowCount || before.rowOf(after.idOf(row)) !== NO_ROW) return false
  return after.typeOf(row).names.join() === before.typeOf(row).names.join()
}

/** New records that refer to each other would be followed without end. */
const MAX_FOLLOWED = 100_000

interface Leaf {
  /** Of its attribute. */
  name: string
  position: number
  parameter: Parameter
}

function leavesOf(instances: Instances, row: number): Leaf[] {
  const flat = (parameter: Parameter): Parameter[] => {
    if (parameter.kind === 'list') return parameter.value.flatMap(flat)
    if (parameter.kind === 'typed') return flat(parameter.value)
    return parameter.value === null || (parameter.kind === 'string' && !meaningfulText(parameter)) ? [] : [parameter]
  }
  return instances
    .namedParameters(row)
    .flatMap(({ name, parameter, slot }, position) =>
      flat(parameter).map((leaf) => ({ name: slot?.spelling ?? name, position, parameter: leaf })),
    )
}

/** `'2.5'` and `2.5` say the same. */
function keyOf({ parameter: { kind, value } }: Leaf): string {
  return `${kind === 'reference' ? '#' : ''}${value as string | number}`.toLowerCase()
}

const inPlace = (leaf: Leaf): string => `${leaf.name} ${keyOf(leaf)}`

function lossAt(before: Instances, after: Instances, id: number, name: string, leaves: Leaf[]): Loss[] {
  const parameters = leaves.map(({ parameter }) => parameter)
  const place = `${/(^|\.)\d+$/.test(name) ? `value ${name}` : name} of ${named(before, id)}`
  const [size, { position }] = [parameters.length, leaves[0]]
  const targets = parameters.flatMap(({ kind, value }) => (kind === 'reference' ? value : []))
  if (targets.length > 0) {
    const staying = targets.filter((target) => after.file.rowOf(target) !== NO_ROW)
    const shown = listed(
      (staying.length > 0 ? staying : targets).map((target) => named(before, target)),
      'and',
      3,
    )
    const now = after.namedParameters(after.file.rowOf(id)).at(position)?.parameter
    const isEmpty = now?.kind === 'unset' || (now?.kind === 'list' && now.value.length === 0)
    const sentence = `Takes ${shown} out of ${place}${isEmpty ? ', which is left empty' : ''}.`
    return [{ kind: 'reference', id, size, position, sentence }]
  }
  const shown = parameters.map(({ kind, value }) => {
    if (typeof value === 'number') return shortNumber(value)
    return kind === 'string' ? `'${value}'` : `.${(value as string).toUpperCase()}.`
  })
  const kind = parameters.every((each) => each.kind === 'enumeration') ? 'flag' : 'value'
  return [{ kind, id, size, position, sentence: `Gives up ${listed(shown, 'and', 4)} as ${place}.` }]
}

function named(instances: Instances, id: number): string {
  const { type, name } = labelOf(instances, instances.file.rowOf(id))
  return name.startsWith('(') ? `#${id} ${name}` : `#${id} (${name === '' ? type : name})`
}
