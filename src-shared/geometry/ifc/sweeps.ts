import { compose, pointFrom, pointIn, type Frame } from '../../common/frame'
import { add, FULL_TURN, normalise, rotate, scale, subtract, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { DEGREE } from '../../model/units/unit'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { loft, type Step } from '../solids/loft'
import { matched } from '../solids/matching'
import { loopPoints, placedProfile, type Profile } from '../solids/profile'
import { addCap, addOutline } from '../solids/sweep'
import { EDGE_ON, extrude, revolve } from '../solids/swept-areas'
import type { GeometryReader } from '../step/reader'
import { evenSteps, forTwoCurvatures, segmentsInArc } from '../tolerance'
import { positionOf, readProfiles } from './profiles'

const OVER_A_TURN = 1.01 * FULL_TURN

/** Of a solid, or else of a surface, which has only the lines of its profile. */
function sectionsOf(read: GeometryReader, item: Instance, mesh: MeshBuilder): Profile[] {
  if (!item.has('sweptcurve')) return readProfiles(read, item.get('sweptarea'), mesh)
  return readProfiles(read, item.get('sweptcurve'), mesh).map((profile) => ({ ...profile, isOpen: true }))
}

export function meshExtrusion(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const frame = positionOf(read, item)
  const depth = read.length(item, 'depth')
  const offset = scale(read.direction(item.get('extrudeddirection')), depth)
  const sections = sectionsOf(read, item, mesh)
  if (depth === 0)
    return meshFlat(
      item,
      sections.map((section) => placedProfile(section, frame)),
      mesh,
    )
  if (depth < 0) mesh.mend(item, 'has a negative depth, and is extruded against its direction')
  if (!item.has('endsweptarea')) {
    for (const section of sections) extrude(mesh, section, offset, frame)
    return
  }
  if (Math.abs(normalise(offset)[2]) < EDGE_ON) throw item.fault('is extruded along its own plane')
  const end = { ...frame, origin: pointFrom(frame, offset) }
  for (const pair of pairsOf(read, item, sections, mesh))
    loft(mesh, [placedProfile(pair[0], frame), placedProfile(pair[1], end)], read.tolerance)
}

function meshFlat(item: Instance, sections: Profile[], mesh: MeshBuilder): void {
  if (sections.some(({ isOpen }) => isOpen)) throw item.fault('has no depth')
  mesh.mend(item, 'has no depth, and is drawn as a flat face')
  for (const section of sections) addFlatFace(mesh, section)
}

export function addFlatFace(mesh: MeshBuilder, area: Profile): void {
  addCap(mesh, area, 1)
  addOutline(mesh, area)
}

export function meshRevolution(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const frame = positionOf(read, item)
  const isSurface = item.is('ifcsurfaceofrevolution')
  const axis = compose(frame, read.placement(item.get(isSurface ? 'axisposition' : 'axis')))
  const angle = isSurface ? FULL_TURN : angleOf(read, item, mesh)
  const tolerance = forTwoCurvatures(read.tolerance)
  const sections = sectionsOf(read, item, mesh)
  if (!item.has('endsweptarea')) {
    for (const section of sections)
      revolve(mesh, placedProfile(section, frame), { origin: axis.origin, direction: axis.z }, angle, tolerance, () =>
        mesh.mend(item, 'has an area that reaches across its axis, and is drawn only up to it'),
      )
    return
  }
  if (angle === 0) throw item.fault('is revolved through no angle')
  for (const pair of pairsOf(read, item, sections, mesh)) {
    const reach = pair
      .flatMap((section) => loopPoints(placedProfile(section, frame).loops[0]))
      .reduce((most, point) => Math.max(most, Math.hypot(...pointIn(axis, point).slice(0, 2))), 0)
    const steps = evenSteps(0, 1, segmentsInArc(reach, angle, tolerance)).map((share): Step => ({
      frame: turned(frame, axis, share * angle),
      share,
    }))
    const ends = [placedProfile(pair[0], frame), placedProfile(pair[1], steps[steps.length - 1].frame)]
    loft(mesh, ends, tolerance, [steps])
  }
}

function angleOf(read: GeometryReader, solid: Instance, mesh: MeshBuilder): number {
  const angle = read.angle(solid, 'angle')
  if (Math.abs(angle) < OVER_A_TURN) return angle
  const isInDegrees = read.units.angle === 1 && Math.abs(angle) * DEGREE < OVER_A_TURN
  mesh.mend(
    solid,
    `is revolved through more than a full turn, ${isInDegrees ? 'which is read as degrees' : 'and is drawn once round'}`,
  )
  return isInDegrees ? angle * DEGREE : FULL_TURN
}

/** About the z axis of `axis`. */
function turned(frame: Frame, axis: Frame, angle: number): Frame {
  const turn = (vector: Vec3): Vec3 => rotate(vector, axis.z, angle)
  return {
    origin: add(axis.origin, turn(subtract(frame.origin, axis.origin))),
    x: turn(frame.x),
    y: turn(frame.y),
    z: turn(frame.z),
  }
}

function pairsOf(read: GeometryReader, solid: Instance, starts: Profile[], mesh: MeshBuilder): Profile[][] {
  return matchedMembers(solid, [starts, readProfiles(read, solid.get('endsweptarea'), mesh)])
}

/** For each member of some composite sections, its own sections. */
export function matchedMembers(solid: Instance, sections: Profile[][]): Profile[][] {
  if (sections.some(({ length }) => length !== sections[0].length))
    throw solid.fault('has sections with different numbers of members')
  return sections[0].map((_, at) => matched(sections.map((members) => members[at])))
}
