import { compose, WORLD, type Frame } from '../../common/frame'
import { Z_AXIS } from '../../common/vector'
import { byEntity, type Instance } from '../../model/instance'
import type { Curve } from '../curves/curve'
import { Polyline } from '../curves/lines'
import { placedCurve } from '../curves/placed'
import { sampleCurve, type Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { bandAlong } from '../solids/band'
import {
  enclosesArea,
  facing,
  placedProfile,
  placedRuns,
  profileOf,
  reachesInto,
  type Profile,
} from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { readCrossPoints } from './cross-profiles'
import { bridged, readJoined } from './outlines'
import { Measures, PLAIN_PROFILES } from './plain-profiles'
import { STEEL_PROFILES } from './steel-profiles'

/** One member of a profile, which is the whole of it unless it is composite. */
interface Figure {
  source: Instance
  /** The outer one first. */
  curves: Curve[]
  frame: Frame
}

const PARAMETERISED = byEntity({ ...PLAIN_PROFILES, ...STEEL_PROFILES })
const MIRROR: Frame = { ...WORLD, x: [-1, 0, 0] }
/** Nested composite profiles multiply their members. */
const MAX_FIGURES = 10_000
const MAX_DERIVATIONS = 100

/**
 * The members of a profile, in the plane z = 0 and facing up. `mesh` is told of repairs. A closed one is an area even
 * if it is marked as a curve, which the standard forbids in a solid and exporters do by mistake.
 */
export function readProfiles(read: GeometryReader, profile: Instance, mesh?: MeshBuilder): Profile[] {
  return figuresOf(read, profile, mesh).map((figure) =>
    figure.source.blaming(() => {
      const lines = linesOf(read, figure)
      if (isOpenProfile(figure.source))
        return { loops: [placedRuns(lines[0], figure.frame)], normal: Z_AXIS, isOpen: true }
      const area = figure.source.is(/^ifcarbitrary/) ? areaWithin(lines, figure.source, mesh) : profileOf(lines)
      return facing(placedProfile(area, figure.frame), Z_AXIS)
    }),
  )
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

/** The area within some curves that bound one in the file, of which the first is the outer one. */
export function readArea(read: GeometryReader, holder: Instance, boundaries: Instance[], mesh: MeshBuilder): Profile {
  const lines = boundaries.map((curve) => sampleCurve(readJoined(read, curve, true, mesh), read.tolerance))
  return areaWithin(lines, holder, mesh)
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
  return instance.has('position') ? read.position(instance) : WORLD
}

function figuresOf(read: GeometryReader, source: Instance, mesh?: MeshBuilder): Figure[] {
  const readFigure = source.lookUp(PARAMETERISED)
  if (readFigure)
    return [{ source, curves: readFigure(new Measures(read, source, mesh)), frame: positionOf(read, source) }]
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

function areaWithin(lines: Run[][], holder: Instance, mesh?: MeshBuilder): Profile {
  const [outer, ...inner] = lines.map((runs) => bridged(runs, holder, mesh))
  if (inner.length === 0) return profileOf([outer])
  const area = profileOf([outer, ...inner.filter((loop) => enclosesArea(loop))])
  const loops = area.loops.filter((loop, at) => at === 0 || reachesInto(loop, area))
  if (loops.length < lines.length) mesh?.mend(holder, 'has voids that take nothing from it, which are left out')
  return { ...area, loops }
}
