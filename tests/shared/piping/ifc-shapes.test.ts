import { describe, expect, test } from 'vitest'
import { Pipeline } from '@shared/audit/pipeline'
import { frameAt, pointFrom } from '@shared/common/frame'
import { normalise } from '@shared/common/vector'
import { readPiping } from '@shared/piping/read-piping'
import { idOf } from '../../support/geometry'
import { IfcDrawing } from '../../support/ifc-drawing'

const { PI, cos, sin } = Math

class PipeDrawing extends IfcDrawing {
  ring(radius = 50, wall = 5, at = null) {
    return this.item('CircleHollowProfileDef', '.AREA.', '$', at ? this.position2d(at) : '$', radius, wall)
  }

  disk(radius = 50) {
    return this.item('CircleProfileDef', '.AREA.', '$', '$', radius)
  }

  outline(curve) {
    return this.item('ArbitraryClosedProfileDef', '.AREA.', '$', curve)
  }

  regular(sides, radius = 50) {
    const corners = turns(sides).map((turn) => [7 + radius * cos(turn), radius * sin(turn)])
    return this.polyline(...corners, corners[0])
  }

  pipe(length = 2000, at = [0, 0, 0], axis = null) {
    return this.extruded(this.ring(), length, this.position(at, axis))
  }

  sweptDisk(directrix, limits = ['$', '$']) {
    return this.item('SweptDiskSolid', directrix, 50, 45, ...limits)
  }

  indexed(points, ...segments) {
    const list = this.item(`CartesianPointList${points[0].length}D`, points)
    const written = segments.map((each) => `IFC${each.length === 3 ? 'ARC' : 'LINE'}INDEX((${each}))`)
    return this.item('IndexedPolyCurve', list, written, '.F.')
  }

  /** Takes away what the normal points to. */
  clipped(solid, at, normal) {
    const tool = this.item('HalfSpaceSolid', this.item('Plane', this.position(at, normal)), '.F.')
    return this.item('BooleanClippingResult', '.DIFFERENCE.', solid, tool)
  }

  boolean(operator, first, second) {
    return this.item('BooleanResult', `.${operator}.`, first, second)
  }

  mapped(item, [x, y, z]) {
    const map = this.item('RepresentationMap', this.position(), this.representation(item))
    const origin = this.point([5, 6, 7])
    const target = this.item('CartesianTransformationOperator3DnonUniform', '$', '$', origin, x, '$', y, z)
    return this.item('MappedItem', map, target)
  }

  triangulated(faces) {
    let first = 1
    const triangles = faces.flatMap(({ length }) => {
      const fan = Array.from({ length: length - 2 }, (_, at) => `(${first},${first + at + 1},${first + at + 2})`)
      first += length
      return fan
    })
    return this.item('TriangulatedFaceSet', this.item('CartesianPointList3D', faces.flat()), '$', '$', triangles, '$')
  }

  faceted(faces) {
    const loops = faces.map((face) =>
      this.item(
        'PolyLoop',
        face.map((at) => this.point(at)),
      ),
    )
    const all = loops.map((loop) => this.item('Face', [this.item('FaceOuterBound', loop, '.T.')]))
    return this.item('FacetedBrep', this.item('ClosedShell', all))
  }

  /** A rod along z with a circle at its foot, and at its top an ellipse that slopes by `tilt`. */
  advanced(radius, length, tilt) {
    const top = this.position([0, 0, length], [-sin(tilt), 0, cos(tilt)], [cos(tilt), 0, sin(tilt)])
    const rims = [
      [this.item('Circle', this.position(), radius), 0],
      [this.item('Ellipse', top, radius / cos(tilt), radius), length + radius * Math.tan(tilt)],
    ].map(([curve, z]) => {
      const vertex = this.item('VertexPoint', this.point([radius, 0, z]))
      return this.item('EdgeCurve', vertex, vertex, curve, '.T.')
    })
    const bound = (rim, sense) =>
      this.item('FaceBound', this.item('EdgeLoop', [this.item('OrientedEdge', '*', '*', rims[rim], sense)]), '.T.')
    const wall = this.item('CylindricalSurface', this.position(), radius)
    const faces = [
      this.item('AdvancedFace', [bound(0, '.T.'), bound(1, '.F.')], wall, '.T.'),
      this.item('AdvancedFace', [bound(0, '.F.')], this.item('Plane', this.position()), '.F.'),
      this.item('AdvancedFace', [bound(1, '.T.')], this.item('Plane', top), '.T.'),
    ]
    return this.item('AdvancedBrep', this.item('ClosedShell', faces))
  }

