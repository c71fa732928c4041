import { compose, WORLD, type Frame } from '../../common/frame'
import { length, Z_AXIS } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { Curve } from '../curves/curve'
import { Polyline } from '../curves/lines'
import { placedCurve } from '../curves/placed'
import { sampleCurve, type Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { bandAlong } from '../solids/band'
import { facing, placedProfile, placedRuns, type Profile } from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { readCrossPoints } from './cross-profiles'
import { areasWithin } from './areas'
import { readJoined } from './outlines'
import { readParameterised } from './parameterised'

/** One member of a profile, which is the whole of it unless it is composite. */
interface Figure {
  source: Instance
  /** The outer one first. */
  curves: Curve[]
  frame: Frame
  /** Within the curves, if it is at hand. */
  area?: Profile
}

const MIRROR: Frame = { ...WORLD, x: [-1, 0, 0] }
/** Nested composite profiles multiply their members. */
const MAX_FIGURES = 10_000
const MAX_DERIVATIONS = 100

/**
 * The members of a profile, in the plane z = 0 and facing up. `mesh` is told of repairs. A closed one is an area even
 * if it is marked as a curve, which the standard forbids in a solid and exporters do by mistake.
 */
export function readProfiles(read: GeometryReader, profile: Instance, mesh?: MeshBuilder): Profile[] {
  const profiles: Profile[] = []
  for (const figure of figuresOf(read, profile, mesh)) {
    for (const member of figure.area ? [figure.area] : figure.source.blaming(() => profilesOf(read, figure, mesh))) {
      const placed = placedProfile(member, figure.frame)
      profiles.push(placed.isOpen ? { ...placed, normal: Z_AXIS } : facing(placed, Z_AXIS))
    }
  }
  return profiles
}

function profilesOf(read: GeometryReader, figure: Figure, mesh?: MeshBuilder): Profile[] {
  const lines = linesOf(read, figure)
  return isOpenProfile(figure.source)
    ? [{ loops: lines, normal: Z_AXIS, isOpen: true }]
    : areasWithin(lines, figure.source, mesh)
}

/** The lines of a profile, open or closed, in the plane z = 0. */
export function readOutlines(read: GeometryReader, profile: Instance, mesh?: MeshBuilder): Run[][] {
  return figuresOf(read, profile, mesh).flatMap((figure) =>
    linesOf(read, figure).map((runs) => placedRuns(runs, figure.frame)),
  )
}

/** The curve that a swept surface is made of. */
export function readSweptCurve(read: GeometryReader, profile: Instance): Curve {
  const [{ curves, frame }, ...others] = figuresOf(read, profile)
  if (others.length > 0 || curves.length > 1) throw profile.fault('is not a single curve')
  return placedCurve(curves[0], frame)
}

/** Whether it sweeps a surface. It never throws. */
export function isOpenProfile(profile: Instance): boolean {
  let inner: Instance | undefined = profile
  for (let depth = 0; inner?.is(/^ifc(derived|mirrored|composite)profiledef$/) && depth < MAX_DERIVATIONS; depth++)
    inner = inner.find('parentprofile') ?? inner.findAll('profiles').at(0)
  return inner?.is(/^ifc(arbitraryopen|opencross)profiledef$/) ?? false
}

/** Since IFC4, profiles and sweeps may leave their position out. */
export function positionOf(read: GeometryReader, instance: Instance): Frame {
  const frame = instance.has('position') ? read.position(instance) : WORLD
  // Most are the identity, which costs nothing to apply when it is this very one.
  return frame.x[0] === 1 && frame.y[1] === 1 && length(frame.origin) === 0 ? WORLD : frame
}

function figuresOf(read: GeometryReader, source: Instance, mesh?: MeshBuilder): Figure[] {
  const given = readParameterised(read, source)
  if (given) {
    for (const repair of given.repairs) mesh?.mend(source, repair)
    return [{ source, curves: given.curves, area: given.area, frame: positionOf(read, source) }]
  }
  if (source.is(/^ifc(arbitraryopen|centerline)profiledef$/))
    return [{ source, curves: [readJoined(read, source.get('curve'), false, mesh)], frame: WORLD }]
  if (source.is(/^ifcarbitrary(closedprofiledef|profiledefwithvoids)$/)) {
    const boundaries = [source.get('outercurve'), ...(source.has('innercurves') ? source.getAll('innercurves') : [])]
    return [{ source, curves: boundaries.map((curve) => readJoined(read, curve, true, mesh)), frame: WORLD }]
  }
  if (source.is('ifcopencrossprofiledef'))
    return [{ source, curves: [new Polyline(readCrossPoints(read, source))], frame: WORLD }]
  if (source.is('ifccompositeprofiledef')) return read.nested(source, () => membersOf(read, source, mesh))
  if (!source.is(/^ifc(derived|mirrored)profiledef$/))
    throw source.fault('is not a profile that Stepbench can draw', 'unsupported-geometry')
  const operator = source.is('ifcmirroredprofiledef') ? MIRROR : read.transformation(source.get('operator'))
  return read
    .nested(source, () => figuresOf(read, source.get('parentprofile'), mesh))
    .map((figure) => ({ ...figure, frame: compose(operator, figure.frame) }))
}

function membersOf(read: GeometryReader, composite: Instance, mesh?: MeshBuilder): Figure[] {
  const figures: Figure[] = []
  for (const member of composite.getAll('profiles')) {
    if (figures.push(...figuresOf(read, member, mesh)) > MAX_FIGURES)
      throw composite.fault(`has more than ${MAX_FIGURES} members`)
  }
  if (figures.length === 0) throw composite.fault('has no members')
  return figures
}

function linesOf(read: GeometryReader, { source, curves }: Figure): Run[][] {
  const lines = curves.map((curve) => sampleCurve(curve, read.tolerance))
  if (isOpenProfile(source) && lines[0].length === 0) throw source.fault('has no length')
  return source.is('ifccenterlineprofiledef') ? bandAlong(lines[0], read.positiveLength(source, 'thickness')) : lines
}
