import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { overlayOf } from '@shared/geometry/scene/overlay'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { rack } from '../../support/racks'
import { Site } from '../../support/site'

const sceneOf = (text) => buildScene(readExchangeFile(new TextEncoder().encode(text))).scene

function siteScene(draw) {
  const site = new Site()
  draw(site)
  return site.drawn().scene
}

test('what has moved is in both lists, and the rest in neither', () => {
  const { earlier, removed, added } = overlayOf(sceneOf(rack(50).text), sceneOf(rack(50.1).text))
  expect(added).toEqual([{ occurrence: 3 }, { occurrence: 4 }, { occurrence: 5 }])
  expect(removed.map(({ occurrence }) => earlier.occurrences[occurrence].matrix[13])).toEqual([55, 55, 55])
})

test('ids, order and the way that a shape is written make no difference', () => {
  const before = siteScene((site) => [
    site.block('A', [0, 0, 0], [10, 10, 10]),
    site.pipe('P', [0, 0, 50], [99, 0, 50]),
  ])
  const after = siteScene((site) => [site.pipe('Q', [99, 0, 50], [0, 0, 50]), site.block('B', [0, 0, 0], [10, 10, 10])])
  expect(overlayOf(before, after)).toMatchObject({ removed: [], added: [] })
})

test('of a pipe whose bore has changed, only the bore differs', () => {
  const [before, after] = [5, 5.1].map((wall) => siteScene((site) => site.pipe('P', [0, 0, 0], [0, 0, 100], { wall })))
  const { earlier, removed, added } = overlayOf(before, after)
  const radiiOf = ({ shapes: [{ positions, triangles, faceEnds }] }, [{ faces }]) => {
    const vertices = faces.flatMap((face) => [...triangles.subarray(3 * (faceEnds[face - 1] ?? 0), 3 * faceEnds[face])])
    return [...new Set(vertices.map((at) => Math.hypot(positions[3 * at], positions[3 * at + 1]).toFixed(2)))]
  }
  expect([radiiOf(earlier, removed), radiiOf(after, added)]).toEqual([['45.00'], ['44.90']])
})

test('one shape that is turned in two ways is compared in each', () => {
  const scene = siteScene((site) => site.block('A', [0, 0, 0], [10, 20, 30]))
  const [straight] = scene.occurrences
  const at = (x, turn) => ({ ...straight, matrix: [...turn, 0, 0, 1, 0, x, 0, 0, 1] })
  const [NONE, QUARTER, HALF] = [
    [1, 0, 0, 0, 0, 1, 0, 0],
    [0, 1, 0, 0, -1, 0, 0, 0],
    [-1, 0, 0, 0, 0, -1, 0, 0],
  ]
  const earlier = { ...scene, occurrences: [at(0, NONE), at(100, NONE)] }
  const later = { ...scene, occurrences: [at(0, HALF), at(100, QUARTER)] }
  expect(overlayOf(earlier, later).added).toEqual([{ occurrence: 1 }])
})
