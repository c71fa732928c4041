import { angleBetween, distance, FULL_TURN } from '../../common/vector'
import type { Attribute } from '../../model/attributes'
import type { Instance } from '../../model/instance'
import { DEGREE } from '../../model/units/unit'
import { byDistance, distanceAt } from '../curves/by-distance'
import { CompositeCurve } from '../curves/composite'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { filleted } from '../curves/fillets'
import { placedCurve } from '../curves/placed'
import { endOfRuns, runsLength, sampleCurve } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { parameterUnit } from '../step/parameters'
import type { GeometryReader } from '../step/reader'
import { isParameter, readDistance } from './linear-placements'
import { readJoined } from './outlines'
import { positionOf } from './profiles'

/** Relative: limits that differ by less are the same. */
const ALIKE = 2e-3
const ROUNDING = 1e-6
const LIMITS: Attribute[] = ['startparam', 'endparam']
const IN_LINE = 1e-6
const ENDS_MEET = 1e-6

/**
 * The line that a swept disk, or an area that is swept along a curve, follows: in the item's coordinates, between its
 * limits and with its fillets. `mesh` is told of repairs.
 */
export function directrixOf(read: GeometryReader, solid: Instance, mesh?: MeshBuilder): Curve {
  const curve = limited(read, solid, readJoined(read, solid.get('directrix'), false, mesh), mesh)
  const radius = solid.has('filletradius') ? read.length(solid, 'filletradius') : 0
  return radius > 0 ? rounded(read, solid, curve, radius, mesh) : placedCurve(curve, positionOf(read, solid))
}

function limited(read: GeometryReader, solid: Instance, curve: Curve, mesh?: MeshBuilder): Curve {
  if (!solid.has('startparam') && !solid.has('endparam')) return curve
  const isByLength = LIMITS.some((limit) => solid.value(limit)?.kind === 'typed' && !isParameter(solid, limit))
  const basis = isByLength ? byDistance(curve) : curve
  const [from, to] = LIMITS.map((limit, at) => {
    if (solid.has(limit))
      return isByLength ? readDistance(read, solid, limit, curve) : solid.number(limit) * parameterUnit(read, curve)
    const end = at === 0 ? curve.start : curve.end
    return isByLength && Number.isFinite(end) ? distanceAt(curve, end) : end
  })
  const range = basis.end - basis.start
  if (!Number.isFinite(range) || basis instanceof Ellipse) return new TrimmedCurve(basis, from, to)
  if (from < basis.start + ROUNDING * range && to > basis.end - ROUNDING * range) return basis
  const misses = Math.min(from, to) >= basis.end || Math.max(from, to) <= basis.start || from === to
  const isWhole = misses || Math.abs(to - from) > (1 - ROUNDING) * range || meansWhole(read, solid, basis)
  if (!isWhole) return new TrimmedCurve(basis, from, to, from < to)
  mesh?.mend(solid, 'has limits that are not in the parameter of its directrix, and is swept along all of it')
  return basis
}

/** Exporters count the parameter of a directrix in many ways. A real limit is not just where one of those ends. */
function meansWhole(read: GeometryReader, solid: Instance, curve: Curve): boolean {
  if (curve.byDistance || !solid.has('endparam') || (solid.findNumber('startparam') ?? 0) !== 0) return false
  const end = solid.number('endparam')
  // Only IFC2X3 makes a writer give limits, and the parameter of a polyline or a spline is plain enough.
  const isPlain = !(curve instanceof CompositeCurve || curve instanceof TrimmedCurve)
  if (isPlain && !solid.file.header.schemaIdentifiers.some((name) => /^ifc2/i.test(name))) return false
  const runs = sampleCurve(curve, { angle: FULL_TURN / 128, chord: Infinity })
  const lines = runs.filter(({ points }) => points.length === 2)
  const turn = runs.reduce(
    (sum, { tangents }) =>
      tangents.slice(1).reduce((each, tangent, at) => each + angleBetween(tangents[at], tangent), sum),
    0,
  )
  const pieces = curve instanceof CompositeCurve ? curve.segments.length : runs.length
  const totals = [lines.length, runsLength(lines) / read.units.length].flatMap((straight) => [
    straight + turn,
    straight + turn / DEGREE,
  ])
  return [1, pieces, runsLength(runs) / read.units.length, ...totals].some(
    (total) => Math.abs(end - total) < ALIKE * total,
  )
}

function rounded(read: GeometryReader, solid: Instance, curve: Curve, radius: number, mesh?: MeshBuilder): Curve {
  const runs = sampleCurve(curve, read.tolerance)
  if (runs.length < 2) return curve
  if (runs.some(({ points }) => points.length > 2)) {
    mesh?.mend(solid, 'has a fillet radius and a directrix that is no polygon, whose corners are left sharp')
    return curve
  }
  const isClosed = distance(runs[0].points[0], endOfRuns(runs)) < ENDS_MEET * runsLength(runs)
  // A point in the middle of a side must not cramp the arc beside it.
  const starts = runs
    .filter(
      ({ tangents }, at) =>
        (at === 0 && !isClosed) || angleBetween(runs[(at || runs.length) - 1].tangents[1], tangents[0]) > IN_LINE,
    )
    .map(({ points }) => points[0])
  const corners = (isClosed ? starts : [...starts, endOfRuns(runs)]).map((point) => ({ point, radius }))
  const result = filleted(corners, isClosed)
  if (result.isCramped)
    mesh?.mend(solid, 'has a fillet radius that its directrix has no room for, which is made smaller there')
  return result.curve
}
