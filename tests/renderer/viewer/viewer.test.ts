import { Box3, MathUtils, PerspectiveCamera, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { batchScene } from '@renderer/viewer/drawing/batches'
import { occurrenceBoxes } from '@renderer/viewer/scene/bounds'
import { framing } from '@renderer/viewer/camera/framing'
import { Projection } from '@renderer/viewer/camera/projection'
import { sketchOf } from '@renderer/viewer/drawing/sketch'
import { plainLook } from '@renderer/viewer/looks/look'
import { placementTable } from '@renderer/viewer/drawing/tables'
import { wallsOf } from '@renderer/viewer/looks/walls'
import { drawn } from '../../support/geometry'

test('a thousand different shapes are merged, and a much used one is instanced', () => {
  const { scene, triangles } = drawn((d) => {
    const ring = d.shape([d.item('torus', d.axis(), 5, 1)])
    const rings = Array.from({ length: 50 }, () => d.mapped(ring, d.placement()))
    return [...Array.from({ length: 1000 }, () => d.block()), ...rings]
  })
  const batches = batchScene(scene)
  expect(batches.map(({ kind }) => kind)).toEqual(['faces', 'faces', 'edges'])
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

test('an orthographic view is fitted to the outline, however deep the box is', () => {
  const box = new Box3(new Vector3(0, 0, -500), new Vector3(10, 20, 500))
  const { target, distance } = framing(new PerspectiveCamera(30, 1), [box], true)
  expect(target.toArray()).toEqual([5, 10, 0])
  expect(distance * Math.tan(MathUtils.degToRad(15))).toBeCloseTo(11.5)
})

test('a pixel and a depth lead back to the point, and a line is cut off at the camera', () => {
  const camera = new PerspectiveCamera(30, 2, 1, 100)
  camera.position.set(1e9, 0, 50)
  camera.updateMatrixWorld()
  const projection = new Projection(camera, 400, 200)
  const [point, behind] = [new Vector3(1e9 + 3, 4, 10), new Vector3(1e9, 0, 60)]
  expect(projection.pointAt(projection.pixelOf(point), 40).distanceTo(point)).toBeLessThan(1e-6)
  expect(projection.pixelOf(behind)).toBeNull()
  expect(projection.segmentOf(point, behind)[1].x).toBeGreaterThan(projection.pixelOf(point).x)
})

test('a place far from the origin keeps its micrometres in two single-precision halves', () => {
  const { scene } = drawn((d) => d.block([2, 2, 2], [5_000_000_000.123, 0, 0]))
  const { data } = placementTable(scene).image
  expect(data[3] + data[12]).toBeCloseTo(5_000_000_001.123, 4)
})

test('walls are seen through, but floors, steelwork and equipment are not', () => {
  const sizes = { floor: [100, 100, 2], wall: [100, 2, 60], post: [2, 2, 60], tank: [50, 50, 50] }
  const { scene } = drawn((d) => Object.values(sizes).map((size) => d.block(size)))
  scene.occurrences.forEach((each, at) => (each.role = at === 3 ? 'equipment' : 'structure'))
  expect(wallsOf(scene, occurrenceBoxes(scene))).toEqual([1])
})

test('a sketch draws what looks large, and has a dot for each other occurrence', () => {
  const { scene } = drawn((d) => [d.block([50, 50, 50]), d.block(), d.block([50, 50, 50], [9000, 0, 0])])
  const camera = new PerspectiveCamera(30, 1, 1, 1e5)
  camera.position.set(0, 0, 2000)
  camera.updateMatrixWorld()
  const looks = scene.occurrences.map(() => plainLook(0))
  const batches = sketchOf(scene, looks, new Projection(camera, 500, 500), 'moving')
  const held = batches.map(({ kind, geometry }) => [kind, [...new Set(geometry.getAttribute('occurrence').array)]])
  expect(Object.fromEntries(held)).toEqual({ faces: [0], edges: [0], dots: [1, 2] })
})
