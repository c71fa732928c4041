import { add, ORIGIN, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { straightRuns } from '../curves/sample'
import type { Profile } from '../solids/profile'
import type { GeometryReader } from '../step/reader'

const UPRIGHT = 1e-9

/** The points of an IfcOpenCrossProfileDef. A slope turns from x towards y. */
export function readCrossPoints(read: GeometryReader, profile: Instance): Vec3[] {
  const [widths, slopes] = [profile.numbers('widths'), profile.numbers('slopes')]
  if (widths.length !== slopes.length) throw profile.fault(`has ${widths.length} widths and ${slopes.length} slopes`)
  if (widths.length === 0) throw profile.fault('has no widths')
  if (widths.some((width) => width < 0)) throw profile.fault('has a negative width')
  const points = [profile.has('offsetpoint') ? read.point(profile.get('offsetpoint')) : ORIGIN]
  widths.forEach((width, at) => {
    const slope = slopes[at] * read.units.angle
    const share = profile.boolean('horizontalwidths') ? Math.abs(Math.cos(slope)) : 1
    if (share < UPRIGHT) throw profile.fault('has a horizontal width for a side that is upright')
    const length = (width * read.units.length) / share
    points.push(add(points[at], [length * Math.cos(slope), length * Math.sin(slope), 0]))
  })
  return points
}

/** Two of them with as many sides, which join the points of the same tag, or else of the same place in the order. */
export function readCrossPair(read: GeometryReader, profiles: Instance[]): Profile[] {
  const lines = profiles.map((profile) => readCrossPoints(read, profile))
  const [first, second] = profiles.every((profile) => profile.has('tags'))
    ? profiles.map((profile, at) => tagsOf(profile, lines[at].length))
    : lines.map((points) => points.map((_, at) => String(at)))
  const pairs = paired(first, second)
  const sides = pairs.slice(1).flatMap((pair, at) => {
    const ends = lines.map((points, which) => [points[pairs[at][which]], points[pair[which]]])
    const runs = ends.map((points) => straightRuns(points).at(0))
    // A side that grows from a point has the slope of its other end.
    const tangents = runs.map((run) => (run ?? runs[0] ?? runs[1])?.tangents ?? [])
    return tangents[0].length > 0 ? [ends.map((points, which) => ({ points, tangents: tangents[which] }))] : []
  })
  if (sides.length === 0) throw profiles[0].fault('has no length')
  return profiles.map((_, which) => ({ loops: [sides.map((side) => side[which])], normal: Z_AXIS, isOpen: true }))
}

function tagsOf(profile: Instance, count: number): string[] {
  const tags = profile.list('tags').flatMap((tag) => (tag.kind === 'string' ? tag.value : []))
  if (tags.length !== count) throw profile.fault(`has ${tags.length} tags for ${count} points`)
  return tags
}

/** Walks along both lists. One waits at its point while the other passes points that branch off there. */
function paired(first: string[], second: string[]): number[][] {
  const [lastInFirst, lastInSecond] = [first, second].map((tags) => new Map(tags.map((tag, at) => [tag, at])))
  const pairs = [[0, 0]]
  for (let [a, b] = [0, 0]; a < first.length - 1 || b < second.length - 1; pairs.push([a, b])) {
    const [nextA, nextB] = [first.at(a + 1), second.at(b + 1)]
    const firstWaits = nextA === undefined || nextB === first[a] || (lastInSecond.get(nextA) ?? 0) > b + 1
    const secondWaits = nextB === undefined || nextA === second[b] || (lastInFirst.get(nextB) ?? 0) > a + 1
    const together = nextA !== undefined && nextB !== undefined && (nextA === nextB || firstWaits === secondWaits)
    if (together || (nextA !== undefined && (nextB === undefined || !firstWaits))) a++
    if (together || a === pairs[pairs.length - 1][0]) b++
  }
  return pairs
}
