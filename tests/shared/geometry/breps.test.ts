import { expect, test } from 'vitest'
import { back, BrepDrawing, drawnBrep } from '../../support/brep'
import { FLAWLESS, flawsOf, idOf } from '../../support/geometry'

const { PI, SQRT2, SQRT1_2 } = Math
const [O, X, Y, Z, DOWN] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 0, -1],
]

/** Radius 2 and height 5. `side` gives the loops of its side from its two circles. */
function can(d, side, { surface = d.surface('cylindrical_surface', 2), sameSense = true, top = [2, 0, 5] } = {}) {
  const [bottom, lid] = [d.arc(O, Z, [2, 0, 0]), d.arc([0, 0, 5], Z, top)]
  return d.solid(
    d.face(d.plane(O, DOWN), [[back(bottom)]]),
    d.face(d.plane([0, 0, 5], Z), [[lid]]),
    d.face(surface, side(bottom, lid), sameSense),
  )
}
const twoRings = (bottom, lid) => [[bottom], [back(lid)]]
const CAN = { volume: 20 * PI, area: 28 * PI }

/** It stands on a circle of radius 3 in z = 0. */
function dome(d, surface, loops, sameSense = true) {
  const rim = d.arc(O, Z, [3, 0, 0])
  return d.solid(d.face(d.plane(O, DOWN), [[back(rim)]]), d.face(surface, loops(rim), sameSense))
}
const cone = (d) => d.item('conical_surface', d.placement(O, DOWN), 3, PI / 4)
const CONE = { volume: 9 * PI, area: 9 * PI * (1 + SQRT2) }
const HALF_BALL = { volume: 18 * PI, area: 27 * PI }