  segment(items, others = []) {
    return this.product([...others, this.representation(items)], { entity: 'IFCPIPESEGMENT' })
  }

  get component() {
    return readPiping(this.read()).model.components[0]
  }
}

const turns = (sides) => Array.from({ length: sides }, (_, at) => (2 * PI * at) / sides)

/** The faces between rings of points, and at both ends. `rings` gives them for a radius. */
function facesOf(rings, { inner = 0, isOpen = false } = {}) {
  const band = (a, b) => a.map((_, at) => [a[at], a[(at + 1) % a.length], b[(at + 1) % a.length], b[at]])
  const all = inner ? [...rings(50), ...rings(inner).reverse(), rings(50)[0]] : rings(50)
  const ends = inner || isOpen ? [] : [all[0].toReversed(), all.at(-1)]
  return [...all.slice(1).flatMap((ring, at) => band(all[at], ring)), ...ends]
}

const ASKEW = frameAt([3000, -2000, 500], normalise([1, 2, 3]))

/** Each station is a height, then how much wider the ring is there, then how steeply it slopes. */
const stack =
  (sides, ...stations) =>
  (radius) =>
    stations.map(([z, growth = 1, slope = 0]) =>
      turns(sides).map((turn) => {
        const [x, y] = [growth * radius * cos(turn), growth * radius * sin(turn)]
        return pointFrom(ASKEW, [x, y, z + slope * x])
      }),
    )

/** A quarter turn of radius 300 in eight steps, and a metre straight on. */
const bend = (radius) => {
  const ring = (angle, onward = 0) =>
    turns(16).map((turn) => {
      const arm = 300 + radius * sin(turn)
      return pointFrom(ASKEW, [arm * cos(angle) - onward, arm * sin(angle), radius * cos(turn)])
    })
  return [...Array.from({ length: 9 }, (_, at) => ring((at * PI) / 16)), ring(PI / 2, 1000)]
}

const staggered = (radius) =>
  [0, 1].map((end) =>
    turns(16).map((turn) => pointFrom(ASKEW, [radius * cos(turn + end / 5), radius * sin(turn + end / 5), 10 * end])),
  )

const mitred = (radius) =>
  [(x, y) => [x, y, 0], (x, y) => [x, y, 1000 - x], (x, y) => [400, y, 1000 - x]].map((place) =>
    turns(12).map((turn) => place(radius * cos(turn), radius * sin(turn))),
  )

function measured(draw, prefix = '.MILLI.') {
  const d = new PipeDrawing('IFC4', prefix)
  d.segment(draw(d))
  return d.component
}

const figuresOf = ({ length, outsideDiameter, wall }) => [length, outsideDiameter, wall].map((each) => each?.value)
const near = (figures, digits) => [0, 1, 2].map((at) => figures[at] && expect.closeTo(figures[at], digits))

