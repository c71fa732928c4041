import { frameAt, pointIn, vectorFrom } from '../../common/frame'
import { add, cross, dot, length, lerp, normalise, ORIGIN, rotate, scale, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { forAlignments } from '../curves/by-distance'
import { CompositeCurve } from '../curves/composite'
import type { Curve } from '../curves/curve'
import { stepsAlong } from '../curves/numeric'
import { runsLength, sampleCurve, type Run } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { disk } from '../solids/disk'
import { loft, type Step } from '../solids/loft'
import { sharesAlong } from '../solids/matching'
import { placedProfile, type Profile } from '../solids/profile'
import { sweep } from '../solids/sweep'
import { carried, partedAtHairpins, pathThrough, type XAxisAt } from '../solids/swept-disk'
import type { GeometryReader } from '../step/reader'
import { forTwoCurvatures } from '../tolerance'
import { directrixOf } from './directrix'
import { readJoined } from './outlines'
import { positionOf, readProfiles } from './profiles'
import { matchedMembers } from './sweeps'

/** Relative to a directrix: a piece so short that its direction is only rounding. */
const SPECK = 1e-7
const ALONG = 1e-3

export function meshSweptDisk(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const radii = [read.positiveLength(solid, 'radius')]
  // Some exporters write 0 for a rod.
  if ((solid.findNumber('innerradius') ?? 0) !== 0) radii.push(read.positiveLength(solid, 'innerradius'))
  if (radii[1] >= radii[0]) mesh.mend(solid, 'has an inner radius that leaves it no wall, and is drawn solid')
  sweepAlong(read, [disk(radii[1] < radii[0] ? radii : [radii[0]], read.tolerance)], runsOf(read, solid, mesh), mesh)
}

export function meshFixedReferenceSweep(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const reference = vectorFrom(positionOf(read, solid), read.direction(solid.get('fixedreference')))
  sweepAlong(read, readProfiles(read, solid.get('sweptarea'), mesh), runsOf(read, solid, mesh), mesh, () => reference)
}

/** The reference leans with the cant of the directrix, by as much as that has changed since its very start. */
export function meshDerivedReferenceSweep(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const whole = read.curve(solid.get('directrix'))
  if (!whole.up) return meshFixedReferenceSweep(read, solid, mesh)
  const frame = positionOf(read, solid)
  const reference = vectorFrom(frame, read.direction(solid.get('fixedreference')))
  const directrix = directrixOf(read, solid, mesh)
  const initial = cantOf(whole, whole.start, Z_AXIS)
  const steps = stepsAlong(directrix, forAlignments(read.tolerance))
  const points = steps.map((t) => directrix.point(t))
  const tangents = steps.map((t) => normalise(directrix.derivative(t)))
  const cants = new Map(points.map((point, at) => [point, cantOf(directrix, steps[at], frame.z)]))
  const xAt: XAxisAt = (point, tangent) => rotate(reference, tangent, (cants.get(point) ?? initial) - initial)
  sweepAlong(read, readProfiles(read, solid.get('sweptarea'), mesh), [{ points, tangents }], mesh, xAt)
}

function cantOf(curve: Curve, t: number, vertical: Vec3): number {
  const level = frameAt(ORIGIN, normalise(curve.derivative(t)), vertical)
  const [x, y] = pointIn(level, curve.up?.(t) ?? vertical)
  return Math.atan2(y, x)
}

export function meshSurfaceCurveSweep(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const runs = runsOf(read, solid, mesh)
  sweepAlong(read, readProfiles(read, solid.get('sweptarea'), mesh), runs, mesh, surfaceNormals(read, solid, runs[0]))
}

function surfaceNormals(read: GeometryReader, solid: Instance, first: Run): XAxisAt {
  const frame = positionOf(read, solid)
  const reference = solid.get('referencesurface')
  const { surface, isTurned } = read.surface(reference)
  const normalAt = (point: Vec3): Vec3 =>
    scale(vectorFrom(frame, surface.normal(...surface.parametersOf(pointIn(frame, point)))), isTurned ? -1 : 1)
  if (!reference.is('ifcsurfaceoflinearextrusion')) return normalAt
  // Such a surface has creases, where only the directrix tells which side it is on.
  const ruling = vectorFrom(
    frame,
    vectorFrom(positionOf(read, reference), read.direction(reference.get('extrudeddirection'))),
  )
  const across = (tangent: Vec3): Vec3 => cross(tangent, ruling)
  const side = dot(normalAt(lerp(first.points[0], first.points[1], 0.5)), across(first.tangents[0]))
  if (Math.abs(side) < ALONG) return normalAt
  return (point, tangent) => (length(across(tangent)) > ALONG ? scale(across(tangent), side) : normalAt(point))
}

function runsOf(read: GeometryReader, solid: Instance, mesh: MeshBuilder): Run[] {
  const directrix = directrixOf(read, solid, mesh)
  const isAlignment = read.curve(solid.get('directrix')).byDistance
  const runs = sampleCurve(directrix, (isAlignment ? forAlignments : forTwoCurvatures)(read.tolerance))
  if (runs.length === 0) throw solid.fault('has a directrix of no length')
  const speck = SPECK * runsLength(runs)
  return runs.filter((run) => !(runsLength([run]) < speck))
}

function sweepAlong(read: GeometryReader, sections: Profile[], runs: Run[], mesh: MeshBuilder, xAt?: XAxisAt): void {
  for (const part of partedAtHairpins(runs)) {
    const path = pathThrough(part, read.tolerance, xAt)
    for (const section of sections) {
      mesh.tick()
      sweep(mesh, section, path)
    }
  }
}

/** The standard leaves the shape between the sections open. Here each changes evenly into the next along the spine. */
export function meshSectionedSpine(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const frames = item.getAll('crosssectionpositions').map((position) => read.placement(position))
  const sections = item.getAll('crosssections').map((section) => readProfiles(read, section, mesh))
  if (frames.length !== sections.length)
    throw item.fault(`has ${frames.length} positions for ${sections.length} sections`)
  if (sections.length < 2) throw item.fault('has fewer than two sections')
  const spine = readJoined(read, item.get('spinecurve'), false, mesh)
  const segments = spine instanceof CompositeCurve && spine.segments.length === frames.length - 1 ? spine.segments : []
  const legs = frames.slice(1).map(({ origin }, at) => {
    const leg =
      segments.at(at)?.curve ?? new TrimmedCurve(spine, spine.parameterOf(frames[at].origin), spine.parameterOf(origin))
    return stepsOf(read, leg)
  })
  for (const member of matchedMembers(item, sections))
    loft(
      mesh,
      member.map((section, at) => placedProfile(section, frames[at])),
      read.tolerance,
      legs,
    )
}

/** None for a straight line. */
function stepsOf(read: GeometryReader, leg: Curve): Step[] | undefined {
  const runs = sampleCurve(leg, forTwoCurvatures(read.tolerance))
  if (runs.length === 0) return undefined
  const frames = [frameAt(runs[0].points[0], runs[0].tangents[0])]
  runs.forEach(({ points, tangents }, run) => {
    const onward = runs.at(run + 1)?.tangents[0]
    for (let at = 1; at < points.length; at++) {
      const heading = onward && at === points.length - 1 ? normalise(add(tangents[at], onward)) : tangents[at]
      frames.push(carried(frames[frames.length - 1], points[at], heading))
    }
  })
  const shares = sharesAlong(frames.map(({ origin }) => origin))
  return frames.length > 2 ? frames.map((frame, at) => ({ frame, share: shares[at] })) : undefined
}
