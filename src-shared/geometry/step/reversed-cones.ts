import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { addScaled, distance, normalise, Z_AXIS, type Vec3 } from '../../common/vector'
import { formatCount } from '../../common/wording'
import { isPlant } from '../../model/file-kind'
import { instancesOf, type Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'

const PRIMITIVE = /^right_circular_(cone|cylinder)$/
/** Relative to a cone's height: how near the centres of two end faces must be to meet. */
const MEETING_TOLERANCE = 1e-3
/** An exporter writes all its cones alike, and each try looks at every solid beside the cone. */
const MAX_CONES_TRIED = 100
const [STANDARD, REVERSED] = [-1, 1]

const byFile = new WeakMap<ExchangeFile, Instance[]>()

/**
 * A right_circular_cone widens against its axis, but some plant exporters write the axis the other way round.
 * Gives all the cones of a plant in which more cones meet a neighbour's end face that way than by the standard.
 */
export function reversedCones(file: ExchangeFile): Instance[] {
  return getOrAdd(byFile, file, () => {
    const cones = isPlant(file) ? instancesOf(file, 'right_circular_cone') : []
    return meetingCount(cones, REVERSED) > meetingCount(cones, STANDARD) ? cones : []
  })
}

export function coneFindings(file: ExchangeFile): Finding[] {
  const cones = reversedCones(file)
  if (cones.length === 0) return []
  const [{ id, row }] = cones
  const message =
    `The file's cones, ${formatCount(cones.length)} in all, are drawn widening along their axes, since they then fit ` +
    'their neighbours better. By ISO 10303-42 they widen the other way, and other programs may draw them like that.'
  return [{ severity: 'warning', kind: 'geometry', code: 'cones-reversed', message, instance: id, ...file.spanOf(row) }]
}

function meetingCount(cones: Instance[], axisSign: number): number {
  const endsByRow = new Map<number, Vec3[]>()
  const ends = (primitive: Instance): Vec3[] => getOrAdd(endsByRow, primitive.row, () => endsOf(primitive, axisSign))
  return cones.slice(0, MAX_CONES_TRIED).filter((cone) => {
    if (ends(cone).length === 0) return false
    const [narrow, wide] = ends(cone)
    const meets = (end: Vec3): boolean => distance(end, wide) < MEETING_TOLERANCE * distance(narrow, wide)
    const neighbours = cone.users(/./).flatMap((holder) => holder.targets(PRIMITIVE))
    return neighbours.some((other) => other.row !== cone.row && ends(other).some(meets))
  }).length
}

/** The centres of the face at its position and of the far one, in the file's unit. `axisSign` is for cones alone. */
function endsOf(primitive: Instance, axisSign: number): Vec3[] {
  const [position, height] = [primitive.find('position'), primitive.findNumber('height')]
  const start = position?.find('placement.location')?.findVector('coordinates')
  const axis = position?.find('axis')?.findVector('direction_ratios') ?? Z_AXIS
  if (!start || !height) return []
  return [start, addScaled(start, normalise(axis), primitive.is('right_circular_cone') ? axisSign * height : height)]
}
