import { expect, test } from 'vitest'
import { Instances } from '@shared/model/instances'
import { compare } from '@shared/model/compare/compare'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { renumbered, withEditedValues } from '../support/shuffle'

const RADIUS = /(?<=CIRCLE(?:PROFILEDEF)? ?\([^;]*, ?)\d+\.[\dE+-]*(?= ?\) ?;)/

describeCorpus('a file against a renumbered, shuffled copy', () => {
  test.each([
    'step/proe-pump-casing.stp',
    'step/nist-ctc01-ap242.stp',
    'step/ap227-plant-piping.stp',
    'ifc-piping/revit-mep-ifc2x3.ifc',
  ])('%s gives no difference, and with one radius changed, exactly that', (name) => {
    const file = readExchangeFile(corpusBytes(name))
    const against = ({ copy }) => compare(new Instances(file, null), new Instances(copy, null))
    expect(against(renumbered(file, 1))).toMatchObject({ added: [], removed: [], changed: [] })

    let edited
    const changeOne = (text, id) =>
      edited === undefined && RADIUS.test(text) ? ((edited = id), text.replace(RADIUS, '123.25')) : text
    expect(against(renumbered(file, 2, changeOne))).toMatchObject({
      added: [],
      removed: [],
      changed: [{ before: { id: edited }, attributes: [{ after: '123.25' }] }],
    })
  })
})

describeCorpus('a file against a copy that was edited in place', () => {
  const listed = (file, copy) => {
    const { added, removed, changed } = compare(new Instances(file, null), new Instances(copy, null))
    expect([added, removed]).toEqual([[], []])
    return changed
  }
  const changesAfter = (name, edit) => {
    const text = Buffer.from(corpusBytes(name)).toString('latin1')
    const [file, copy] = [text, edit(text)].map((each) => readExchangeFile(Buffer.from(each, 'latin1')))
    return listed(file, copy).map(({ id, before, attributes: [value] }) => [before.id, id, value.before, value.after])
  }

  test('three edits of instances that have twins', () => {
    const edit = (text) =>
      text.replace(/^(#(?:5590|6030)=[^;]*?\()6\.(?=,)/gm, '$17.').replace(/^(#6050=[^;]*,)1\./m, '$12.')
    expect(changesAfter('step/io1-cm-214.stp', edit)).toEqual([
      [5590, 5590, '(6.,-32.4759526419164,-22.2500000000001)', '(7.,-32.4759526419164,-22.2500000000001)'],
      [6030, 6030, '(6.,-3.03108891324565,39.25)', '(7.,-3.03108891324565,39.25)'],
      [6050, 6050, '1.', '2.'],
    ])
  })

  test('two points whose coordinates are swapped', () => {
    const coordinates = (id) => new RegExp(`(?<=^#${id} = CARTESIAN_POINT\\('',)\\([^)]*\\)`, 'm')
    const edit = (text) =>
      text
        .replace(coordinates(16), coordinates(20).exec(text)[0])
        .replace(coordinates(20), coordinates(16).exec(text)[0])
    expect(changesAfter('step/as1-oc-214.stp', edit)).toEqual([
      [16, 16, '(-10.,75.,60.)', '(5.,125.,20.)'],
      [20, 20, '(5.,125.,20.)', '(-10.,75.,60.)'],
    ])
  })

  test.each(['step/io1-cm-214.stp', 'step/as1-oc-214.stp'])('random edits of %s are listed exactly', (name) => {
    const file = readExchangeFile(corpusBytes(name))
    for (const count of [3, 30, 300]) {
      const { copy, ids } = withEditedValues(file, count, count)
      expect(listed(file, copy).map(({ id, before }) => [before.id, id])).toEqual(ids.map((id) => [id, id]))
    }
  })
})
