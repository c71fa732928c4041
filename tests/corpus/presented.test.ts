import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { findInScene } from '@shared/geometry/find-in-scene'
import { instancesOf } from '@shared/model/instance'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { measureScene } from '@shared/geometry/mesh/measure'
import { boxOf } from '../support/geometry'

describeCorpus('what is shown of more than shapes', () => {
  test('the elements of a beam fill its box', () => {
    const { scene } = buildScene(readExchangeFile(corpusBytes('step', 'ATS4-out.stp')))
    const box = boxOf(scene)
    const [x, y, z] = [0, 1, 2].map((axis) => box[axis + 3] - box[axis])
    const { volume } = measureScene(scene)
    expect(volume / (x * y * z)).toBeCloseTo(1, 3)
  })

  test.each(['nist-ctc01-ap242.stp', 'nist-ctc02-ap242e2.stp'])(
    'the tolerances of %s lead to annotations and to the model',
    (name) => {
      const file = readExchangeFile(corpusBytes('step', name))
      const { scene } = buildScene(file, { aids: true })
      const tolerances = instancesOf(file, /^(position|flatness|perpendicularity)_tolerance$/)
      expect(tolerances.length).toBeGreaterThan(0)
      for (const { id } of tolerances) {
        const aids = findInScene(file, scene, id).occurrences.map((at) => scene.occurrences[at].aid ?? 'model')
        expect(new Set(aids), `#${id}`).toEqual(new Set(['annotation', 'model']))
      }
    },
  )
})