// prettier-ignore
const SWEPT = {
  'a disk along a polyline': [(d) => d.sweptDisk(d.polyline([0, 0, 0], [1000, 0, 0], [1000, 3000, 0])), 4000, 100, 5],
  'a disk between limits': [(d) => d.sweptDisk(d.polyline([0, 0, 0], [1000, 0, 0], [1000, 3000, 0]), [0.5, 1.5]), 2000, 100, 5],
  'a disk along a line and an arc': [(d) => d.sweptDisk(d.indexed([[0, 0, 0], [1000, 0, 0], [1200, 200, 0], [1000, 400, 0]], [1, 2], [2, 3, 4])), 1000 + 200 * PI, 100, 5],
  'a disk round a fillet': [(d) => d.item('SweptDiskSolidPolygonal', d.polyline([0, 0, 0], [1000, 0, 0], [1000, 1000, 0]), 50, '$', '$', '$', 200), 1600 + 100 * PI, 100],
  'a disk along a composite curve': [(d) => {
    const arc = d.item('TrimmedCurve', d.item('Circle', d.position(), 300), ['IFCPARAMETERVALUE(0.)'], ['IFCPARAMETERVALUE(1.)'], '.T.', '.PARAMETER.')
    const parts = [d.polyline([300, -500, 0], [300, 0, 0]), arc].map((each) => d.item('CompositeCurveSegment', '.CONTINUOUS.', '.T.', each))
    return d.sweptDisk(d.item('CompositeCurve', parts, '.F.'))
  }, 800, 100, 5],
  'an outline that is a circle': [(d) => d.extruded(d.outline(d.item('Circle', d.position2d([9, 9]), 50)), 700), 700, 100],
  'an outline of two unequal arcs': [(d) => d.extruded(d.outline(d.indexed([[50, 0], [40, 30], [30, 40], [-50, 0]], [1, 2, 3], [3, 4, 1])), 700), 700, 100],
  'a hexagon': [(d) => d.extruded(d.outline(d.regular(6)), 700), 700, 100],
  'a polygon with a void': [(d) => d.extruded(d.item('ArbitraryProfileDefWithVoids', '.AREA.', '$', d.regular(24), [d.regular(24, 46)]), 700), 700, 100, 4],
  'an oblique extrusion': [(d) => d.extruded(d.ring(), 700, '$', [0, 1, 2]), 700, 100, 5],
  'a clipped extrusion': [(d) => d.clipped(d.pipe(), [0, 0, 1500], [0, 0, 1]), 1500, 100, 5],
  'one that the plane misses': [(d) => d.clipped(d.pipe(), [0, 0, 90_000], [0, 0, 1]), 2000, 100, 5],
  'one clipped aslant at both ends': [(d) => d.clipped(d.clipped(d.pipe(), [0, 0, 1500], [1, 0, 1]), [100, 0, 300], [1, 0, -1]), 1300, 100, 5],
  'one whose profile is off its origin': [(d) => d.clipped(d.extruded(d.ring(50, 5, [100, 0]), 2000), [0, 0, 1500], [1, 0, 1]), 1400, 100, 5],
  'one clipped within a boundary': [(d) => [300, 0].reduce((solid, x) => {
    const plane = d.item('Plane', d.position([0, 0, 1500 - x]))
    const tool = d.item('PolygonalBoundedHalfSpace', plane, '.F.', d.position([x, 0, 0]), d.regular(4, 150))
    return d.item('BooleanClippingResult', '.DIFFERENCE.', solid, tool)
  }, d.pipe()), 1500, 100, 5],
  'one cut short by a block': [(d) => d.boolean('DIFFERENCE', d.pipe(), d.box([200, 200, 900], [-100, -100, 1200])), 1200, 100, 5],
  'one within a block': [(d) => d.boolean('INTERSECTION', d.pipe(), d.box([200, 200, 900], [-100, -100, 200])), 900, 100, 5],
  'one with a hole across it': [(d) => d.boolean('DIFFERENCE', d.pipe(), d.extruded(d.disk(10), 200, d.position([-100, 0, 900], [1, 0, 0]))), 2000, 100, 5],
  'a rod that is bored': [(d) => d.item('CsgSolid', d.boolean('DIFFERENCE', d.extruded(d.disk(), 700), d.extruded(d.disk(42), 700))), 700, 100, 8],
  'a union': [(d) => d.boolean('UNION', d.pipe(), d.pipe(1000, [0, 0, 1900])), 2900, 100, 5],
  'a map in a map': [(d) => d.mapped(d.mapped(d.pipe(), [2, 2, 2]), [1, 1, 0.25]), 1000, 200, 10],
  'a map of a clipped pipe along x': [(d) => d.mapped(d.clipped(d.pipe(2000, [0, 0, 0], [1, 0, 0]), [500, 0, 0], [1, 0, 0]), [3, 1, 1]), 1500, 100, 5],
  'a revolved bend': [(d) => d.item('RevolvedAreaSolid', d.ring(), '$', d.item('Axis1Placement', d.point([300, 0, 0]), d.direction([0, 1, 0])), PI / 2), 150 * PI, 100, 5],
  'a profile along a directrix': [(d) => d.item('FixedReferenceSweptAreaSolid', d.ring(), '$', d.polyline([0, 0, 0], [600, 0, 0], [600, 300, 0]), '$', '$', d.direction([0, 0, 1])), 900, 100, 5],
  'items end to end': [(d) => [d.pipe(), d.pipe(500, [0, 0, 2000], [1, 0, 0]), d.pipe(300, [500, 0, 2000])], 2800, 100, 5],
  'a pipe with a socket': [(d) => [d.extruded(d.ring(60, 10), 100, d.position([0, 0, 1940])), d.pipe()], 2040, 100, 5],
}

