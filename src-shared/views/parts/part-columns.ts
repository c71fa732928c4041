import type { Cell } from '../../common/table'
import { formatCount } from '../../common/wording'
import type { IndentedPart, Part } from '../../protocol/part-list'
import { sidesOf, toMicrometres, type Figure, type ShownUnit } from '../../protocol/part-wording'
import { INDENTED_TABLE, PARTS_TABLE } from '../../protocol/parts'
import type { SourceColumn } from '../tables/source'

export type Row = Part & Partial<IndentedPart>

export interface PartColumn extends SourceColumn {
  of: (row: Row) => Cell
  /** Why the value is not simply so. */
  caveat?: (row: Row) => string | undefined
}

export const BASE_UNITS: Record<Figure, ShownUnit> = {
  volume: { symbol: 'mm³', size: 1 },
  area: { symbol: 'mm²', size: 1 },
  mass: { symbol: 'kg', size: 1 },
}

export const TITLES = { [PARTS_TABLE]: 'Parts', [INDENTED_TABLE]: 'Parts, indented' }

const MASS_SOURCES = {
  stated: 'the file',
  density: 'the file’s density',
  assumed: 'an assumed density',
  parts: 'its parts',
}

/** What most people ask comes first. A total is of the parts, since the assemblies repeat them. */
export function partColumns(rows: readonly Row[], units: Record<Figure, ShownUnit>, isIndented: boolean): PartColumn[] {
  const piecesOf = (row: Row): number => row.totalQuantity ?? row.quantity
  const summed = (label: string, of: (row: Row) => Cell): Pick<PartColumn, 'of' | 'total'> => ({
    of,
    total: { label, of: (some) => some.reduce((sum, at) => sum + (rows[at].isAssembly ? 0 : Number(of(rows[at]))), 0) },
  })
  const scaled = (figure: Figure, value?: number | null): number | null =>
    value === undefined || value === null ? null : value / units[figure].size
  const doubt = ({ volumeDoubt }: Row): string | undefined =>
    volumeDoubt ? `from a shape that cannot be relied on, as ${volumeDoubt}` : undefined
  const caveats = {
    volume: doubt,
    area: undefined,
    mass: (row: Row): string | undefined => {
      if (row.massFrom !== 'assumed') return row.massFrom === 'stated' ? undefined : doubt(row)
      return `from an assumed density${row.density ? ` of ${formatCount(Math.round(row.density))} kg/m³` : ''}`
    },
  }
  const text = (key: string, title: string, of: PartColumn['of']): PartColumn => ({ key, title, type: 'text', of })
  const number = (key: string, title: string, of: PartColumn['of']): PartColumn => ({ key, title, type: 'number', of })
  /** With the unit on a line of its own, the column is no wider than its figures. */
  const measure = (key: string, group: string, name: string, of: PartColumn['of']): PartColumn => ({
    ...number(key, `${group} (${name})`, of),
    heading: { group, name },
  })
  const each = (figure: Figure, title: string): PartColumn => ({
    ...measure(figure, title, units[figure].symbol, (row) => scaled(figure, row[figure])),
    caveat: caveats[figure],
  })
  const total = (figure: Figure): PartColumn => {
    const of = (row: Row): Cell => scaled(figure, row[figure] && row[figure] * piecesOf(row))
    return { ...each(figure, `Total ${figure}`), key: `total ${figure}`, ...summed(`Total ${figure}`, of) }
  }
  const stated = (figure: Figure): PartColumn =>
    measure(`stated ${figure}`, `Stated ${figure}`, units[figure].symbol, (row) => scaled(figure, row.stated[figure]))
  const byAxis = (title: string, of: (row: Row) => number[] | null | undefined): PartColumn[] =>
    ['x', 'y', 'z'].map((axis, at) =>
      measure(`${title} ${axis}`.toLowerCase(), `${title} ${axis}`, 'mm', (row) => {
        const value = of(row)?.[at]
        return value === undefined ? null : toMicrometres(value)
      }),
    )
  const quantity = number('quantity', 'Qty', (row) => row.quantity)
  return [
    text('name', 'Name', (row) => row.name),
    isIndented ? quantity : { ...quantity, ...summed('Pieces', piecesOf) },
    { ...text('material', 'Material', (row) => row.material), filter: 'All materials' },
    each('mass', 'Mass'),
    each('volume', 'Volume'),
    total('mass'),
    total('volume'),
    ...(isIndented
      ? [
          { ...number('pieces', 'Total qty', piecesOf), ...summed('Pieces', piecesOf) },
          number('level', 'Level', (row) => row.level ?? 0),
        ]
      : []),
    text('number', 'Number', (row) => row.number),
    { ...text('kind', 'Kind', (row) => row.kind), filter: 'All kinds' },
    ...byAxis('Size', ({ box }) => box && sidesOf(box)),
    each('area', 'Area'),
    ...byAxis('Centroid', (row) => row.centroid),
    text('mass from', 'Mass from', ({ massFrom }) => massFrom && MASS_SOURCES[massFrom]),
    measure('density', 'Density', 'kg/m³', (row) => row.density),
    ...(['mass', 'volume', 'area'] as const).map(stated),
    ...byAxis('Stated size', ({ stated: { box } }) => box && sidesOf(box)),
    ...byAxis('Stated centroid', (row) => row.stated.centroid),
    text('notes', 'Notes', (row) => row.notes.join(' ') || null),
    { key: 'id', title: 'Id', type: 'instance', of: (row) => row.id },
  ]
}
