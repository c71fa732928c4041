import { describe, expect, test } from 'vitest'
import { FileBrowser } from '@shared/views/browse/browser'
import { Instances } from '@shared/model/instances'
import { findingsOf } from '@shared/audit/fixes/trial'
import { previewDeletion } from '@shared/views/forms/deletion'
import { emptyFile } from '@shared/common/empty-file'
import { extract } from '@shared/views/forms/extract/extract'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { exchangeText, idsOf, readText } from '../../../support/exchange'
import { schemaOf } from '../../rules/support'
import { edited, instancesOf, recordsOf, textOf } from './support'

const schema = schemaOf(`
  ENTITY node; next : OPTIONAL node; END_ENTITY;
  ENTITY valve SUBTYPE OF (node); INVERSE line : line FOR nodes; END_ENTITY;
  ENTITY line; nodes : SET [1:?] OF node; END_ENTITY;
  ENTITY label; of_node : node; END_ENTITY;
  ENTITY gauge; WHERE signed : SIZEOF(USEDIN(SELF, 'TEST.SIGNATURE.SIGNED')) > 0; END_ENTITY;
  ENTITY remark; about : gauge; END_ENTITY;
  ENTITY signature; signed : gauge; END_ENTITY;`)

const withSections = (sections, records) =>
  new Instances(readText(exchangeText(records, { level: '4;2' }).replace('DATA;', `${sections}\nDATA;`)), null)

test('a picker finds the instances of an entity and its subtypes', () => {
  const browser = new FileBrowser(instancesOf('#1=NODE($);#2=LINE((#1));#3=VALVE($);').file, schema)
  const found = (text) =>
    browser.findInstances({ entities: ['node'], text, offset: 0, limit: 9 }).items.map(({ id }) => id)
  expect([found(''), found('valve'), found('#2')]).toEqual([[1, 3], [3], []])
  const { items } = browser.findInstances({ entities: ['node'], first: [3, 2, 77], text: '', offset: 0, limit: 9 })
  expect(items.map(({ id }) => id)).toEqual([3, 1])
})

test('a new file is valid', () => {
  expect(findingsOf(readText(emptyFile('test', new Date(0))), new Validator(schema))).toEqual([])
})

describe('deleting', () => {
  const records =
    '#1=NODE(#2);\n#2=NODE(#3);\n#3=NODE($);\n#4=LINE((#1,#3));\n#5=LABEL(#1);\n#6=NODE(#1);\n#7=LINE((#1));'

  test('says first what happens to each use', () => {
    const { uses, dependants } = previewDeletion(instancesOf(records, schema), 1)
    expect(uses.map(({ user, place, effect }) => `#${user.id} ${place} ${effect}`)).toEqual([
      '#5 of_node becomes unset, but is required',
      '#7 nodes loses a member, and has too few',
      '#4 nodes loses a member',
      '#6 next becomes unset',
    ])
    expect(dependants).toEqual([{ type: 'node', count: 1 }])
  })

  test('can take along what nothing else refers to', () => {
    const file = edited(instancesOf(records), { kind: 'delete', instance: 1, withDependants: true })
    expect(recordsOf(file)).toBe('#3=NODE($);\n#4=LINE((#3));\n#5=LABEL($);\n#6=NODE($);\n#7=LINE(());')
  })

  test('takes along a cycle, but nothing that is anchored', () => {
    const instances = withSections('ANCHOR;<a>=#1;<b>=#4;ENDSEC;', '#1=A(#2,#4);#2=A(#3);#3=A(#2,#1);#4=A();')
    const file = edited(instances, { kind: 'delete', instance: 1, withDependants: true })
    expect(idsOf(file)).toEqual([4])
    expect(textOf(file)).toContain('<a>=$;<b>=#4;')
  })
})

describe('renumbering', () => {
  test('changes ids only, and leaves a dangling one dangling', () => {
    const instances = instancesOf("#30 = A('#30', #7 /* #7 */);\n#7=A((#30,#11));")
    expect(recordsOf(edited(instances, { kind: 'renumber', start: 10, selected: null }))).toBe(
      "#10 = A('#30', #11 /* #7 */);\n#11=A((#10,#12));",
    )
  })

  test('keeps anchors and the REFERENCE section right', () => {
    const instances = withSections(
      'ANCHOR;<a>=#9{tag:#5};ENDSEC;REFERENCE;#5=<b.stp#5>;@2=<b.stp#v>;ENDSEC;',
      '#9=A(#5,@2);',
    )
    expect(textOf(edited(instances, { kind: 'renumber', start: 1, selected: null }))).toContain(
      'ANCHOR;<a>=#3{tag:#1};ENDSEC;REFERENCE;#1=<b.stp#5>;@2=<b.stp#v>;ENDSEC;\nDATA;\n#3=A(#1,@2);',
    )
  })
})

describe('extracting', () => {
  const source = instancesOf(
    '#1=VALVE(#2);#2=NODE($);#3=VALVE($);#4=LINE((#1,#3));#5=GAUGE();#6=REMARK(#5);#7=SIGNATURE(#5);',
    schema,
  )
  const part = (id, required = true, from = source) =>
    extract(from, [], { instances: [id], describing: true, required })

  test('takes what an INVERSE requires, without the other members of its set', () => {
    expect([recordsOf(part(1)), part(1).newFindings]).toEqual(['#1=VALVE(#2);\n#2=NODE($);\n#4=LINE((#1));', []])
  })

  test('takes the user that a rule asks for, and no other', () => {
    expect(recordsOf(part(5))).toBe('#5=GAUGE();\n#7=SIGNATURE(#5);')
  })

  test('tells what is wrong when that is left out', () => {
    expect(part(1, false).newFindings).toEqual([expect.stringContaining('by no line')])
  })

  test('takes a product’s shape and parts, but not the assembly that it is in', () => {
    const product = (id) =>
      `#${id}=PRODUCT('','','',());#${id + 1}=PRODUCT_DEFINITION_FORMATION('','',#${id});#${id + 2}=PRODUCT_DEFINITION('','',#${id + 1},$);`
    const usage = (id, whole, piece) => `#${id}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${whole},#${piece},$);`
    const shape =
      "#50=PRODUCT_DEFINITION_SHAPE('','',#32);#51=SHAPE_DEFINITION_REPRESENTATION(#50,#52);#52=SHAPE_REPRESENTATION('',(),$);"
    const assembly = instancesOf([10, 20, 30].map(product).join('') + usage(40, 12, 22) + usage(41, 22, 32) + shape)
    expect(idsOf(readExchangeFile(part(20, true, assembly).bytes))).toEqual([20, 21, 22, 30, 31, 32, 41, 50, 51, 52])
  })

  test('keeps the anchors and outside references that it needs', () => {
    const linked = withSections('ANCHOR;<a>=#1;<b>=#2;ENDSEC;REFERENCE;#8=<x#a>;#9=<x#b>;ENDSEC;', '#1=A(#8);#2=A(#9);')
    expect(textOf(part(1, true, linked))).toContain(
      'ANCHOR;\n<a>=#1;\nENDSEC;\nREFERENCE;\n#8=<x#a>;\nENDSEC;\nDATA;\n#1=A(#8);\nENDSEC;',
    )
  })
})
