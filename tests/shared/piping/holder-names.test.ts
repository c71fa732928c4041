import { expect, test } from 'vitest'
import { holderNames } from '@shared/piping/holder-names'
import { pipingMap } from '@shared/piping/map'
import { readPiping } from '@shared/piping/read-piping'
import { componentRows } from '@shared/piping/tables'
import { FileTables } from '@shared/views/tables/file-tables'
import { pipingTables } from '@shared/views/tables/piping-sources'
import { IfcFile } from '../../support/ifc'
import { pipeRun, stated } from './support'

/** Every line is called S1, and two systems Return. The components are on lines 201, 201, 202, 203, 204 and 205. */
const network = pipeRun(6, ({ systems, lines, components }) => {
  systems.push(...['Flow', 'Drain', 'Return', 'Return'].map((name, at) => ({ id: 101 + at, name, plant: null })))
  lines.push(...[101, 102, 102, 103, 104].map((system, at) => ({ id: 201 + at, name: 'S1', system })))
  components.forEach((component, at) => {
    const { id, system } = lines[Math.max(0, at - 1)]
    Object.assign(component, { line: stated(id), system: stated(system) })
  })
})
const LINES = ['S1 (#202)', 'S1 (#203)', 'S1 (Flow)', 'S1 (Return (#103))', 'S1 (Return (#104))']
const SYSTEMS = ['Drain', 'Flow', 'Return (#103)', 'Return (#104)']

test('the filters offer each line and system of one name, and the bill is that of the chosen one alone', () => {
  const tables = new FileTables(pipingTables(network))
  const query = { source: 'materials', text: '', conditions: [], sort: null }
  const offered = Object.fromEntries(tables.filters(query).map(({ column, values }) => [column, values]))
  expect(offered).toMatchObject({ line: LINES, system: SYSTEMS })
  const billOf = (column, value) => tables.show({ ...query, conditions: [{ column, value }] }).page(0, 9).summary
  expect(billOf('line', 'S1 (Flow)')).toBe('1 item, 2 of 6 components')
  expect(billOf('system', 'Return (#104)')).toBe('1 item, 1 of 6 components')
})

test('each has a colour and an entry in the legend of its own', () => {
  const { groups, components } = pipingMap(network)
  expect(groups).toMatchObject({ line: LINES, system: SYSTEMS })
  expect(components.map(({ line }) => line)).toEqual([2, 2, 0, 1, 3, 4])
})

test('beside its system, a line keeps its name unless that system has two of them', () => {
  const { short } = holderNames(network.model)
  expect([201, 202, 203, 204].map((id) => short.get(id))).toEqual(['S1', 'S1 (#202)', 'S1 (#203)', 'S1'])
  expect(componentRows(network)[2]).toMatchObject({ line: 'S1', lineId: 202, system: 'Drain', systemId: 102 })
})

test('lines of two systems stay apart where one IFC property gives the number of both', () => {
  const ifc = new IfcFile()
  const number = ifc.add("IFCPROPERTYSINGLEVALUE('LineNumber',$,IFCTEXT('S1'),$)")
  for (const system of ['Flow', 'Return']) {
    const pipe = ifc.element('IFCPIPESEGMENT', 'P')
    ifc.rooted('IFCRELDEFINESBYPROPERTIES', '', `(${pipe}),${ifc.rooted('IFCPROPERTYSET', 'Set', `(${number})`)}`)
    ifc.group(system, [pipe])
  }
  expect(pipingMap(readPiping(ifc.read())).groups.line).toEqual(['S1 (Flow)', 'S1 (Return)'])
})
