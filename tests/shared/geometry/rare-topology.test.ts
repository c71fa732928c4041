import { expect, test } from 'vitest'
import { back, BrepDrawing, drawnBrep } from '../../support/brep'
import { FLAWLESS, flawsOf } from '../../support/geometry'

const { PI, SQRT2, SQRT1_2 } = Math
const [O, Z, DOWN, RIM, TOP] = [
  [0, 0, 0],
  [0, 0, 1],
  [0, 0, -1],
  [3, 0, 0],
  [0, 0, 3],
]
const CAN = { volume: 27 * PI, area: 36 * PI }
const CONE = { volume: 9 * PI, area: 9 * PI * (1 + SQRT2) }
const HALF_BALL = { volume: 18 * PI, area: 27 * PI }
const CUBE = { volume: 8, area: 24 }

const base = (d, rim) => d.face(d.plane(O, DOWN), [[back(rim)]])
const cone = (d) => d.item('conical_surface', d.placement(O, DOWN), 3, PI / 4)
const turnedFace = (d, face) => d.item('oriented_face', '*', face, '.F.')
const curveOn = (d, type, spatial, ...pcurves) => d.item(type, spatial, pcurves, '.PCURVE_S1.')

/** `circleAt` gives the curve at a height on the surface. */
function can(d, surface, circleAt = (z) => d.item('circle', d.placement([0, 0, z]), 3), seamCurve = null) {
  const [bottom, lid] = [0, 3].map((z) => d.edge([3, 0, z], [3, 0, z], circleAt(z)))
  const seam = seamCurve && d.edge(RIM, [3, 0, 3], seamCurve)
  const side = d.face(surface, seam ? [[bottom, seam, back(lid), back(seam)]] : [[bottom], [back(lid)]])
  return d.solid(base(d, bottom), d.face(d.plane(TOP, Z), [[lid]]), side)
}

function onCylinder(draw) {
  return (d) => {
    const surface = d.surface('cylindrical_surface', 3)
    const along = (from, direction) => d.pcurve(surface, d.line(from, direction))
    return can(d, surface, ...draw(d, along, surface))
  }
}

function dome(d, surface, loop = (rim) => [rim], sameSense = true) {
  const rim = d.arc(O, Z, RIM)
  return d.solid(base(d, rim), d.face(surface, [loop(rim)], sameSense))
}

function revolvedArc(d, radius, from) {
  const circle = d.item('circle', d.placement(O, [0, -1, 0], RIM), radius)
  return d.item('surface_of_revolution', d.trimmed(circle, from, PI / 2), d.axis())
}

const seamed = (d) => (rim) => [rim, d.straight(RIM, TOP), d.straight(TOP, RIM)]

function facets(d, cornerLists) {
  const points = new Map(cornerLists.flat().map((at) => [`${at}`, d.point(at)]))
  const loop = (corners) =>
    d.item(
      'poly_loop',
      corners.map((at) => points.get(`${at}`)),
    )
  return cornerLists.map((corners) => d.item('face', [d.item('face_bound', loop(corners), '.T.')]))
}

const ROUND = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
  [1, 0],
]
/** A rational spline that closes on itself, through circles given as a radius and a height. */
function lathed(d, ...circles) {
  const rows = ROUND.map(([x, y]) => circles.map(([radius, z]) => [radius * x, radius * y, z]))
  return d.patch(
    rows,
    ROUND.map((_, at) => circles.map(() => (at % 2 ? SQRT1_2 : 1))),
    2,
  )
}

