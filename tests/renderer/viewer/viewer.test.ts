import { Box3, PerspectiveCamera, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { batchScene } from '@renderer/viewer/batches'
import { occurrenceBoxes } from '@renderer/viewer/bounds'
import { instanceToSelect } from '@renderer/viewer/clicks'
import { framing } from '@renderer/viewer/framing'
import { wallsOf } from '@renderer/viewer/walls'
import { Drawing, drawn, idOf } from '../../support/geometry'

test('a thousand different shapes are merged, and a much used one is instanced', () => {
  const { scene, triangles } = drawn((d) => {
    const ring = d.shape([d.item('torus', d.axis(), 5, 1)])
    const rings = Array.from({ length: 50 }, () => d.mapped(ring, d.placement()))
    return [...Array.from({ length: 1000 }, () => d.block()), ...rings]
  })
  const batches = batchScene(scene)
  expect(batches.map(({ part }) => part)).toEqual(['faces', 'faces', 'edges'])
  const [instanced, merged] = batches.map(({ geometry }) => geometry)
  expect(instanced.getAttribute('occurrence').count).toBe(50)
  expect(50 * instanced.index.count + merged.index.count).toBe(3 * triangles)
  expect(merged.getAttribute('occurrence').getX(merged.index.getX(merged.index.count - 1))).toBe(999)
})

test.each([0.4, 1, 3])('a fitted box fills a view of aspect %s and stays inside it', (aspect) => {
  const camera = new PerspectiveCamera(30, aspect)
  camera.lookAt(1, 2, -1)
  const { target, distance } = framing(camera, [new Box3(new Vector3(10, 0, 0), new Vector3(30, 5, 2))])
  camera.position.copy(target).addScaledVector(camera.getWorldDirection(new Vector3()), -distance)
  camera.updateMatrixWorld()
  const corners = [10, 30].flatMap((x) =>
    [0, 5].flatMap((y) => [0, 2].map((z) => new Vector3(x, y, z).project(camera))),
  )
  const reach = Math.max(...corners.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]))
  expect(reach).toBeGreaterThan(0.85)
  expect(reach).toBeLessThan(0.95)
})

test('a click selects the product and then its solid, or the solid of a lone product', () => {
  const d = new Drawing()
  const block = d.block()
  const [solid, product] = [block, d.product([block]).definition].map(idOf)
  expect(instanceToSelect(d.build().scene, 0, null, false)).toBe(solid)
  d.product([d.block()])
  const { scene } = d.build()
  expect(instanceToSelect(scene, 0, null, false)).toBe(product)
  expect(instanceToSelect(scene, 0, product, false)).toBe(solid)
  expect(instanceToSelect(scene, 0, null, true)).toBe(solid)
})

test('walls are seen through, but floors, steelwork and equipment are not', () => {
  const sizes = { floor: [100, 100, 2], wall: [100, 2, 60], post: [2, 2, 60], tank: [50, 50, 50] }
  const { scene } = drawn((d) => Object.values(sizes).map((size) => d.block(size)))
  scene.occurrences.forEach((each, at) => (each.role = at === 3 ? 'equipment' : 'structure'))
  expect(wallsOf(scene, occurrenceBoxes(scene))).toEqual([1])
})
