import { expect, test } from 'vitest'
import { back, drawnBrep } from '../../support/brep'
import { boxOf } from '../../support/geometry'

const { PI } = Math
const [O, X, Z] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 0, 1],
]
const SQUARE = [
  [O, [0, 4, 0]],
  [
    [4, 0, 0],
    [4, 4, 0],
  ],
]

const pcurve = (d, surface, flat) => d.item('pcurve', surface, d.item('definitional_representation', [flat], '$'))
const flatCircle = (d, at, radius) => d.item('circle', d.item('axis2_placement_2d', d.point(at), '$'), radius)
const trimmed = (d, surface, u1, u2, v1, v2, usense = '.T.') =>
  d.item('rectangular_trimmed_surface', surface, u1, u2, v1, v2, usense, '.T.')

test.each([
  ['a spline by itself', (d) => d.patch(SQUARE), 16],
  ['a trimmed plane', (d) => trimmed(d, d.plane(O, Z), 1, 3, 0, 5), 10],
  ['a trimmed cylinder', (d) => trimmed(d, d.surface('cylindrical_surface', 2), 0, PI / 2, 0, 5), 5 * PI],
  [
    'a cylinder trimmed the other way round',
    (d) => trimmed(d, d.surface('cylindrical_surface', 2), 0, PI / 2, 0, 5, '.F.'),
    15 * PI,
  ],
  ['a whole sphere', (d) => d.surface('spherical_surface', 2), 16 * PI],
  [
    'a plane bounded by curves',
    (d) => d.area(d.polyline(O, [4, 0, 0], [4, 4, 0], [0, 4, 0], O), d.item('circle', d.placement([2, 2, 0]), 1)),
    16 - PI,
  ],
  [
    'a spline with an implicit outline, and a pcurve for a hole',
    (d) => {
      const surface = d.patch(SQUARE)
      return d.item(
        'curve_bounded_surface',
        surface,
        [d.composite([pcurve(d, surface, flatCircle(d, [0.5, 0.5], 0.25))])],
        '.T.',
      )
    },
    16 - PI,
  ],
  [
    'a cylinder with a window across the place where its parameter starts',
    (d) => {
      const corner = (angle, z) => [2 * Math.cos(angle), 2 * Math.sin(angle), z]
      const [a, b, c, e] = [corner(-1, 1), corner(1, 1), corner(1, 3), corner(-1, 3)]
      const window = [d.straight(a, e), d.arc([0, 0, 3], Z, e, c), d.straight(c, b), back(d.arc(Z, Z, a, b))]
      return d.face(d.surface('cylindrical_surface', 2), [
        window,
        [d.arc(O, Z, [2, 0, 0])],
        [back(d.arc([0, 0, 5], Z, [2, 0, 5]))],
      ])
    },
    20 * PI - 8,
  ],
  ['an open shell', (d) => d.item('shell_based_surface_model', [d.item('open_shell', d.cube(2).slice(1))]), 20],
])('%s has its area, and no volume', (_, draw, expected) => {
  const { findings, area, volume, curveLength } = drawnBrep(draw)
  expect([findings, volume, curveLength]).toEqual([[], 0, 0])
  expect(Math.abs(area / expected - 1)).toBeLessThan(0.01)
})

test('a plane has no bounds to be drawn within', () => {
  expect(drawnBrep((d) => d.plane(O, Z)).findings[0].message).toBe('This plane is not drawn: it has no bounds.')
})

test.each([
  ['an offset in 2D', (d) => d.item('offset_curve_2d', flatCircle(d, [0, 0], 3), 1, '.F.'), 4 * PI],
  [
    'an offset in 3D',
    (d) => d.item('offset_curve_3d', d.item('circle', d.placement(), 3), -1, '.F.', d.direction(Z)),
    8 * PI,
  ],
  [
    'a replica',
    (d) =>
      d.item(
        'curve_replica',
        d.polyline(O, X),
        d.item('cartesian_transformation_operator_3d', '$', '$', d.point(Z), 3, '$'),
      ),
    3,
  ],
  [
    'a helix, as a pcurve',
    (d) => pcurve(d, d.surface('cylindrical_surface', 2), d.polyline([0, 0], [6 * PI, 5])),
    Math.hypot(12 * PI, 5),
  ],
  [
    'an edge-based wireframe',
    (d) => d.item('edge_based_wireframe_model', [d.item('connected_edge_set', [d.straight(O, X), d.arc(O, Z, X)])]),
    1 + 2 * PI,
  ],
  [
    'a shell-based wireframe',
    (d) =>
      d.item('shell_based_wireframe_model', [
        d.item('wire_shell', [
          d.item(
            'poly_loop',
            [O, [3, 0, 0], [0, 4, 0]].map((at) => d.point(at)),
          ),
        ]),
      ]),
    12,
  ],
])('%s has its length', (_, draw, expected) => {
  const { findings, curveLength } = drawnBrep(draw)
  expect(findings).toEqual([])
  expect(Math.abs(curveLength / expected - 1)).toBeLessThan(0.005)
})

test('points on curves and surfaces are where their parameters say', () => {
  const at = (draw) => boxOf(drawnBrep(draw).scene).slice(3)
  expect(at((d) => d.item('point_on_curve', d.item('circle', d.placement(), 3), PI / 2))).toEqual([0, 3, 0])
  expect(at((d) => d.item('point_on_surface', d.surface('cylindrical_surface', 2), PI, 7))).toEqual([-2, 0, 7])
})

test('each side of a crease has its own normal', () => {
  const { scene, area } = drawnBrep((d) => {
    const sweep = d.item(
      'surface_of_linear_extrusion',
      d.polyline(O, X, [1, 1, 0]),
      d.item('vector', d.direction(Z), 1),
    )
    return trimmed(d, sweep, 0, 2, 0, 3)
  })
  const { normals, triangles } = scene.shapes[0]
  const normalsOf = (first) => new Set([0, 1, 2].map((corner) => Math.round(normals[3 * triangles[first + corner]])))
  expect(area).toBeCloseTo(6)
  expect([0, 3, 6, 9].map((first) => normalsOf(first).size)).toEqual([1, 1, 1, 1])
})
