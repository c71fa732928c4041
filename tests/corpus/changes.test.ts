import { expect, test } from 'vitest'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { changesBetween, edited, sentencesBetween } from '../shared/views/changes/support'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { renumbered } from '../support/shuffle'

const textOf = (name) => corpusBytes(name).toString('latin1')

describeCorpus('changes in engineering terms', () => {
  const as1 = () => textOf('step/as1-oc-214.stp')

  test('a bracket that is moved', async () => {
    expect(
      await changesBetween(as1(), edited(as1(), ["#28 = CARTESIAN_POINT('',(175.", "#28 = CARTESIAN_POINT('',(185."])),
    ).toMatchObject({
      changes: [
        { kind: 'moved', text: 'l-bracket-assembly_2 moved 10 mm along x', figures: { translation: [10, 0, 0] } },
      ],
      unexplained: { count: 0 },
    })
  })

  test('the export of another system differs only in two colours', async () => {
    const { changes } = await changesBetween(as1(), textOf('step/as1-theorem-ug-ap203e2.stp'))
    expect(changes.map(({ kind }) => kind)).toEqual(['colour', 'colour'])
  })

  test('an export with other origins has moved only its nuts, and has longer bolts', async () => {
    const { changes } = await changesBetween(as1(), textOf('step/as1-ideas-ap203.stp'))
    const namesOf = (...kinds) =>
      changes.filter(({ kind }) => kinds.includes(kind)).map(({ text }) => /nut|bolt|plate|rod|bracket/.exec(text)[0])
    expect(namesOf('moved', 'turned')).toEqual(['nut', 'nut', 'nut'])
    expect(new Set(namesOf('feature', 'shape'))).toEqual(new Set(['bolt']))
  })

  test('an inch that is defined ten times too long scales the part', async () => {
    const part = textOf('step/catia-ap242-signed.stp')
    expect(await sentencesBetween(part, edited(part, [/\.MILLI\./g, '.CENTI.']))).toEqual([
      expect.stringMatching(/^shape of One Hole scaled by 10:/),
    ])
  })

  test('a tolerance', async () => {
    const nist = textOf('step/nist-ctc01-ap242.stp')
    expect(await sentencesBetween(nist, edited(nist, ['LENGTH_MEASURE(0.2)', 'LENGTH_MEASURE(0.25)']))).toEqual([
      expect.stringMatching(/changed from .*0\.2\b.* to .*0\.25/),
    ])
    expect(await sentencesBetween(nist, edited(nist, ['LENGTH_MEASURE(-0.2)', 'LENGTH_MEASURE(-0.3)']))).toEqual([
      'tolerance of diameter 35 mm changed from 0 / −0.2 mm to 0 / −0.3 mm',
    ])
  })

  test.each([
    'step/ap227-plant-piping.stp',
    'step/nist-ftc06-ap242e2.stp',
    'step/ap210e1-mentor-board.stp',
    'ifc-piping/revit-mep-ifc2x3.ifc',
  ])('%s, renumbered and with noise in every point, has no change', async (name) => {
    const file = readExchangeFile(corpusBytes(name))
    const noisy = (real) => (Number(real) * (1 + 1e-13)).toExponential(15).toUpperCase()
    const { copy } = renumbered(file, 1, (text) =>
      /^[^(]*CARTESIAN_?POINT/.test(text) ? text.replace(/-?\d+\.\d*(E[+-]?\d+)?/g, noisy) : text,
    )
    const { changes, changed } = await changesBetween(file, copy)
    expect(changed.length).toBeGreaterThan(100)
    expect(changes).toEqual([])
  })
})
