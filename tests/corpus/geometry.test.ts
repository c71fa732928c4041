import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readSource } from '@main/workspace/read-source'
import { corpusPath, describeCorpus, expectations } from '../support/corpus'
import { boxOf, FLAWLESS, flawsOf } from '../support/geometry'

const built = (file) => buildScene(readExchangeFile(readSource(corpusPath('step', file)).bytes))
const FOOT = 304.8

describeCorpus('geometry', () => {
  test.each(expectations('step'))('$file is drawn, or says what is not', ({ file, area, volume, curveLength }) => {
    const { scene, findings } = built(file)
    if (area || volume) expect(scene.occurrences.length + scene.notDrawn.length).toBeGreaterThan(0)
    if (curveLength) expect(Math.abs(measureScene(scene).curveLength / curveLength - 1)).toBeLessThan(0.01)
    for (const { first } of scene.notDrawn) expect(findings.map(({ instance }) => instance)).toContain(first)
  })

  test('the plant is closed solids, but for one pipe of negative length', () => {
    const { scene, findings } = built('ap227-plant-piping.stp')
    expect(findings).toMatchObject([{ instance: 8929, code: 'bad-geometry' }])
    expect(scene.occurrences).toHaveLength(864)
    for (const shape of scene.shapes) expect(flawsOf(shape), `#${shape.instance}`).toEqual(FLAWLESS)

    // Its piping fills the span of its connect points, in the feet that it declares.
    const piping = scene.occurrences.filter(({ role }) => role === 'pipe' || role === 'fitting')
    const box = boxOf({ ...scene, occurrences: piping }).map((value) => value / FOOT)
    const connectPoints = [600, -4000, -133, 8980, 3600, 5757]
    box.forEach((value, at) => expect(Math.abs(value - connectPoints[at])).toBeLessThan(200))
  })
})
