import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { tableBytes } from '@main/disk/table-file'
import { toCsv } from '@shared/common/table'
import { billOfMaterials, componentRows, componentTable } from '@shared/piping/tables'
import { pipeRun, stated } from './support'

test('the bill of materials goes by kind and then by size, and adds up the pipe', () => {
  const network = pipeRun(5, ({ components }) => {
    components[0].kind = stated('valve')
    components[1].size = stated('DN100')
    components[2].size = null
  })
  expect(billOfMaterials(componentRows(network))).toMatchObject([
    { kind: 'pipe', size: 'DN50', count: 2, length: 200, components: [40, 50] },
    { kind: 'pipe', size: 'DN100', count: 1, length: 100 },
    { kind: 'pipe', size: null, count: 1 },
    { kind: 'valve', size: 'DN50', count: 1, length: null },
  ])
})

test('text never becomes a formula in CSV, and numbers stay numbers', () => {
  const rows = [['=1+1', '+a', ' -b', '@c', '\td', 'e;=f', 'say "g"', -2, null]]
  expect(toCsv({ name: '', columns: ['A'], rows })).toBe(
    `\ufeffA\r\n'=1+1,'+a,' -b,'@c,"'\td","e;=f","say ""g""",-2,\r\n`,
  )
})

test('text never becomes a formula in XLSX', async () => {
  const table = componentTable(
    componentRows(pipeRun(1, ({ components }) => (components[0].tag = stated('=1+1<b>\x01')))),
  )
  const parts = Object.values(unzipSync(await tableBytes([table], 'xlsx')))
    .map((bytes) => strFromU8(bytes))
    .join('')
  expect(parts).toContain('<t>=1+1&lt;b&gt;_x0001_</t>')
  expect(parts).not.toContain('<f>')
})
