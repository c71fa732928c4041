import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readPmi } from '@shared/pmi/read-pmi'
import { expect, test } from 'vitest'
import { corpusBytes, describeCorpus } from '../support/corpus'

function pmiOf(name) {
  const file = readExchangeFile(corpusBytes('step', name))
  return { file, all: readPmi(file) }
}

describeCorpus('semantic PMI', () => {
  // The figures are those that the file's own graphic annotations show.
  test('of nist-ctc01 is what its drawing says', () => {
    const { all } = pmiOf('nist-ctc01-ap242.stp')
    const lines = all
      .filter(({ value, category }) => value !== undefined || category === 'datum')
      .map(({ kind, value, tolerance, datums = [] }) => [kind, value, tolerance, ...datums].filter(Boolean).join(' '))
    expect(lines.sort()).toEqual([
      'angle 60 ±0.5',
      'datum A',
      'datum B',
      'datum C',
      'diameter 20 +0.05 / −0.1',
      'diameter 20 +0.1 / −0.05',
      'diameter 25 ±0.15',
      'diameter 35 +0.2 / 0',
      'diameter 35 0 / −0.2',
      'diameter 35 34.8 to 35.2',
      'diameter 35 34.8 to 35.2',
      'flatness 0.2',
      'perpendicularity 1.5 A',
      'position 0.75 A B C',
      'position 0.75 A B C',
      'surface profile 0.5 A',
      'surface profile 1.25 A B C',
    ])
  })

  test('of nist-ctc01 leads to faces, every item of it', () => {
    const { file, all } = pmiOf('nist-ctc01-ap242.stp')
    const { scene } = buildScene(file, { aids: true })
    const hasFaces = ({ instance }) =>
      findInScene(file, scene, instance.id).parts?.some(({ faces }) => faces.length > 0)
    expect(all).toHaveLength(21)
    expect(all.filter((pmi) => !hasFaces(pmi))).toEqual([])
  })
})
