import { UserError } from '../../common/user-error'
import { PRODUCT_DEFINITION } from '../../model/entities/families'
import { countOf } from '../../model/instance'
import { SHAPE_REPRESENTATION } from '../../model/structure/shapes'
import type { ExchangeFile } from '../../part21/exchange-file'
import { totalsNotes, unitFor, type Figure, type ShownUnit } from '../../protocol/part-wording'
import { INDENTED_TABLE, PARTS_TABLE } from '../../protocol/parts'
import type { TableCell, TableRow } from '../../protocol/tables'
import { markEmpty, type TableOffer, type TableSource } from '../tables/source'
import type { Item } from './item'
import { partColumns, TITLES, type Row } from './part-columns'
import type { Parts } from './parts'

/** Only the session that has the scene can open them. */
export function partsTables(file: ExchangeFile, parts?: Parts): TableOffer[] {
  if ([PRODUCT_DEFINITION, SHAPE_REPRESENTATION, 'ifcproductdefinitionshape'].every((kind) => !countOf(file, kind)))
    return []
  return Object.entries(TITLES).map(([source, title]) => ({
    source,
    title,
    subject: PARTS_TABLE,
    open() {
      if (parts) return partsSource(parts, source === INDENTED_TABLE)
      throw new UserError('not-drawn', 'The parts are listed once the shapes have been drawn.')
    },
  }))
}

function partsSource(parts: Parts, isIndented: boolean): TableSource {
  const listing = isIndented ? parts.indented() : { rows: parts.flat(), items: parts.structure.leaves, notes: [] }
  const all: Row[] = listing.rows
  const leaves = all.filter(({ isAssembly }) => !isAssembly)
  const unitOf = (figure: Figure): ShownUnit => {
    const values = leaves.flatMap((row) => row[figure] ?? []).sort((a, b) => a - b)
    // Half way from the least to the greatest, in digits.
    return unitFor(figure, Math.sqrt((values.at(0) ?? 0) * (values.at(-1) ?? 0)))
  }
  const hasNumbers = all.some(({ name, number }) => number !== null && number !== name)
  const columns = partColumns(
    all,
    { volume: unitOf('volume'), area: unitOf('area'), mass: unitOf('mass') },
    isIndented,
  ).filter(({ key }) => key !== 'number' || hasNumbers)
  const rows = all.map((row): TableRow => ({
    instance: row.id,
    cells: columns.map(({ key, of, caveat }): TableCell => {
      const value = of(row)
      const inferred = value === null ? undefined : caveat?.(row)
      return { value, ...(inferred && { inferred }), ...(key === 'name' && row.level && { indent: row.level }) }
    }),
  }))
  const places = new Map<Item, number>(listing.items.map((item, row) => [item, row] as const).reverse())
  return {
    noun: isIndented ? 'row' : 'part',
    note: [...totalsNotes(parts.totals()), ...listing.notes].join(' '),
    columns: markEmpty(columns, rows),
    length: rows.length,
    rowAt: (row) => rows[row],
    rowOf: (instance) => {
      const item = parts.structure.find(instance)?.item
      return item && places.get(item)
    },
  }
}