// prettier-ignore
const MESHED = {
  'a hollow faceted pipe': [(d) => d.faceted(facesOf(stack(12, [0], [1800]), { inner: 44 })), 1800, 100, 6],
  'a short fat one': [(d) => d.faceted(facesOf(stack(16, [0], [20]))), 20, 100],
  'one as long as it is wide': [(d) => d.triangulated(facesOf(stack(8, [0], [100]))), 100, 100],
  'one in several bands': [(d) => d.triangulated(facesOf(stack(24, [0], [10], [500], [900]), { inner: 48 })), 900, 100, 2],
  'a short one whose rings are turned against each other': [(d) => d.triangulated(facesOf(staggered)), 10, 100],
  'one with no ends': [(d) => d.triangulated(facesOf(stack(12, [0], [600]), { isOpen: true })), 600, 100],
  'one with sloping ends': [(d) => d.triangulated(facesOf(stack(12, [0, 1, 1], [600, 1, -0.5]), { inner: 40 })), 600, 100, 10],
  'one with no ends that slopes': [(d) => d.triangulated(facesOf(stack(12, [0, 1, 1], [600]), { isOpen: true })), 600, 100],
  'one with a socket': [(d) => d.triangulated(facesOf(stack(12, [0], [900], [920, 1.3], [1000, 1.3]))), 1000, 100],
  'one whose ends are other items': [(d) => { const faces = facesOf(stack(12, [0], [600])); return [faces.slice(0, -2), faces.slice(-2)].map((each) => d.triangulated(each)) }, 600, 100],
  'a scaled one': [(d) => d.mapped(d.advanced(50, 1, 0), [1, 1, 750]), 750, 100],
  'a clipped one': [(d) => d.clipped(d.advanced(50, 900, 0), [0, 0, 400], [0, 1, 1]), 400, 100],
  'an advanced B-rep with a sloping end': [(d) => d.advanced(50, 300, 0.5), 300, 100],
  'a primitive': [(d) => d.item('CsgSolid', d.item('RightCircularCylinder', d.position(), 640, 50)), 640, 100],
  'a mitred corner': [(d) => d.faceted(facesOf(mitred, { inner: 45 })), 1400, 100, 5],
}

// prettier-ignore
const NO_TUBES = {
  'a box': (d) => d.box([100, 100, 2000]),
  'an ellipse': (d) => d.extruded(d.item('EllipseProfileDef', '.AREA.', '$', '$', 50, 40), 700),
  'a pipe that its map flattens': (d) => d.mapped(d.pipe(), [1, 2, 1]),
  'a pipe that is clipped away': (d) => d.clipped(d.pipe(), [0, 0, -5], [0, 0, 1]),
  'two pipes side by side': (d) => [d.pipe(), d.pipe(2000, [300, 0, 0])],
  'a cone': (d) => d.triangulated(facesOf(stack(16, [0], [100, 0.5]))),
  'a long cone': (d) => d.triangulated(facesOf(stack(16, [0], [3000, 0.5]))),
  'a square tube': (d) => d.faceted(facesOf(stack(4, [0], [900]))),
  'a ball': (d) => d.item('CsgSolid', d.item('Sphere', d.position(), 50)),
  'a solid with no depth': (d) => d.item('ExtrudedAreaSolid', d.ring(), '$', d.direction([0, 0, 1]), '$'),
}

