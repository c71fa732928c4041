import { fromTabbed, toTabbed } from '@shared/common/table'
import { Instances } from '@shared/model/instances'
import { elementTableFor, elementTables } from '@shared/views/elements/element-tables'
import { fieldForm, fieldOffers } from '@shared/views/elements/field-form'
import { elementSheet } from '@shared/views/elements/sheet'
import { FileTables } from '@shared/views/tables/file-tables'
import { expect, test } from 'vitest'
import { property, valves, works } from './support'

const file = works(`${valves(11, 12, 13)}
#20=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(10.),#9);
#21=IFCPROPERTYSINGLEVALUE('Size',$,IFCPOSITIVELENGTHMEASURE(25.000000000000004),$);
#22=IFCPROPERTYSET('s',$,'Pset_ValveTypeCommon',$,(#20,#21));
#23=IFCVALVETYPE('t',$,'Gate',$,$,(#22),$,$,$,.ISOLATING.);
#24=IFCRELDEFINESBYTYPE('q',$,$,$,(#11,#12),#23);
#25=IFCPROPERTYSINGLEVALUE('WorkingPressure',$,IFCPRESSUREMEASURE(600.),$);
#26=IFCPROPERTYSET('u',$,'Pset_ValveTypeCommon',$,(#25));
#27=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#12,#13),#26);`)
const instances = new Instances(file, null)
const tables = new FileTables(elementTables(file), (source) => elementTableFor(file, source))
const show = (source, more = {}) => tables.show({ source, text: '', conditions: [], sort: null, ...more })

test('the sheet merges a set with the type’s, and marks what is inherited or shared', () => {
  const { general, sets } = elementSheet(file, 12)
  expect(general.map(({ text }) => text)).toEqual(['Gate', ''])
  expect(sets).toMatchObject([
    {
      name: 'Pset_ValveTypeCommon',
      sharedWith: 1,
      values: [
        { text: '600', unit: 'kPa', isInherited: false },
        { text: '25', unit: 'mm', isInherited: true },
      ],
    },
  ])
  expect([elementSheet(file, 23).occurrences, elementSheet(file, 22)]).toEqual([2, null])
})

test('a column has its unit in the heading, or in each cell where they differ', () => {
  expect(show('elements').toTable()).toMatchObject({
    columns: [
      'Id',
      'Name',
      'Entity',
      'Tag',
      'Type',
      'Material',
      'Pset_ValveTypeCommon.Size [mm]',
      'Pset_ValveTypeCommon.WorkingPressure',
      'GlobalId',
    ],
    rows: [
      [11, 'V11', 'IfcValve', null, 'Gate', null, 25, '10 bar', 'v11'],
      [12, 'V12', 'IfcValve', null, 'Gate', null, 25, '600 kPa', 'v12'],
      [13, 'V13', 'IfcValve', null, null, null, null, '600 kPa', 'v13'],
    ],
  })
})

test('listed elements come in their order, with the asked columns first', () => {
  const elements = { ids: [13, 22, 99, 11], fields: [property('Pset_ValveTypeCommon.TestPressure')] }
  const table = show('elements:listed', { elements })
  expect(table.toTable().columns[2]).toBe('Pset_ValveTypeCommon.TestPressure [kPa]')
  expect(table.cells(0, 9, ['type'])).toEqual([
    { instance: 13, cells: [null] },
    { instance: 11, cells: ['Gate'] },
  ])
})

test('a form knows the units, the choices and who has a value', () => {
  const form = (name) => fieldForm(instances, [11, 12, 13], property(`Pset_ValveTypeCommon.${name}`))
  expect(form('Size')).toMatchObject({
    dataType: 'IfcPositiveLengthMeasure',
    units: ['mm'],
    filled: [11, 12],
    text: '',
  })
  expect(form('WorkingPressure').units).toEqual(['bar', 'kPa'])
  expect(form('ValveMechanism').choices).toContain('BUTTERFLY')
})

test('the standard sets that are offered are those for the entity and its predefined type', () => {
  const names = fieldOffers(instances, [11]).sets.map(({ name }) => name)
  expect(names).toEqual(expect.arrayContaining(['Pset_ValveTypeCommon', 'Pset_ValveTypeIsolating', 'Pset_Warranty']))
  expect(names).not.toContain('Pset_WallCommon')
})

test('cells come from a spreadsheet, and go to one as text', () => {
  expect(fromTabbed('2"\t"a\tb"\r\n\t"say ""hi""\r\nthere"\r\n"1" x\t\r\n')).toEqual([
    ['2"', 'a\tb'],
    ['', 'say "hi"\nthere'],
    ['"1" x', ''],
  ])
  expect(fromTabbed('1\n\n3')).toEqual([['1'], [''], ['3']])
  const text = toTabbed([
    ['=A1', -2],
    ['"x"', null],
  ])
  expect(text).toBe('\'=A1\t-2\r\n"""x"""\t\r\n')
  expect(fromTabbed(text)).toEqual([
    ['=A1', '-2'],
    ['"x"', ''],
  ])
})
