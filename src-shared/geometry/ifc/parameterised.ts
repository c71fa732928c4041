import { getOrAdd } from '../../common/get-or-add'
import { byEntity, type Instance } from '../../model/instance'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { sampleCurve } from '../curves/sample'
import { disk } from '../solids/disk'
import { profileOf, triangulate, type Profile } from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { Measures, PLAIN_PROFILES, type ReadFigure } from './plain-profiles'
import { STEEL_PROFILES } from './steel-profiles'

/** A profile that is given by its measures, before its position is applied. */
export interface Parameterised {
  curves: Curve[]
  area: Profile
  repairs: string[]
}

const FIGURES = byEntity({ ...PLAIN_PROFILES, ...STEEL_PROFILES })
/** After the type, the name and the position. */
const FIRST_MEASURE = 3
const MAX_KNOWN = 64

const known = new WeakMap<GeometryReader, Map<string, Parameterised>>()

/** Undefined for any other profile. A model uses a few sizes over and over, though each element may write its own. */
export function readParameterised(read: GeometryReader, profile: Instance): Parameterised | undefined {
  const readFigure = profile.lookUp(FIGURES)
  if (!readFigure) return undefined
  if (profile.is('ifcrectangleprofiledef')) return newFigure(read, profile, readFigure)
  const bySize = getOrAdd(known, read, () => new Map<string, Parameterised>())
  if (bySize.size > MAX_KNOWN) bySize.clear()
  const measures = profile.values
    .slice(FIRST_MEASURE)
    .map((value) => profile.findNumber('position', value) ?? value.kind)
  return getOrAdd(bySize, `${profile.names[0]} ${measures.join()}`, () => newFigure(read, profile, readFigure))
}

function newFigure(read: GeometryReader, profile: Instance, readFigure: ReadFigure): Parameterised {
  const measures = new Measures(read, profile)
  const curves = readFigure(measures)
  const radii = curves.map((curve) => (curve instanceof Ellipse && curve.a === curve.b ? curve.a : 0))
  const area = profile.blaming(() =>
    radii[0] > 0 ? disk(radii, read.tolerance) : profileOf(curves.map((curve) => sampleCurve(curve, read.tolerance))),
  )
  area.triangles = triangulate(area)
  return { curves, area, repairs: measures.repairs }
}
