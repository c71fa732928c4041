import { beforeAll, expect, test } from 'vitest'
import { getOrAdd } from '@shared/common/get-or-add'
import { buildScene } from '@shared/geometry/build-scene'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { measureScene } from '@shared/geometry/mesh/measure'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { folderTreeOf } from '@main/disk/folder-tree'
import { readSource } from '@main/disk/read-source'
import { corpusPath, describeCorpus, expectations } from '../support/corpus'
import { boxOf, FLAWLESS, flawsOf } from '../support/geometry'

const read = (file) => readExchangeFile(readSource(corpusPath('step', file)).bytes)
const builds = new Map()
/** Several tests look at the same plain build. */
const built = (file, options?) =>
  options ? buildScene(read(file), options) : getOrAdd(builds, file, () => buildScene(read(file)))
const FOOT = 304.8
const LIMITS = { area: 0.01, volume: 0.02, curveLength: 0.01 }
/**
 * Where the corpus's figure, which is OCCT's, is against the standard. Here OCCT follows a relationship from the analysis
 * product's shape to the design's, and so counts the design's one solid for both products. The test below shows that.
 */
const CORRECTED = { 'ap209e1-analysis.stp': { volume: 1_404_252_500 } }

describeCorpus('geometry', () => {
  beforeAll(() => loadLibrariesFor(read('theorem-csg.stp')))

  test.each(expectations('step'))('$file has its figures, and says what is not drawn', ({ file, box, ...figures }) => {
    const { scene, findings, failedFaces } = built(file)
    for (const { first } of scene.notDrawn) expect(findings.map(({ instance }) => instance)).toContain(first)
    expect(findings.filter(({ code }) => code === 'meshing-failed')).toEqual([])
    const measures = measureScene(scene)
    for (const [name, limit] of Object.entries(LIMITS)) {
      if (figures[name] === undefined) continue
      const expected = CORRECTED[file]?.[name] ?? figures[name]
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
    'cascade-conics.stp',
  ])('the solids of %s are closed', (file) => {
    const solids = built(file).scene.shapes.filter(({ kind }) => kind === 'solid')
    expect(solids.length).toBeGreaterThan(0)
    expect(solids.filter((shape) => flawsOf(shape).openEdges > 0).map(({ instance }) => instance)).toEqual([])
  })

  test('the one solid of the AP209 file is the shape of its design alone', () => {
    const { shapes, occurrences } = built('ap209e1-analysis.stp').scene
    const solids = occurrences.filter(({ shape }) => shapes[shape].kind === 'solid')
    expect(solids.map(({ shape, product }) => [shapes[shape].instance, product])).toEqual([[2542, 4366]])
  })

  test('an assembly spread over files is the sum of its parts', () => {
    const root = 'external-references/s1-c5-214.stp'
    const { scene, findings } = built(root, { folder: folderTreeOf(corpusPath('step', root)) })
    expect(findings).toEqual([])
    const counts = {
      FOOT_BACK_000: 2,
      FOOT_FRONT_000: 2,
      HEAD_BACK: 1,
      HEAD_FRONT: 1,
      MAINBODY_BACK: 1,
      MAINBODY_FRONT: 1,
      TAIL_MIDDLE_PART: 1,
      TAIL_TURBINE: 2,
    }
    const volumes = Object.entries(counts).map(
      ([name, count]) => count * measureScene(built(`external-references/${name}.stp`).scene).volume,
    )
    expect(measureScene(scene).volume).toBeCloseTo(volumes.reduce((a, b) => a + b))
    expect(new Set(scene.occurrences.map(({ product }) => product))).toEqual(new Set([30, 70, 110, 150]))
    expect(new Set(scene.shapes.flatMap(({ faceInstances }) => [...faceInstances]))).toEqual(
      new Set([33, 73, 113, 153]),
    )
  })

  test.each([
    ['nist-ctc01-ap242.stp', 23, 0],
    ['nist-ftc06-ap242e2.stp', 67, 22],
    ['creo-ap242-pmi.stp', 29, 6],
  ])('%s has all its aids, and measures the same', (file, annotations, construction) => {
    const { scene, findings } = built(file, { aids: true })
    const count = (kind) => scene.occurrences.filter(({ aid }) => aid === kind).length
    expect([count('annotation'), count('construction'), findings]).toEqual([annotations, construction, []])
    expect(measureScene(scene)).toEqual(measureScene(built(file).scene))
  })

  test('the products of a circuit board are drawn with their curves', () => {
    const { scene, findings } = built('ap210e1-mentor-board.stp')
    expect(findings).toEqual([])
    expect(scene.occurrences.some(({ product }) => product !== null)).toBe(true)
    expect(measureScene(scene).curveLength).toBeGreaterThan(0)
  })

  test('a history without its result is drawn but for its two fillets', () => {
    const { scene, findings } = built('theorem-csg.stp')
    expect(findings.map(({ instance }) => instance)).toEqual([125, 144])
    expect(scene.shapes.filter(({ kind }) => kind === 'solid').map(flawsOf)).toEqual([FLAWLESS])
  })

  test.each(['ideas-csg-history.stp', 'ATS4-out.stp'])('what only describes the shape of %s is mentioned', (file) => {
    const { findings, failedFaces } = built(file)
    expect(failedFaces).toBe(0)
    expect(findings).toContainEqual(expect.objectContaining({ code: 'not-a-shape', severity: 'info' }))
  })

  test('a package that is its own shape has its body and both terminals', () => {
    const { shapes, occurrences } = built('ap210-package-gdt.p21').scene
    const placed = occurrences.map(({ shape }) => shapes[shape]).filter(({ kind }) => kind === 'solid')
    expect(placed.map(({ instance }) => instance)).toEqual([567, 995, 995])
  })

  test('the plant is closed solids, but for one pipe of negative length', () => {
    const { scene, findings } = built('ap227-plant-piping.stp')
    expect(findings).toMatchObject([{ code: 'cones-reversed' }, { instance: 8929, code: 'bad-geometry' }])
    expect(scene.occurrences).toHaveLength(864)
    for (const shape of scene.shapes) expect(flawsOf(shape), `#${shape.instance}`).toEqual(FLAWLESS)

    // Its piping fills the span of its connect points, in the feet that it declares.
    const piping = scene.occurrences.filter(({ role }) => role === 'pipe' || role === 'fitting')
    const box = boxOf({ ...scene, occurrences: piping }).map((value) => value / FOOT)
    const connectPoints = [600, -4000, -133, 8980, 3600, 5757]
    box.forEach((value, at) => expect(Math.abs(value - connectPoints[at])).toBeLessThan(200))
  })
})
