import { compose, pointFrom, vectorFrom } from '../../../common/frame'
import { getOrAdd } from '../../../common/get-or-add'
import {
  add,
  addScaled,
  angleBetween,
  clamp,
  distance,
  FULL_TURN,
  length,
  reject,
  rotate,
  subtract,
} from '../../../common/vector'
import type { Curve } from '../../../geometry/curves/curve'
import { sampleCurve } from '../../../geometry/curves/sample'
import { directrixOf } from '../../../geometry/ifc/directrix'
import { positionOf, readProfiles } from '../../../geometry/ifc/profiles'
import { loopPoints } from '../../../geometry/solids/profile'
import type { GeometryReader } from '../../../geometry/step/reader'
import { evenSteps, type Tolerance } from '../../../geometry/tolerance'
import { byEntity, type Instance } from '../../../model/instance'
import { sectionOf, type Section } from './circles'
import { SAME, straight, type Stretch, type Tube } from './tube'

/** Each step is measured as an arc, so this matters only to splines and to where a bend is clipped. */
const STEPS: Tolerance = { angle: Math.PI / 64, chord: Infinity }

type Course = Pick<Tube, 'line' | 'normals'>

type ReadCourse = (read: GeometryReader, solid: Instance, section: Section) => Course | undefined

const COURSES = byEntity<ReadCourse>({
  ifcextrudedareasolid: extruded,
  ifcrevolvedareasolid: revolved,
  'ifcsurfacecurvesweptareasolid ifcfixedreferencesweptareasolid ifcdirectrixderivedreferencesweptareasolid': (
    read,
    solid,
    { outer },
  ) => (length(outer.centre) < SAME * outer.radius ? along(directrixOf(read, solid)) : undefined),
})

/** The tubes that a round profile or a disk sweeps out. Each profile is read once. */
export class SweptTubes {
  private readonly sections = new Map<number, Section | undefined>()

  constructor(private readonly read: GeometryReader) {}

  of(solid: Instance): Tube | undefined {
    const { read } = this
    if (solid.is(/^ifcsweptdisksolid/)) {
      const radius = read.positiveLength(solid, 'radius')
      const innerRadius = (solid.findNumber('innerradius') ?? 0) * read.units.length
      return { ...along(directrixOf(read, solid)), radius, innerRadius }
    }
    const courseOf = solid.lookUp(COURSES)
    const section = courseOf && this.sectionOf(solid.get('sweptarea'))
    const course = section && courseOf(read, solid, section)
    return course && { ...course, radius: section.outer.radius, innerRadius: section.inner?.radius ?? 0 }
  }

  private sectionOf(profile: Instance): Section | undefined {
    return getOrAdd(this.sections, profile.row, () => {
      const areas = readProfiles(this.read, profile)
      return areas.length === 1 ? sectionOf(areas[0].loops.map(loopPoints)) : undefined
    })
  }
}

function extruded(read: GeometryReader, solid: Instance, { outer }: Section): Course {
  const frame = positionOf(read, solid)
  const from = pointFrom(frame, outer.centre)
  const direction = vectorFrom(frame, read.direction(solid.get('extrudeddirection')))
  const depth = read.length(solid, 'depth')
  return {
    line: [{ ...straight(from, addScaled(from, direction, depth)), length: Math.abs(depth) }],
    normals: [frame.z],
  }
}

function revolved(read: GeometryReader, solid: Instance, { outer }: Section): Course | undefined {
  const frame = positionOf(read, solid)
  const { origin, z: axis } = compose(frame, read.placement(solid.get('axis')))
  const arm = subtract(pointFrom(frame, outer.centre), origin)
  const bendRadius = length(reject(arm, axis))
  if (bendRadius < (1 - SAME) * outer.radius) return undefined
  const angle = clamp(read.angle(solid, 'angle'), -FULL_TURN, FULL_TURN)
  const turns = evenSteps(0, angle, Math.ceil(Math.abs(angle) / STEPS.angle) || 1)
  const points = turns.map((turn) => add(origin, rotate(arm, axis, turn)))
  const step = (bendRadius * Math.abs(angle)) / (turns.length - 1)
  return {
    line: points.slice(1).map((to, at) => ({ from: points[at], to, length: step })),
    normals: turns.map((turn) => rotate(frame.z, axis, turn)),
  }
}

function along(directrix: Curve): Course {
  const runs = sampleCurve(directrix, STEPS)
  const line = runs.flatMap(({ points, tangents }) =>
    points.slice(1).map((to, at): Stretch => {
      const half = angleBetween(tangents[at], tangents[at + 1]) / 2
      return { from: points[at], to, length: distance(points[at], to) * (half > 0 ? half / Math.sin(half) : 1) }
    }),
  )
  return { line, normals: runs.flatMap(({ tangents }) => tangents) }
}
