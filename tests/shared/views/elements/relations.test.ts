import { describe, expect, test } from 'vitest'
import { difference, edited, shown, valves, works } from './support'

const [MATERIAL, TYPE] = [{ kind: 'material' }, { kind: 'type' }]
const attribute = (name) => ({ kind: 'attribute', name })

describe('materials', () => {
  const file = works(`${valves(11, 12, 13)}
#20=IFCMATERIAL('Brass',$,$);
#21=IFCRELASSOCIATESMATERIAL('a',$,$,$,(#11,#12),#20);
#22=IFCMATERIAL('Steel',$,$);
#23=IFCRELASSOCIATESMATERIAL('b',$,$,$,(#13),#22);
#24=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('S235'),$);
#25=IFCMATERIALPROPERTIES('Data',$,(#24),#22);`)

  test('one that the file has is used again', () => {
    expect(difference(file, [[11, MATERIAL, 'Steel']])).toEqual([
      "#21=IFCRELASSOCIATESMATERIAL('a',$,$,$,(#12),#20);",
      "#23=IFCRELASSOCIATESMATERIAL('b',$,$,$,(#13,#11),#22);",
    ])
  })

  test('one that nothing has any more goes, with what describes it', () => {
    expect(difference(file, [[13, MATERIAL, 'PVC']])).toEqual([
      ...['-#22', '-#23', '-#24', '-#25'],
      "#26=IFCMATERIAL('PVC',$,$);",
      '#27=IFCRELASSOCIATESMATERIAL(G,$,$,$,(#13),#26);',
    ])
  })

  test('two can be swapped', () => {
    const after = edited(file, [
      [11, MATERIAL, 'Steel'],
      [12, MATERIAL, 'Steel'],
      [13, MATERIAL, 'Brass'],
    ])
    expect([11, 12, 13].map((id) => shown(after, id, MATERIAL))).toEqual(['Steel', 'Steel', 'Brass'])
    expect(after.rowCount).toBe(file.rowCount)
  })

  test('a project can have none', () => {
    expect(() => edited(file, [[1, MATERIAL, 'Steel']])).toThrow('An IfcProject cannot have a material.')
  })
})

test('a classification changes in its own system only', () => {
  const field = { kind: 'classification', system: 'Uniclass' }
  const other = { kind: 'classification', system: 'Ours' }
  const file = edited(works(valves(11, 12)), [
    [11, field, 'Pr_65'],
    [11, other, 'V'],
  ])
  expect(difference(file, [[12, field, 'Pr_65']])).toEqual([
    '#17=IFCRELASSOCIATESCLASSIFICATION(G,$,$,$,(#11,#12),#14);',
  ])
  expect(difference(file, [[11, field, 'Pr_70']])).toEqual([
    ...['-#14', '-#17'],
    "#19=IFCCLASSIFICATIONREFERENCE($,'Pr_70',$,#13,$,$);",
    '#20=IFCRELASSOCIATESCLASSIFICATION(G,$,$,$,(#11),#19);',
  ])
  expect(difference(file, [[11, field, '']])).toEqual(['-#13', '-#14', '-#17'])
})

describe('types and attributes', () => {
  const file = works(`${valves(11)}
#12=IFCVALVE('w',$,'W',$,$,$,$,$,.CHECK.);
#20=IFCVALVETYPE('t',$,'Swing',$,$,$,$,$,$,.CHECK.);
#21=IFCRELDEFINESBYTYPE('r',$,$,$,(#11),#20);
#22=IFCPUMPTYPE('u',$,'Pump',$,$,$,$,$,$,.NOTDEFINED.);`)

  test('an occurrence joins the relationship of its type, and leaves it the predefined type', () => {
    expect(difference(file, [[12, TYPE, 'Swing']])).toEqual([
      "#12=IFCVALVE('w',$,'W',$,$,$,$,$,$);",
      "#21=IFCRELDEFINESBYTYPE('r',$,$,$,(#11,#12),#20);",
    ])
  })

  test('a new name makes a type of the right entity', () => {
    expect(difference(file, [[11, TYPE, 'Ball']])).toEqual([
      '-#21',
      "#23=IFCVALVETYPE(G,$,'Ball',$,$,$,$,$,$,.NOTDEFINED.);",
      '#24=IFCRELDEFINESBYTYPE(G,$,$,$,(#11),#23);',
    ])
  })

  test('an attribute is set in its place', () => {
    const values = [
      [12, attribute('tag'), 'V-2'],
      [12, attribute('PredefinedType'), 'mixing'],
      [12, attribute('Name'), ''],
    ]
    expect(difference(file, values)).toEqual(["#12=IFCVALVE('w',$,$,$,$,$,$,'V-2',.MIXING.);"])
  })

  test.each([
    [11, TYPE, 'Pump', 'is an IfcPumpType, and this element needs an IfcValveType'],
    [11, attribute('PredefinedType'), 'MIXING', 'Its type says CHECK'],
    [12, attribute('PredefinedType'), 'USERDEFINED', 'must have an ObjectType'],
    [12, attribute('LongName'), 'x', 'An IfcValve has no LongName'],
    [12, attribute('ObjectPlacement'), 'x', 'no plain value'],
    [20, attribute('Name'), '', 'must have a Name'],
    [3, attribute('Name'), 'x', '#3 is no object or type'],
    [99, attribute('Name'), 'x', '#99 is not in the file'],
  ])('#%i refuses %o', (id, field, text, reason) => expect(() => edited(file, [[id, field, text]])).toThrow(reason))
})
