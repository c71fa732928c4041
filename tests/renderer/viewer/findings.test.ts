import { HOME_DIRECTION } from '@renderer/viewer/camera/standard-views'
import { bestSide } from '@renderer/viewer/findings/best-side'
import { closeUpOf, siteOf } from '@renderer/viewer/findings/site'
import { buildScene } from '@shared/geometry/build-scene'
import { Vector3 } from 'three'
import { expect, test } from 'vitest'
import { BrepDrawing } from '../../support/brep'
import { readRecords } from '../../support/exchange'

const d = new BrepDrawing()
d.shape([d.solid(...d.cube(10))])
const { scene } = buildScene(readRecords(d.records.join('\n')))
const home = new Vector3(...HOME_DIRECTION).normalize()
const onFace = (face) => siteOf({ marks: { occurrences: [0], faces: [face], lines: [] } }, scene)

test('the camera keeps its side for a face that it sees, and goes round for one that it does not', () => {
  const [bottom, top] = [onFace(0), onFace(1)]
  expect(top.lines).toHaveLength(8)
  expect(bestSide(top, scene, home)).toBe(home)
  expect(bestSide(bottom, scene, home).z).toBeLessThan(0)
})

test('a tiny gap is shown with enough of its part to tell where it is', () => {
  const marks = { occurrences: [0], faces: [], lines: [0, 0, 0, 0, 0, 1e-4] }
  const closeUp = closeUpOf(siteOf({ point: [0, 0, 0], marks }, scene))
  expect(closeUp.getSize(new Vector3()).x).toBeCloseTo(3)
  expect(closeUp.getCenter(new Vector3()).length()).toBeLessThan(1e-3)
})

test('marks that belong to another scene have no place in this one', () => {
  expect(siteOf({ marks: { occurrences: [7], faces: [99], lines: [] } }, scene)).toBeNull()
  expect(siteOf({}, scene)).toBeNull()
})
