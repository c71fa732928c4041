import { beforeAll, expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readSource } from '@main/workspace/read-source'
import { corpusPath, describeCorpus, expectations } from '../support/corpus'
import { boxOf, FLAWLESS, flawsOf } from '../support/geometry'

const read = (file) => readExchangeFile(readSource(corpusPath('step', file)).bytes)
const built = (file) => buildScene(read(file))
const FOOT = 304.8
const LIMITS = { area: 0.01, volume: 0.02, curveLength: 0.01 }
/** Its one solid is tied to the shape of a second product, and OCCT counts it for both. */
const COUNTED_TWICE = 'ap209e1-analysis.stp'

describeCorpus('geometry', () => {
  beforeAll(() => loadLibrariesFor(read('theorem-csg.stp')))

  test.each(expectations('step'))('$file has its figures, and says what is not drawn', ({ file, box, ...figures }) => {
    const { scene, findings, failedFaces } = built(file)
    for (const { first } of scene.notDrawn) expect(findings.map(({ instance }) => instance)).toContain(first)
    expect(findings.filter(({ code }) => code === 'meshing-failed')).toEqual([])
    const measures = measureScene(scene)
    for (const [name, limit] of Object.entries(LIMITS)) {
      if (figures[name] === undefined) continue
      const expected = file === COUNTED_TWICE ? figures[name] / 2 : figures[name]
      expect(Math.abs(measures[name] / expected - 1), name).toBeLessThan(limit)
      expect(failedFaces).toBe(0)
    }
    if (!box) return
    const diagonal = Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2])
    const faces = scene.shapes.map((shape) => ({ ...shape, lines: [], points: [] }))
    const misses = boxOf({ ...scene, shapes: faces }).map((value, at) => Math.abs(value - box[at]))
    expect(Math.max(...misses) / diagonal).toBeLessThan(0.005)
  })

  test.each([
    'as1-oc-214.stp',
    'freecad-ball-valve-dn50.step',
    'nist-ctc02-ap242e2.stp',
    'catia5-nurbs-fan.stp',
    'alias-nurbs.stp',
  ])('the solids of %s are closed', (file) => {
    const solids = built(file).scene.shapes.filter(({ kind }) => kind === 'solid')
    expect(solids.length).toBeGreaterThan(0)
    expect(solids.filter((shape) => flawsOf(shape).openEdges > 0).map(({ instance }) => instance)).toEqual([])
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
