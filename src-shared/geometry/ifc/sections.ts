import { frameAt, pointIn, vectorFrom, type Frame } from '../../common/frame'
import { distance, ORIGIN, X_AXIS, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { byDistance, frameAlong } from '../curves/by-distance'
import type { Curve } from '../curves/curve'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { loft, type Step } from '../solids/loft'
import { placedProfile, type Profile } from '../solids/profile'
import { stepsBetween, type Position } from '../solids/sectioned'
import type { GeometryReader } from '../step/reader'
import { readCrossPair } from './cross-profiles'
import { directed, readDirections, readOffset } from './linear-placements'
import { isOpenProfile, readOutlines, readProfiles } from './profiles'
import { matchedMembers } from './sweeps'

/** Relative to the length of a sweep, how far its sections may lie past the ends of its directrix. */
const ROUNDING = 0.01

export function meshSectionedSolid(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const { sections, legs } = readSections(read, solid, mesh)
  if (sections.some(isOpenProfile)) throw solid.fault('has a cross section that is not closed')
  const areas = sections.map((section) => readProfiles(read, section, mesh))
  for (const profiles of matchedMembers(solid, areas)) loftAlong(read, mesh, profiles, legs)
}

export function meshSectionedSurface(read: GeometryReader, surface: Instance, mesh: MeshBuilder): void {
  const { sections, legs } = readSections(read, surface, mesh)
  const linesOf = (section: Instance): Profile[] =>
    readOutlines(read, section, mesh).map((runs) => ({ loops: [runs], normal: Z_AXIS, isOpen: true }))
  legs.forEach((leg, at) => {
    const pair = sections.slice(at, at + 2)
    const members = pair.every((section) => section.is('ifcopencrossprofiledef'))
      ? [readCrossPair(read, pair)]
      : matchedMembers(surface, pair.map(linesOf))
    for (const profiles of members) loftAlong(read, mesh, profiles, [leg])
  })
}

function loftAlong(read: GeometryReader, mesh: MeshBuilder, profiles: Profile[], legs: Step[][]): void {
  const frames = [legs[0][0], ...legs.map((steps) => steps[steps.length - 1])].map(({ frame }) => frame)
  const placed = profiles.map((profile, at) => placedProfile(profile, frames[at]))
  loft(mesh, placed, read.tolerance, legs)
}

/** With the steps from each section to the next. */
function readSections(
  read: GeometryReader,
  item: Instance,
  mesh: MeshBuilder,
): { sections: Instance[]; legs: Step[][] } {
  const [sections, placements] = [item.getAll('crosssections'), item.getAll('crosssectionpositions')]
  if (sections.length !== placements.length)
    throw item.fault(`has ${sections.length} cross sections and ${placements.length} positions for them`)
  if (sections.length < 2) throw item.fault('has fewer than two cross sections')
  const written = read.curve(item.get('directrix'))
  return item.blaming(() => {
    const directrix = byDistance(written)
    const positions = placements.map((placement) => readPosition(read, placement, written))
    const [first, last] = [positions[0].distance, positions[positions.length - 1].distance]
    if (!(last > first) || positions.some(({ distance }, at) => at > 0 && distance < positions[at - 1].distance))
      throw item.fault('has cross sections whose distances do not ascend')
    const overhang = Math.max(directrix.start - first, last - directrix.end)
    if (overhang > directrix.end - directrix.start) throw item.fault('has a cross section far beyond its directrix')
    if (overhang > ROUNDING * (last - first))
      mesh.mend(item, 'has a cross section beyond an end of its directrix, which is taken to go straight on')
    const legs = positions.slice(1).map((to, at) => stepsBetween(directrix, positions[at], to, read.tolerance))
    // A step before the sweep has set out is no part of it.
    const start = positions.findLastIndex(({ distance }) => distance === first)
    return { sections: sections.slice(start), legs: legs.slice(start) }
  })
}

/** The directions that it gives turn with the directrix in plan, so a section that is upright stays so. */
function readPosition(read: GeometryReader, placement: Instance, directrix: Curve): Position {
  const { axis, reference } = readDirections(read, placement)
  const offset = readOffset(read, placement.get('location'), directrix)
  const levelOf = ({ x }: Frame): Frame => frameAt(ORIGIN, Z_AXIS, x)
  const here = levelOf(frameAlong(byDistance(directrix), offset.distance))
  // Writers who take the directions as relative to the curve give x for its tangent.
  const isRelative = reference !== undefined && distance(reference, X_AXIS) === 0
  const turn = (frame: Frame): Frame => {
    const carried = (direction?: Vec3): Vec3 | undefined =>
      direction && vectorFrom(levelOf(frame), isRelative ? direction : pointIn(here, direction))
    return directed(frame, { axis: carried(axis), reference: carried(reference) })
  }
  return { ...offset, turn }
}
