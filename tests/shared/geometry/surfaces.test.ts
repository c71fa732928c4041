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

const flatCircle = (d, at, radius) => d.item('circle', d.item('axis2_placement_2d', d.point(at), '$'), radius)
const outlined = (d, surface, u, v, low = 0) => {
  const corners = [
    [0, low],
    [u, low],
    [u, v],
    [0, v],
  ]
  const sides = corners.map((from, at) => d.pcurve(surface, d.polyline(from, corners[(at + 1) % 4])))
  return d.item('curve_bounded_surface', surface, [d.composite(...sides)], '.F.')
}
const grid = (d, type) => {
  const rows = [0, 2, 4, 6].map((x) => [0, 2, 4, 6].map((y) => d.point([x, y, 0])))
  return d.item(type, '2', '2', rows, '.UNSPECIFIED.', '.F.', '.F.', '.F.')
}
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
        [d.composite([d.pcurve(surface, flatCircle(d, [0.5, 0.5], 0.25))])],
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
  ['a uniform spline', (d) => grid(d, 'uniform_surface'), 16],
  ['a quasi-uniform spline', (d) => grid(d, 'quasi_uniform_surface'), 36],
  ['an offset spline', (d) => d.item('offset_surface', d.patch(SQUARE), 1, '.F.'), 16],
  [
    'a replica of a trimmed plane',
    (d) => d.item('surface_replica', trimmed(d, d.plane(O, Z), 1, 3, 0, 5), d.operator(Z, 2)),
    40,
  ],
  ['a trimmed surface trimmed again', (d) => trimmed(d, trimmed(d, d.plane(O, Z), 9, 1, 0, 5, '.F.'), 1, 3, 1, 2), 2],
  ['a sphere trimmed up to its pole', (d) => trimmed(d, d.surface('spherical_surface', 2), 0, PI, 0, PI / 2), 4 * PI],
  [
    'a torus trimmed over both seams',
    (d) => trimmed(d, d.surface('toroidal_surface', 5, 1), 1.5 * PI, PI / 2, 1.5 * PI, PI / 2),
    5 * PI * PI + 2 * PI,
  ],
  [
    'a cone trimmed at its apex',
    (d) => trimmed(d, d.surface('conical_surface', 3, PI / 4), 0, 2 * PI, -3, 0),
    9 * PI * Math.SQRT2,
  ],
  [
    'a cylinder outlined in its parameters',
    (d) => outlined(d, d.surface('cylindrical_surface', 2), 2 * PI, 5),
    20 * PI,
  ],
  [
    'a cone outlined up to its apex',
    (d) => outlined(d, d.surface('conical_surface', 0, PI / 4), 2 * PI, 3),
    9 * PI * Math.SQRT2,
  ],
  [
    'a sphere outlined from pole to pole',
    (d) => outlined(d, d.surface('spherical_surface', 2), 2 * PI, PI / 2, -PI / 2),
    16 * PI,
  ],
  ['a lune of a sphere', (d) => outlined(d, d.surface('spherical_surface', 2), 1.5 * PI, PI / 2, -PI / 2), 12 * PI],
  ['a whole torus outlined', (d) => outlined(d, d.surface('toroidal_surface', 5, 1), 2 * PI, 2 * PI), 20 * PI * PI],
  [
    'a trimmed cylinder with an implicit outline, and a hole',
    (d) => {
      const surface = trimmed(d, d.surface('cylindrical_surface', 1), 0, 2 * PI, 0, 5)
      return d.item(
        'curve_bounded_surface',
        surface,
        [d.composite([d.pcurve(surface, flatCircle(d, [2, 2], 1))])],
        '.T.',
      )
    },
    9 * PI,
  ],
  [
    'a patchwork',
    (d) => {
      const patch = (surface) => d.add('surface_patch', surface, '.CONTINUOUS.', '.CONTINUOUS.', '.T.', '.T.')
      return d.item('rectangular_composite_surface', [
        [patch(d.patch(SQUARE))],
        [patch(trimmed(d, d.plane(O, Z), 4, 5, 0, 4))],
      ])
    },
    20,
  ],
  [
    'a face-based model',
    (d) => d.item('face_based_surface_model', [d.item('connected_face_set', d.cube(2).slice(2))]),
    16,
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
    (d) => d.pcurve(d.surface('cylindrical_surface', 2), d.polyline([0, 0], [6 * PI, 5])),
    Math.hypot(12 * PI, 5),
  ],
  [
    'a trimmed line round a cylinder',
    (d) => d.trimmed(d.pcurve(d.surface('cylindrical_surface', 2), d.line([0, 1], [-1, 0])), [0, 2, 1], [-2, 0, 1]),
    3 * PI,
  ],
  [
    'a trimmed offset of a line',
    (d) => d.trimmed(d.item('offset_curve_2d', d.line([0, 0], [1, 0]), 1, '.F.'), [-2, 1], [700, 1]),
    702,
  ],
  [
    'a replica in 2D',
    (d) =>
      d.item(
        'curve_replica',
        flatCircle(d, [1, 1], 1),
        d.item('cartesian_transformation_operator_2d', d.direction([0, 1]), '$', d.point([5, 5]), 2),
      ),
    4 * PI,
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
  expect(at((d) => d.item('point_replica', d.point(X), d.operator(Z, 2)))).toEqual([2, 0, 1])
  const pole = (d) => d.pcurve(d.surface('spherical_surface', 2), d.line([0, PI / 2], [1, 0]), 'degenerate_pcurve')
  expect(at(pole)).toEqual([0, 0, 2])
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
