import { PointGrid } from '../../common/point-grid'
import { distance, length, normalise, reject, subtract, type Vec3 } from '../../common/vector'
import { coordinates } from '../../common/wording'
import { readSegments } from '../../geometry/ifc/curves'
import { readPointList } from '../../model/ifc-meshes'
import type { Instance } from '../../model/instance'
import { NO_ROW } from '../../part21/links'
import type { CheckFinding } from '../check'
import type { Batch, InstanceRule } from './coded-rule'
import { brokenAgreement } from './finding'

/** Up to so many points, comparing every pair is quicker than a grid. */
const FEW_POINTS = 100

export const polylines: InstanceRule = {
  codes: ['gem111'],
  kind: /^ifcpoly(line|loop)$/,
  check(curve, { owners, pointAt }) {
    const rows = curve.file.referencesOf(curve.row)
    const points = new Array<Vec3>(rows.length)
    for (let at = 0; at < rows.length; at++) {
      if (rows[at] === NO_ROW) throw curve.fault('names a point that is not in the file')
      points[at] = pointAt(curve, rows[at])
    }
    const isLoop = curve.is('ifcpolyloop')
    const last = rows.length - 1
    const closes = (precision: number): boolean => !isLoop && last > 0 && distance(points[0], points[last]) < precision
    const pair = owners.within(curve, (precision) => {
      if (!closes(precision)) return nearPair(points, precision)
      return nearPair(points.slice(0, last), precision) ?? (rows[0] === rows[last] ? undefined : [0, last])
    })
    if (!pair) return []
    const related = pair.map((at) => curve.file.idOf(rows[at]))
    const [first, second] = related
    const subject = `This ${isLoop ? 'loop' : 'polyline'}${owners.whereIs(curve)}`
    const precision = owners.precisionOf(curve)
    const message =
      pair[1] === last && closes(precision)
        ? `${subject} starts at #${first} and ends at #${second}, which lies in the same place. To be closed, it must end with #${first} itself.`
        : first === second
          ? `${subject} has the point #${first} twice, as its points ${pair[0] + 1} and ${pair[1] + 1}. It may have it only once.`
          : `${subject} has two points at ${coordinates(points[pair[0]])}: #${first} and #${second}. They must be at least ${precision} apart, which is the precision.`
    return [brokenAgreement('gem111', message, { instance: curve.id, related: [...new Set(related)] })]
  },
}

/** The places of the first two points that are nearer than `reach`. */
function nearPair(points: Vec3[], reach: number): number[] | undefined {
  const grid = points.length > FEW_POINTS ? new PointGrid<number>(reach) : undefined
  for (let at = 0; at < points.length; at++) {
    const point = points[at]
    if (grid) {
      for (const other of grid.near(point)) if (distance(points[other], point) < reach) return [other, at]
      grid.add(point, at)
    } else for (let other = 0; other < at; other++) if (distance(points[other], point) < reach) return [other, at]
  }
  return undefined
}

export const indexedCurves: InstanceRule = {
  codes: ['gem112', 'gem113'],
  kind: 'ifcindexedpolycurve',
  check: checkIndexed,
}

function* checkIndexed(curve: Instance, { owners, read }: Batch): Generator<CheckFinding> {
  const list = curve.get('points')
  const points = read.points(list, () => readPointList(list, 1))
  const written = readSegments(curve, points.length)
  const segments = written.length > 0 ? written : [{ places: [...points.keys()], isArc: false }]
  const place = { instance: curve.id }
  const wanted = (): string => `at least ${owners.precisionOf(curve)}`

  const repeat = owners.within(curve, (precision) => {
    for (const { places } of segments) {
      const at = places.findIndex((to, at) => at > 0 && distance(points[places[at - 1]], points[to]) < precision)
      if (at > 0) return [places[at - 1], places[at]]
    }
    return undefined
  })
  if (repeat) {
    const [from, to] = repeat
    const message = `This curve${owners.whereIs(curve)} goes from its point ${from + 1} to its point ${to + 1}, and both lie at ${coordinates(points[to])}. They must be ${wanted()} apart, which is the precision.`
    yield brokenAgreement('gem112', message, place)
  }

  const flat = owners.within(curve, (precision) =>
    segments.find(({ places, isArc }) => isArc && riseOf(places.map((at) => points[at])) < precision),
  )
  if (flat) {
    const [start, middle, end] = flat.places.map((at) => at + 1)
    const message = `This curve${owners.whereIs(curve)} has an arc through its points ${start}, ${middle} and ${end}, which lie in a line at ${coordinates(points[middle - 1])}. Make it a straight segment, or put the middle point ${wanted()} off that line.`
    yield brokenAgreement('gem113', message, place)
  }
}

/** How far the middle point is from the line through the other two. */
function riseOf([start, middle, end]: Vec3[]): number {
  return distance(start, end) > 0 ? length(reject(subtract(middle, start), normalise(subtract(end, start)))) : 0
}
