import { Instances } from '@shared/model/instances'
import { entityTableFor, listEntityTables } from '@shared/views/tables/entities/entity-tables'
import { typesTables } from '@shared/views/tables/entities/types-source'
import { FileTables } from '@shared/views/tables/file-tables'
import { expect, test } from 'vitest'
import { readRecords } from '../../../support/exchange'
import { load } from '../../express/support'

const SCHEMA = `
  TYPE litres = REAL; END_TYPE;
  TYPE amount = SELECT (litres); END_TYPE;
  ENTITY item; tag : STRING; feeds : OPTIONAL item; END_ENTITY;
  ENTITY tank SUBTYPE OF (item); holds : amount; END_ENTITY;
  ENTITY pump SUBTYPE OF (item); speeds : LIST OF INTEGER; END_ENTITY;`
const RECORDS = `
  #2=TANK('T-10',#10,LITRES(900.)); #3=PUMP('P-1',#2,(900,1450)); #10=TANK('T-9',#3,LITRES(10000.125));
  #11=TANK('=T',$,LITRES(20.),'surplus');`

function tablesOf(records, declarations?) {
  const instances = new Instances(readRecords(records), declarations ? load(declarations).schemas[0] : null)
  const tables = new FileTables(typesTables(instances), (source) => entityTableFor(instances, source))
  const linesOf = (source, changes = {}) => {
    const { columns, rows } = tables.show({ source, text: '', conditions: [], sort: null, ...changes }).page(0, 100)
    return [columns.map(({ title }) => title), ...rows.map(({ cells }) => cells.map(({ value }) => value))]
  }
  return { instances, linesOf }
}

test('a type has a column for each attribute, and a surplus value is not lost', () => {
  expect(tablesOf(RECORDS, SCHEMA).linesOf('type:tank')).toEqual([
    ['Instance', 'tag', 'feeds', 'holds', '4'],
    [2, 'T-10', '#10', 900, null],
    [10, 'T-9', '#3', 10000.125, null],
    [11, '=T', null, 20, 'surplus'],
  ])
})

test('an entity lists its subtypes too, by the attributes that they share', () => {
  const { instances, linesOf } = tablesOf(RECORDS, SCHEMA)
  expect(listEntityTables(instances).map(({ title, count }) => `${title} ${count}`)).toEqual([
    'item 4',
    'pump 1',
    'tank 3',
  ])
  expect(linesOf('entity:item').slice(0, 3)).toEqual([
    ['Instance', 'Type', 'tag', 'feeds'],
    [2, 'tank', 'T-10', '#10'],
    [3, 'pump', 'P-1', '#2'],
  ])
})

test.each([
  ['item.tag', [11, 10, 2]],
  ['item.feeds', [10, 2, 11]],
  ['tank.holds', [11, 2, 10]],
])('%s sorts by what it means', (column, ids) => {
  const [, ...rows] = tablesOf(RECORDS, SCHEMA).linesOf('type:tank', { sort: { column, descending: false } })
  expect(rows.map(([id]) => id)).toEqual(ids)
})

test('without a schema the columns are numbered, and a point has one for each axis', () => {
  expect(
    tablesOf("#1=CARTESIAN_POINT('a',(1.,2.,3.));#2=CARTESIAN_POINT('b',(4.,5.));").linesOf('type:cartesian_point'),
  ).toEqual([
    ['Instance', '1', '2[1]', '2[2]', '2[3]'],
    [1, 'a', 1, 2, 3],
    [2, 'b', 4, 5, null],
  ])
})

test('the counts by type start with the commonest', () => {
  expect(tablesOf(RECORDS).linesOf('types').slice(1)).toEqual([
    ['tank', 3],
    ['pump', 1],
  ])
})
