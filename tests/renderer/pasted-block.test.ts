import { expect, test } from 'vitest'
import { fitBlock, valuesOfBlock } from '../../src-renderer/elements/pasted-block'

const TAG = { kind: 'attribute', name: 'Tag' }
const COLUMNS = [
  { key: 'id', title: 'Id', type: 'instance' },
  { key: 'tag', title: 'Tag', type: 'text', field: TAG },
]
/** Into a table of three rows. */
const fit = (rows, row = 0, endRow = row + 1, column = 1) =>
  fitBlock(rows, { row, endRow, column, endColumn: column + 1 }, COLUMNS, 3)

test('one value fills the selected cells, and a heading is skipped', () => {
  expect(fit([['a']], 1, 3).rows).toEqual([['a'], ['a']])
  expect(fit([['Tag'], ['a'], ['b'], ['c']])).toMatchObject({ rows: [['a'], ['b'], ['c']], doubt: null })
})

test('a block that is too large is refused, and one that is too small is doubted', () => {
  expect(() => fit([['a'], ['b'], ['c']], 1)).toThrow('has 3 rows, but the table shows 2 from here on')
  expect(() => fit([['a', 'b']])).toThrow('has 2 columns')
  expect(fit([['a'], ['b']]).doubt).toContain('has 2 rows, but the table shows 3.')
})

test('pasted ids must be those of the rows', () => {
  const shown = [7, 8].map((id) => ({ instance: id, cells: [id, null] }))
  const values = (second) =>
    valuesOfBlock(
      fit(
        [
          ['7', 'a'],
          [second, 'b'],
        ],
        1,
        2,
        0,
      ),
      shown,
      1,
    )
  expect(values('#8')).toEqual([
    { id: 7, field: TAG, text: 'a', row: 2 },
    { id: 8, field: TAG, text: 'b', row: 3 },
  ])
  expect(() => values('9')).toThrow('Row 3: Id cannot be edited. It is “#8”')
})
