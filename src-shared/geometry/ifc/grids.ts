import { frameAt, type Frame } from '../../common/frame'
import { add, normalise, scale, subtract, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { crossingOf, type Ray } from '../curves/crossing'
import type { GeometryReader } from '../step/reader'

const INTERSECTION = 'ifcvirtualgridintersection'
const VERTICAL = 1e-9

/** In the coordinates of its grid. */
export function readGridPlacement(read: GeometryReader, written: Instance): Frame {
  const placement = ownAttributesOf(written)
  const { origin, direction } = readIntersection(read, placement.get('placementlocation'))
  if (!placement.has('placementrefdirection')) return frameAt(origin, Z_AXIS, direction)
  const reference = placement.get('placementrefdirection')
  const [x, y] = reference.is(INTERSECTION)
    ? subtract(readIntersection(read, reference).origin, origin)
    : read.direction(reference)
  if (!(Math.hypot(x, y) > VERTICAL)) throw placement.fault('has a placementrefdirection that points nowhere in plan')
  return frameAt(origin, Z_AXIS, normalise([x, y, 0]))
}

/** The placement of the grid that holds its axes. IFC4X3 names that too, which serves where no grid has one. */
export function placementOfGrid(written: Instance): Instance | undefined {
  const axes = axesOf(ownAttributesOf(written).get('placementlocation'))
  const grid = axes.flatMap((axis) => axis.users('ifcgrid')).at(0)
  if (grid?.has('ifcproduct.objectplacement')) return grid.get('ifcproduct.objectplacement')
  const named = hasPlacementRelTo(written) && written.has('ifclocalplacement.placementrelto')
  return named ? written.get('ifclocalplacement.placementrelto') : undefined
}

const hasPlacementRelTo = (placement: Instance): boolean => placement.values.length > 2

const ownAttributesOf = (placement: Instance): Instance => placement.shifted(hasPlacementRelTo(placement) ? 1 : 0)

function axesOf(intersection: Instance): Instance[] {
  if (!intersection.is(INTERSECTION)) throw intersection.fault('is not an intersection of grid axes')
  const axes = intersection.getAll('intersectingaxes')
  if (axes.length !== 2 || !axes.every((axis) => axis.is('ifcgridaxis')))
    throw intersection.fault('does not name two grid axes')
  return axes
}

/** With the direction of its first axis. */
function readIntersection(read: GeometryReader, intersection: Instance): Ray {
  const axes = axesOf(intersection)
  const given = intersection.has('offsetdistances') ? intersection.numbers('offsetdistances') : []
  if (given.length === 1 || given.length > 3) throw intersection.fault('does not have two or three offsetdistances')
  const offsetOf = (at: number): number => (given.at(at) ?? 0) * read.units.length
  const senses = axes.map((axis) => (axis.boolean('samesense') ? 1 : -1))
  const [first, second] = axes.map((axis, at) => ({
    curve: read.curve(axis.get('axiscurve')),
    offset: senses[at] * offsetOf(at),
  }))
  const { origin, direction } = intersection.blaming(() => crossingOf(first, second))
  const rise: Vec3 = [0, 0, offsetOf(2)]
  return { origin: add(origin, rise), direction: scale(direction, senses[0]) }
}
