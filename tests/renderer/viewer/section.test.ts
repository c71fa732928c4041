import { Box3, Plane, Triangle, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { plainLook } from '@renderer/viewer/looks/look'
import { cutFaces } from '@renderer/viewer/section/cut-faces'
import { loopsOf } from '@renderer/viewer/section/outlines'
import { planeOf, sectionAcross, travelOf } from '@renderer/viewer/section/section'
import { drawnBrep } from '../../support/brep'
import { drawn, FINE } from '../../support/geometry'

function cutArea({ scene }, normal, offset, look = plainLook(0)) {
  const cuts = cutFaces(
    scene,
    scene.occurrences.map(() => look),
    new Plane(new Vector3(...normal).normalize(), -offset),
  )
  let area = 0
  for (const { positions } of cuts.map(({ shape }) => shape))
    for (let at = 0; at < positions.length; at += 9)
      area += new Triangle(...[0, 3, 6].map((corner) => new Vector3().fromArray(positions, at + corner))).getArea()
  return area
}

test('a cube cut across its diagonal shows a hexagon, unless it is hidden or missed', () => {
  const cube = drawnBrep((d) => d.solid(...d.cube(2)))
  expect(cutArea(cube, [1, 1, 1], Math.sqrt(3))).toBeCloseTo(3 * Math.sqrt(3), 4)
  expect(cutArea(cube, [1, 0, 0], 1, { ...plainLook(0), hidden: true })).toBe(0)
  expect(cutArea(cube, [1, 0, 0], 3)).toBe(0)
})

test('a torus shows a ring with its hole open, or two discs, also through the corners of its mesh', () => {
  const torus = drawn((d) => d.item('torus', d.axis(), 5, 1), { tolerance: FINE })
  expect(cutArea(torus, [0, 0, 1], 0)).toBeCloseTo(20 * Math.PI, 1)
  expect(cutArea(torus, [0, -1, 0], 0)).toBeCloseTo(2 * Math.PI, 1)
})

test('an outline is closed over a crack, but not over a missing face', () => {
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ].map(([x, y]) => new Vector3(x, y, 0))
  const square = corners.map((from, at) => ({ from, to: corners[(at + 1) % 4].clone().addScalar(1e-4) }))
  expect(loopsOf(square, 0.01)).toEqual([corners])
  expect(loopsOf(square.slice(1), 0.01)).toEqual([])
})

test('a new section is in the middle, and cuts away the side of the viewer', () => {
  const bounds = new Box3(new Vector3(10, 0, 0), new Vector3(30, 1, 1))
  const section = sectionAcross('X', bounds, new Vector3(-1, 0, 0))
  expect(travelOf(section, bounds)).toEqual([10, 30])
  expect(planeOf(section, bounds).distanceToPoint(new Vector3(15, 0, 0))).toBeCloseTo(5)
})
