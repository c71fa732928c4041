import { getOrAdd } from '../../common/get-or-add'
import type { Cell, Table } from '../../common/table'
import { counted } from '../../common/wording'
import type { Instance } from '../../model/instance'
import type { Instances } from '../../model/instances'
import { pmiItems, WHOLE_SHAPE } from '../../model/structure/pmi-items'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Pmi } from '../../pmi/model'
import { countPmi, readPmi } from '../../pmi/read-pmi'
import { PMI_TABLE, type TableRow } from '../../protocol/tables'
import { markEmpty, type SourceColumn, type TableOffer, type TableSource } from './source'

interface PmiColumn extends SourceColumn {
  of: (pmi: Pmi, items: Instance[]) => Cell | undefined
}

const TITLE = 'Semantic PMI'

const COLUMNS: PmiColumn[] = [
  { key: 'category', title: 'Category', type: 'text', filter: 'All categories', of: ({ category }) => category },
  { key: 'kind', title: 'Kind', type: 'text', filter: 'All kinds', of: ({ kind }) => kind },
  { key: 'value', title: 'Value', type: 'exact', of: ({ value }) => value },
  { key: 'tolerance', title: 'Tolerance', type: 'text', of: ({ tolerance }) => tolerance },
  { key: 'unit', title: 'Unit', type: 'text', of: ({ unit }) => unit },
  { key: 'datums', title: 'Datums', type: 'text', of: ({ datums }) => datums?.join(' | ') },
  { key: 'modifiers', title: 'Modifiers', type: 'text', of: ({ modifiers }) => modifiers?.join(', ') },
  { key: 'items', title: 'Applies to', type: 'text', of: (_, items) => itemsText(items) },
  { key: 'lowerLimit', title: 'Lower limit', type: 'exact', of: ({ lowerLimit }) => lowerLimit },
  { key: 'upperLimit', title: 'Upper limit', type: 'exact', of: ({ upperLimit }) => upperLimit },
  { key: 'name', title: 'Name', type: 'text', of: ({ name }) => name },
  { key: 'id', title: 'Id', type: 'instance', of: ({ instance }) => instance.id },
]

const ITEM_NOUNS: [family: RegExp, noun: string][] = [
  [/(^|_)face(_surface)?$/, 'face'],
  [/(^|_)edge(_curve)?$/, 'edge'],
  [/point$/, 'point'],
  [/curve$|^(line|polyline|circle|ellipse)$/, 'curve'],
  [/solid|brep/, 'solid'],
]

export function pmiTables(instances: Instances): TableOffer[] {
  if (Object.values(countPmi(instances.file)).every((count) => count === 0)) return []
  return [{ source: PMI_TABLE, title: TITLE, open: () => pmiSource(readPmi(instances.file)) }]
}

/** The rows of the table as plain data. `items` are the ids of the faces and edges that each applies to. */
export function pmiAnnotations(file: ExchangeFile): (Omit<Pmi, 'instance'> & { id: number; items: number[] })[] {
  return readPmi(file).map(({ instance, ...rest }) => ({
    id: instance.id,
    ...rest,
    items: pmiItems(instance).map(({ id }) => id),
  }))
}

/** With every column, for a script to count on. */
export function pmiTable(file: ExchangeFile): Table {
  const source = pmiSource(readPmi(file))
  const rows = Array.from({ length: source.length }, (_, row) => source.rowAt(row).cells.map(({ value }) => value))
  return { name: TITLE, columns: COLUMNS.map(({ title }) => title), rows }
}

function pmiSource(all: Pmi[]): TableSource {
  const places = new Map(all.map(({ instance }, row) => [instance.id, row]))
  const rows = all.map((pmi, row): TableRow => {
    const items = pmiItems(pmi.instance)
    // A face leads to the first row that applies to it.
    for (const { id } of items) getOrAdd(places, id, () => row)
    const values = COLUMNS.map(({ of }) => of(pmi, items) ?? '')
    return { instance: pmi.instance.id, cells: values.map((value) => ({ value: value === '' ? null : value })) }
  })
  return {
    noun: 'item',
    columns: markEmpty(COLUMNS, rows),
    length: rows.length,
    rowAt: (row) => rows[row],
    rowOf: (instance) => places.get(instance),
  }
}

/** `2 faces: #12, #14; 1 edge: #30`. */
function itemsText(items: Instance[]): string {
  if (items.some((item) => item.is(WHOLE_SHAPE))) return 'the whole part'
  const byNoun = new Map<string, string[]>()
  for (const item of items) {
    const noun = ITEM_NOUNS.find(([family]) => item.is(family))?.[1] ?? 'item'
    getOrAdd(byNoun, noun, () => []).push(`#${item.id}`)
  }
  return Array.from(byNoun, ([noun, ids]) => `${counted(ids.length, noun)}: ${ids.join(', ')}`).join('; ')
}
