import { expect, test } from 'vitest'
import { Instances } from '@shared/browse/instances'
import { compare } from '@shared/compare/compare'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { renumbered } from '../support/shuffle'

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