test.each([
  ['edges that are endless pcurves', onCylinder((d, along) => [(z) => along([1, z], [1, 0])]), CAN],
  [
    'edges that are bounded pcurves',
    onCylinder((d, _, surface) => [(z) => d.pcurve(surface, d.polyline([0, z], [2 * PI, z]))]),
    CAN,
  ],
  [
    'surface curves with no curve in space',
    onCylinder((d, along) => [(z) => curveOn(d, 'surface_curve', '$', along([0, z], [1, 0]))]),
    CAN,
  ],
  [
    'a seam curve made of pcurves',
    onCylinder((d, along) => {
      const sides = [0, 2 * PI].map((u) => along([u, -7], [0, 1]))
      return [undefined, curveOn(d, 'seam_curve', sides[0], ...sides)]
    }),
    CAN,
  ],
  [
    'edges that are offset curves',
    onCylinder((d) => [
      (z) =>
        d.item('offset_curve_3d', d.item('circle', d.placement([0, 0, z], Z, [1, 1, 0]), 4), 1, '.F.', d.direction(Z)),
    ]),
    CAN,
  ],
  [
    'edges that are replicas',
    onCylinder((d) => [(z) => d.item('curve_replica', d.item('circle', d.placement(), 1), d.operator([0, 0, z], 3))]),
    CAN,
  ],
  ['a closed spline with no seam', (d) => can(d, lathed(d, [3, -1], [3, 4])), CAN],
  ['a closed spline with a seam', (d) => can(d, lathed(d, [3, 0], [3, 3]), undefined, d.line(RIM, Z)), CAN],
  ['a closed spline with a pole', (d) => dome(d, lathed(d, [3, 0], [0, 3])), CONE],
  ['a closed spline with a seam to its pole', (d) => dome(d, lathed(d, [3, 0], [0, 3]), seamed(d)), CONE],
  ['a seam to an apex, and the wrong sense', (d) => dome(d, cone(d), seamed(d), false), CONE],
  [
    'an offset cone',
    (d) =>
      dome(d, d.item('offset_surface', d.item('conical_surface', d.placement(O, DOWN), 3 - SQRT2, PI / 4), 1, '.F.')),
    CONE,
  ],
  [
    'an offset sphere, cut through its poles',
    (d) => dome(d, d.item('offset_surface', d.item('spherical_surface', d.placement(O, RIM), 5), -2, '.F.')),
    HALF_BALL,
  ],
  [
    'an offset of a revolved arc',
    (d) => {
      const ball = revolvedArc(d, 2, -PI / 2)
      return dome(d, d.item('offset_surface', ball, 1, '.F.'))
    },
    HALF_BALL,
  ],
  [
    'a mirrored replica of a sphere',
    (d) =>
      dome(
        d,
        d.item('surface_replica', d.surface('spherical_surface', 1), d.operator(O, 3, [0, -1, 0])),
        undefined,
        false,
      ),
    HALF_BALL,
  ],
  [
    'an edge of no length at a pole',
    (d) => {
      const ball = revolvedArc(d, 3, 0)
      const seam = d.arc(O, [0, -1, 0], RIM, TOP)
      const pole = d.edge(TOP, TOP, d.pcurve(ball, d.line([0, PI / 2], [-1, 0])))
      return dome(d, ball, (rim) => [rim, seam, pole, back(seam)])
    },
    HALF_BALL,
  ],
  [
    'half of a degenerate torus',
    (d) => dome(d, d.surface('degenerate_toroidal_surface', 1, 2, '.T.')),
    { volume: PI * ((8 * PI) / 3 + 3 * Math.sqrt(3)), area: 9 * PI + 4 * PI * ((2 * PI) / 3 + Math.sqrt(3)) },
  ],
  [
    'subedges, one of them of an oriented edge',
    (d) => {
      const [whole, far] = [d.arc(O, Z, RIM), [0, 3, 0]]
      const part = (parent) => d.item('subedge', d.vertex(RIM), d.vertex(far), parent)
      const [short, long] = [part(whole), part(d.item('oriented_edge', '*', '*', whole, '.F.'))]
      return d.solid(d.face(d.plane(O, DOWN), [[long, back(short)]]), d.face(cone(d), [[short, back(long)]]))
    },
    CONE,
  ],
  [
    'a subface',
    (d) => {
      const rim = d.arc(O, Z, RIM)
      const bound = d.item('face_bound', d.item('edge_loop', [d.item('oriented_edge', '*', '*', rim, '.T.')]), '.T.')
      return d.solid(base(d, rim), d.item('subface', [bound], d.face(cone(d), [[d.arc(DOWN, Z, [4, 0, -1])]])))
    },
    CONE,
  ],
  [
    'an oriented face',
    (d) => {
      const rim = d.arc(O, Z, RIM)
      return d.solid(turnedFace(d, d.face(d.plane(O, Z), [[rim]])), d.face(cone(d), [[rim]]))
    },
    CONE,
  ],
  [
    'a face that is wholly inside out',
    (d) => d.solid(...d.cube(2).map((face, at) => (at ? face : turnedFace(d, face)))),
    CUBE,
  ],
  [
    'a shell that is inside out',
    (d) => d.item('manifold_solid_brep', d.item('oriented_closed_shell', '*', d.shell(d.cube(2)), '.F.')),
    CUBE,
  ],
  [
    'facets that run either way',
    (d) =>
      d.item(
        'faceted_brep',
        d.shell(
          facets(
            d,
            BrepDrawing.cubeCorners(2).map((corners, at) => (at % 2 ? corners : corners.reverse())),
          ),
        ),
      ),
    CUBE,
  ],
  [
    'a boss in a hole whose loop runs backwards',
    (d) => {
      const [foot, lid] = [d.arc([4, 4, 8], Z, [7, 4, 8]), d.arc([4, 4, 11], Z, [7, 4, 11])]
      const top = d.face(d.plane([0, 0, 8], Z), [[foot], d.polygon(...BrepDrawing.cubeCorners(8)[1])])
      const side = d.face(d.item('cylindrical_surface', d.placement([4, 4, 0]), 3), [[foot], [back(lid)]])
      return d.solid(...d.cube(8).with(1, top), side, d.face(d.plane([0, 0, 11], Z), [[lid]]))
    },
    { volume: 512 + 27 * PI, area: 384 + 18 * PI },
  ],
])('a solid with %s is closed, and has its volume and area', (_, draw, expected) => {
  const { scene, findings, volume, area } = drawnBrep(draw)
  expect([findings, flawsOf(scene.shapes[0])]).toEqual([[], FLAWLESS])
  expect(Math.abs(volume / expected.volume - 1)).toBeLessThan(0.02)
  expect(Math.abs(area / expected.area - 1)).toBeLessThan(0.01)
})

test('a thread between two helices goes round as often as they do', () => {
  const { findings, area } = drawnBrep((d) => {
    const surface = d.surface('cylindrical_surface', 3)
    const helix = (z) => d.edge([3, 0, z], [3, 0, z + 10], d.pcurve(surface, d.line([0, z], [PI, 1])))
    return d.face(surface, [[helix(0), d.straight([3, 0, 10], [3, 0, 11]), back(helix(1)), d.straight([3, 0, 1], RIM)]])
  })
  expect(findings).toEqual([])
  expect(area / (30 * PI)).toBeCloseTo(1, 2)
})

test('an open shell faces as it is written', () => {
  const upwardsOf = (orientation) => {
    const { scene } = drawnBrep((d) => {
      const shell = d.item('oriented_open_shell', '*', d.item('open_shell', [d.cube(1)[1]]), orientation)
      return d.item('shell_based_surface_model', [shell])
    })
    return scene.shapes[0].normals[2]
  }
  expect(['.T.', '.F.'].map(upwardsOf)).toEqual([1, -1])
})
