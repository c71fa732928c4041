import { getOrAdd } from '../../common/get-or-add'
import { FULL_TURN, scale, Z_AXIS, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Run } from '../curves/sample'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import type { Profile } from './profile'

/** What all circles with as many sides have in common. */
interface Pattern {
  outside: Run
  inside: Run
  solid: number[]
  hollow: number[]
}

const patterns = new Map<number, Pattern>()

/** About the origin of the plane z = 0, and a ring if `radii` has two members. Most of a plant is swept from these. */
export function disk(radii: number[], tolerance: Tolerance): Profile {
  const isHollow = radii.length > 1
  if (isHollow && radii[1] >= radii[0]) throw new DataFault('its inner radius is not less than its radius')
  const sides = Math.max(3, segmentsInArc(radii[0], FULL_TURN, tolerance))
  const { outside, inside, solid, hollow } = getOrAdd(patterns, sides, () => patternOf(sides))
  const loops = radii.map((radius, at) => {
    const { points, tangents } = at === 0 ? outside : inside
    return [{ points: points.map((point) => scale(point, radius)), tangents }]
  })
  return { loops, normal: Z_AXIS, triangles: isHollow ? hollow : solid }
}

function patternOf(sides: number): Pattern {
  const angles = evenSteps(0, FULL_TURN, sides).with(-1, 0)
  const points = angles.map((angle): Vec3 => [Math.cos(angle), Math.sin(angle), 0])
  const [solid, hollow]: number[][] = [[], []]
  const within = (at: number): number => sides + ((sides - at) % sides)
  for (let at = 0; at < sides; at++) {
    const next = (at + 1) % sides
    if (at > 0 && next > 0) solid.push(0, at, next)
    hollow.push(at, next, within(next), at, within(next), within(at))
  }
  return {
    outside: { points, tangents: points.map(([x, y]) => [-y, x, 0]) },
    inside: { points: points.toReversed(), tangents: points.toReversed().map(([x, y]) => [y, -x, 0]) },
    solid,
    hollow,
  }
}