describe('a pipe with no properties', () => {
  test.each(Object.keys(SWEPT))('is measured as %s', (name) => {
    const [draw, ...figures] = SWEPT[name]
    const component = measured(draw)
    expect(figuresOf(component)).toEqual(near(figures, 4))
    expect(component.length.inferred).toBe('from the swept profile')
  })

  test.each(Object.keys(MESHED))('is measured by its mesh as %s', (name) => {
    const [draw, ...figures] = MESHED[name]
    const component = measured(draw)
    expect(figuresOf(component)).toEqual(near(figures, /advanced|turned/.test(name) ? 0 : 2))
    expect(component.outsideDiameter.inferred).toBe('from the mesh of its shape')
  })

  test.each(Object.keys(NO_TUBES))('has no figures as %s', (name) => {
    expect(figuresOf(measured(NO_TUBES[name]))).toEqual([undefined, undefined, undefined])
  })

  test('is measured in the unit of the project', () => {
    const draw = (d) => d.clipped(d.extruded(d.ring(0.05, 0.005), 2), [0, 0, 1.5], [0, 0, 1])
    expect(figuresOf(measured(draw, '$'))).toEqual([1500, 100, 5])
  })

  test('is measured by its body alone', () => {
    const d = new PipeDrawing()
    const axis = d.representation(d.polyline([0, 0, 0], [0, 0, 5000]), 'Axis')
    d.segment(d.pipe(), [axis, d.representation(d.extruded(d.disk(200), 3000), 'Clearance')])
    expect(figuresOf(d.component)).toEqual([2000, 100, 5])
  })

  test('has a path of references to each figure', () => {
    const d = new PipeDrawing()
    const profile = d.ring()
    d.segment(d.mapped(d.clipped(d.extruded(profile, 900), [0, 0, 500], [0, 0, 1]), [1, 1, 1]))
    const [file, { id, outsideDiameter }] = [d.read(), d.component]
    const rows = [id, ...outsideDiameter.path, outsideDiameter.instance].map((each) => file.rowOf(each))
    expect(outsideDiameter.instance).toBe(idOf(profile))
    rows.slice(1).forEach((row, at) => expect([...file.referencesOf(rows[at])]).toContain(row))
  })

  test.each([
    ['a straight mesh', stack(12, [0], [600]), 590, 590, 'from the connect points'],
    ['a straight mesh whose ports are in one place', stack(12, [0], [600]), 0, 600, 'from the mesh of its shape'],
    ['a straight mesh whose ports are far off', stack(12, [0], [600]), 4000, 600, 'from the mesh of its shape'],
    ['a bent mesh', bend, 590, 1000 + 150 * PI, 'from the mesh of its shape'],
    ['a shape that is no tube', stack(4, [0], [600]), 590, 590, 'from the connect points'],
  ])('takes the length of %s from its ports only where they can tell it', (_, rings, apart, length, how) => {
    const d = new PipeDrawing()
    const pipe = d.segment(d.triangulated(facesOf(rings)))
    for (const z of [0, apart]) d.port(pipe, [0, 0, z])
    expect(d.component.length.inferred).toBe(how)
    expect(d.component.length.value / length).toBeCloseTo(1, 2)
  })
})

test('the diameter of a mesh is not held against that of the pipe that it joins', () => {
  const d = new PipeDrawing()
  const meshed = d.segment(d.triangulated(facesOf(() => stack(12, [0], [600])(40))))
  d.join(meshed, d.segment(d.pipe()))
  const network = readPiping(d.read())
  expect(network.model.components.map(({ outsideDiameter }) => Math.round(outsideDiameter.value))).toEqual([80, 100])
  expect(new Pipeline('piping').findings(d.read()).map(({ code }) => code)).not.toContain('size-mismatch')
})

test('what a property states is kept, and the shape gives the rest', () => {
  const d = new PipeDrawing()
  d.describe(d.segment(d.pipe()), { Length: 'IFCLENGTHMEASURE(1990.)' })
  expect(figuresOf(d.component)).toEqual([1990, 100, 5])
  expect(d.component.length.inferred).toBeUndefined()
})