const SOLIDS = {
  'a cube': [(d) => d.solid(...d.cube(2)), { volume: 8, area: 24 }],
  'a cylinder with a seam': [
    (d) =>
      can(d, (bottom, lid) => [
        [bottom, d.straight([2, 0, 0], [2, 0, 5]), back(lid), d.straight([2, 0, 5], [2, 0, 0])],
      ]),
    CAN,
  ],
  'a cylinder with no seam': [(d) => can(d, twoRings), CAN],
  'a cylinder whose circles start in different places': [(d) => can(d, twoRings, { top: [-SQRT2, SQRT2, 5] }), CAN],
  'a cylinder whose side has the wrong sense': [(d) => can(d, twoRings, { sameSense: false }), CAN],
  'a cylinder whose side has its loops backwards': [(d) => can(d, (bottom, lid) => [[back(bottom)], [lid]]), CAN],
  'an extruded circle': [
    (d) =>
      can(d, twoRings, {
        surface: d.item(
          'surface_of_linear_extrusion',
          d.item('circle', d.placement(), 2),
          d.item('vector', d.direction(Z), 3),
        ),
      }),
    CAN,
  ],
  'a revolved line': [
    (d) =>
      can(d, twoRings, {
        surface: d.item(
          'surface_of_revolution',
          d.item('line', d.point([0, 2, 9]), d.item('vector', d.direction(Z), 1)),
          d.axis(),
        ),
      }),
    CAN,
  ],
  'an offset cylinder': [
    (d) => can(d, twoRings, { surface: d.item('offset_surface', d.surface('cylindrical_surface', 1.5), 0.5, '.F.') }),
    CAN,
  ],
  'a scaled replica of a cylinder': [
    (d) =>
      can(d, twoRings, {
        surface: d.item(
          'surface_replica',
          d.surface('cylindrical_surface', 1),
          d.item('cartesian_transformation_operator_3d', '$', '$', d.point(O), 2, '$'),
        ),
      }),
    CAN,
  ],
  'a cone with one loop': [(d) => dome(d, cone(d), (rim) => [[rim]]), CONE],
  'a cone with a vertex loop': [(d) => dome(d, cone(d), (rim) => [[0, 0, 3], [rim]]), CONE],
  'a cone with a seam to its apex': [
    (d) => dome(d, cone(d), (rim) => [[rim, d.straight([3, 0, 0], [0, 0, 3]), d.straight([0, 0, 3], [3, 0, 0])]]),
    CONE,
  ],
  'the far sheet of a cone': [
    (d) => dome(d, d.item('conical_surface', d.placement([0, 0, 4]), 1, PI / 4), (rim) => [[rim]], false),
    CONE,
  ],
  'a line revolved through the axis': [
    (d) =>
      dome(
        d,
        d.item(
          'surface_of_revolution',
          d.item('line', d.point([3, 0, 0]), d.item('vector', d.direction([-1, 0, 1]), 1)),
          d.axis(),
        ),
        (rim) => [[rim]],
      ),
    CONE,
  ],
  'half a ball, round a pole': [(d) => dome(d, d.surface('spherical_surface', 3), (rim) => [[rim]]), HALF_BALL],
  'half a ball, through both poles': [
    (d) => dome(d, d.item('spherical_surface', d.placement(O, X), 3), (rim) => [[rim]]),
    HALF_BALL,
  ],
  'half a ball with a seam': [
    (d) => {
      const seam = d.arc(O, [0, -1, 0], [3, 0, 0], [0, 0, 3])
      return dome(d, d.surface('spherical_surface', 3), (rim) => [[rim, seam, back(seam)]])
    },
    HALF_BALL,
  ],
  'half of a revolved circle': [
    (d) =>
      dome(d, d.item('surface_of_revolution', d.item('circle', d.placement(O, [0, -1, 0]), 3), d.axis()), (rim) => [
        [rim],
      ]),
    HALF_BALL,
  ],
  'a ball with a vertex loop': [
    (d) => d.solid(d.face(d.surface('spherical_surface', 3), [[0, 0, 3]])),
    { volume: 36 * PI, area: 36 * PI },
  ],
  'a ball with a small flat side': [
    (d) => {
      const rim = d.arc([4, 0, 0], X, [4, 3, 0])
      return d.solid(d.face(d.plane([4, 0, 0], X), [[rim]]), d.face(d.surface('spherical_surface', 5), [[back(rim)]]))
    },
    { volume: 162 * PI, area: 99 * PI },
  ],
  'a torus with no bounds': [
    (d) => d.solid(d.face(d.surface('toroidal_surface', 5, 1), [])),
    { volume: 10 * PI * PI, area: 20 * PI * PI },
  ],
  'a torus with two seams': [
    (d) => {
      const [round, across] = [d.arc(O, Z, [6, 0, 0]), d.arc([5, 0, 0], [0, -1, 0], [6, 0, 0])]
      return d.solid(d.face(d.surface('toroidal_surface', 5, 1), [[round, across, back(round), back(across)]]))
    },
    { volume: 10 * PI * PI, area: 20 * PI * PI },
  ],
  ...Object.fromEntries(
    [1, 3].map((quarters) => [
      `${quarters}/4 of a torus, with no seam`,
      [
        (d) => {
          const [first, second] = [d.arc([5, 0, 0], Y, [6, 0, 0]), d.arc([0, 5, 0], [-1, 0, 0], [0, 5, 1])]
          const [start, end] = quarters === 1 ? [first, second] : [second, first]
          const [startPlane, endPlane] = [d.plane([5, 0, 0], Y), d.plane([0, 5, 0], [-1, 0, 0])][
            quarters === 1 ? 'slice' : 'toReversed'
          ]()
          return d.solid(
            d.face(startPlane, [[back(start)]], false),
            d.face(endPlane, [[end]]),
            d.face(d.surface('toroidal_surface', 5, 1), [[start], [back(end)]]),
          )
        },
        { volume: 2.5 * quarters * PI * PI, area: 5 * quarters * PI * PI + 2 * PI },
      ],
    ]),
  ),
  'the outer sheet of a degenerate torus': [
    (d) => d.solid(d.face(d.surface('degenerate_toroidal_surface', 1, 2, '.T.'), [])),
    { volume: 2 * PI * ((8 * PI) / 3 + 3 * Math.sqrt(3)), area: 8 * PI * ((2 * PI) / 3 + Math.sqrt(3)) },
  ],
  'the inner sheet of a degenerate torus': [
    (d) => d.solid(d.face(d.surface('degenerate_toroidal_surface', 1, 2, '.F.'), [])),
    { volume: 2 * PI * (3 * Math.sqrt(3) - (4 * PI) / 3), area: 8 * PI * (Math.sqrt(3) - PI / 3) },
  ],
  'an eighth of a ball, as a rational patch with a pole': [
    (d) => {
      const rows = [
        [[1, 0, 0], [1, 0, 1], Z],
        [[1, 1, 0], [1, 1, 1], Z],
        [[0, 1, 0], [0, 1, 1], Z],
      ]
      const weights = [1, SQRT1_2, 1].map((weight) => [weight, weight * SQRT1_2, weight])
      const [xy, yz, zx] = [d.arc(O, Z, X, Y), d.arc(O, X, Y, Z), d.arc(O, Y, Z, X)]
      const flat = (normal, from, arc, to) =>
        d.face(d.plane(O, normal), [[d.straight(O, from), back(arc), d.straight(to, O)]], false)
      return d.solid(
        d.face(d.patch(rows, weights), [[xy, yz, zx]]),
        flat(Z, Y, xy, X),
        flat(X, Z, yz, Y),
        flat(Y, X, zx, Z),
      )
    },
    { volume: PI / 6, area: 1.25 * PI },
  ],
  'a cube with a void': [
    (d) =>
      d.item('brep_with_voids', d.shell(d.cube(3)), [
        d.item('oriented_closed_shell', '*', d.shell(d.cube(1, [1, 1, 1])), '.F.'),
      ]),
    { volume: 26, area: 60 },
  ],
  'a cube whose void faces the wrong way': [
    (d) => d.item('brep_with_voids', d.shell(d.cube(3)), [d.shell(d.cube(1, [1, 1, 1]))]),
    { volume: 26, area: 60 },
  ],
  'a second lump that is called a void': [
    (d) => d.item('brep_with_voids', d.shell(d.cube(3)), [d.shell(d.cube(1, [5, 1, 1]))]),
    { volume: 28, area: 60 },
  ],
  'a faceted cube': [
    (d) => {
      const points = new Map(
        BrepDrawing.cubeCorners(2)
          .flat()
          .map((at) => [`${at}`, d.point(at)]),
      )
      const facet = (corners) =>
        d.item('face', [
          d.item(
            'face_outer_bound',
            d.item(
              'poly_loop',
              corners.map((at) => points.get(`${at}`)),
            ),
            '.T.',
          ),
        ])
      return d.item('faceted_brep', d.shell(BrepDrawing.cubeCorners(2).map(facet)))
    },
    { volume: 8, area: 24 },
  ],
}

