import { describe, expect, test } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { isIfc, isPlant } from '@shared/model/file-kind'
import { Instances } from '@shared/model/instances'
import { FileBrowser } from '@shared/views/browse/browser'
import { bytesOf, readRecords } from '../../support/exchange'
import { Drawing } from '../../support/geometry'
import { IfcFile } from '../../support/ifc'

const firstOf = (records, schema = null) => new Instances(readRecords(records), schema).at(0)

describe('an attribute', () => {
  test.each([
    ['a simple instance', "#1=CIRCLE('c',$,5.);"],
    ['a complex one', "#1=(CIRCLE(5.)CONIC($)CURVE()REPRESENTATION_ITEM('c'));"],
  ])('is found by its bare and its qualified name in %s', (_, record) => {
    const circle = firstOf(record)
    const values = [circle.number('radius'), circle.number('circle.radius'), circle.text('representation_item.name')]
    expect(values).toEqual([5, 5, 'c'])
  })

  test('of a subtype that the table lacks is found by its qualified name alone', () => {
    const ring = firstOf("#1=RING('c',$,5.,1.);")
    expect([ring.findNumber('circle.radius'), ring.findNumber('radius')]).toEqual([5, undefined])
  })

  test('of a second supertype comes after those of the first', () => {
    const measure = firstOf("#1=MEASURE_REPRESENTATION_ITEM('m',LENGTH_MEASURE(2.),$);")
    expect(measure.number('measure_with_unit.value_component')).toBe(2)
  })

  test('is where the schema says, if there is one', () => {
    const text = `SCHEMA test; ENTITY tagged; tag : STRING; END_ENTITY; ENTITY group; name : STRING; END_ENTITY;
      ENTITY tagged_group SUBTYPE OF (tagged, group); END_ENTITY; END_SCHEMA;`
    const group = firstOf("#1=TAGGED_GROUP('t','n');", loadSchemas([{ file: 'test.exp', text }]).schemas[0])
    expect([group.text('group.name'), group.is('group')]).toEqual(['n', true])
  })

  test('that is missing is named in the fault', () => {
    expect(() => firstOf("#1=CIRCLE('c',$);").number('circle.radius')).toThrow('#1 (circle) has no number for radius')
  })
})

describe('the kind of a file', () => {
  const d = new Drawing()
  d.product([d.block()])
  const step = d.build().file
  const treeOf = (file) =>
    new FileBrowser(file, null).getTreeRows({ tree: 'structure', parent: null, offset: 0, limit: 9 }).items

  function typedAndUndone(file, record) {
    const { end } = file.spanOf(file.rowCount - 1)
    const typed = file.edited({ start: end, end, bytes: bytesOf(record) })
    return [typed, typed.edited({ start: end, end: end + record.length, bytes: bytesOf('') })]
  }

  test('stays STEP while one IFC record is typed and undone', () => {
    expect(treeOf(step)).toHaveLength(1)
    for (const file of typedAndUndone(step, '#900=IFCDIRECTION((0.,1.));')) {
      expect([isIfc(file), treeOf(file)]).toEqual([false, treeOf(step)])
    }
  })

  test('stays IFC while a record of a plant is typed and undone', () => {
    for (const file of typedAndUndone(new IfcFile().read(), "#900=PLANT('','',$,());")) {
      expect([isIfc(file), isPlant(file)]).toEqual([true, false])
    }
  })

  test('is a plant only for as long as it holds one', () => {
    expect(typedAndUndone(step, "#900=PLANT('','',$,());").map(isPlant)).toEqual([true, false])
  })
})