test.each(Object.entries(SOLIDS))('%s is closed, and has its volume and area', (_, [draw, expected]) => {
  const { scene, findings, volume, area } = drawnBrep(draw)
  expect([findings, flawsOf(scene.shapes[0])]).toEqual([[], FLAWLESS])
  expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(0.02)
  expect(Math.abs(area / expected.area - 1)).toBeLessThan(0.01)
})

test('a tube whose wall is thinner than the sag of a segment keeps its wall', () => {
  const { scene, findings, volume } = drawnBrep((d) => {
    const turned = [9.99 * Math.cos(0.07), 9.99 * Math.sin(0.07)]
    const ring = (start, z) => d.arc([0, 0, z], Z, [...start, z])
    const [outerLow, outerHigh, innerLow, innerHigh] = [
      ring([10, 0], 0),
      ring([10, 0], 9),
      ring(turned, 0),
      ring(turned, 9),
    ]
    return d.solid(
      d.face(d.surface('cylindrical_surface', 10), [[outerLow], [back(outerHigh)]]),
      d.face(d.surface('cylindrical_surface', 9.99), [[back(innerLow)], [innerHigh]], false),
      d.face(d.plane(O, DOWN), [[back(outerLow)], [innerLow]]),
      d.face(d.plane([0, 0, 9], Z), [[outerHigh], [back(innerHigh)]]),
    )
  })
  expect([findings, flawsOf(scene.shapes[0])]).toEqual([[], FLAWLESS])
  expect(volume / (9 * PI * (100 - 9.99 ** 2))).toBeCloseTo(1, 2)
})

test('a cylinder needs no points but those of its edges, and the tolerance sets how many those are', () => {
  const trianglesAt = (tolerance) => drawnBrep((d) => can(d, twoRings), { tolerance }).triangles
  expect(trianglesAt({ angle: PI / 4, chord: 100 })).toBe(2 * 8 + 2 * 6)
  expect(trianglesAt({ angle: PI / 4, chord: 2 * (1 - Math.cos(PI / 100)) })).toBe(2 * 100 + 2 * 98)
})

test('each face and edge names its instance, and a seam is not drawn', () => {
  const { scene, file } = drawnBrep(SOLIDS['a cylinder with a seam'][0])
  const typesOf = (ids) => Array.from(ids, (id) => file.typeOf(file.rowOf(id)).names[0])
  expect(typesOf(scene.shapes[0].faceInstances)).toEqual(Array(3).fill('advanced_face'))
  expect(typesOf(scene.shapes[0].edgeInstances)).toEqual(Array(2).fill('edge_curve'))
})

test('a face that fails is reported at its instance, and the rest is drawn', () => {
  let face, direction
  const { findings, failedFaces, faces } = drawnBrep((d) => {
    direction = d.direction(O)
    face = d.face(d.item('plane', d.item('axis2_placement_3d', d.point(O), direction, '$')), [d.polygon(O, Y, X)])
    return d.solid(face, ...d.cube(1).slice(1))
  })
  expect(findings).toMatchObject([
    { kind: 'geometry', code: 'bad-geometry', instance: idOf(face), related: [idOf(direction)] },
  ])
  expect([failedFaces, faces]).toEqual([1, 5])
})

test('one loop round a cylinder bounds nothing, and a face of no area is no failure', () => {
  const endless = drawnBrep((d) => can(d, (bottom) => [[bottom]]))
  expect([endless.findings[0].message, endless.failedFaces]).toEqual([expect.stringContaining('do not close off'), 1])
  const empty = drawnBrep((d) => d.face(d.plane(O, Z), [d.polygon(O, X)]))
  expect([empty.findings[0].code, empty.failedFaces]).toEqual(['empty-face', 0])
})
