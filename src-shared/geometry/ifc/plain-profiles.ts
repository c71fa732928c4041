import { WORLD } from '../../common/frame'
import type { Attribute } from '../../model/attributes'
import type { Instance } from '../../model/instance'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { filleted } from '../curves/fillets'
import type { GeometryReader } from '../step/reader'

/** x, y and the radius that rounds it. */
export type Vertex = readonly [x: number, y: number, radius?: number]

/** Reads the measures of a parameterised profile. */
export class Measures {
  readonly repairs: string[] = []

  constructor(
    private readonly read: GeometryReader,
    readonly profile: Instance,
  ) {}

  sizes(...attributes: Attribute[]): number[] {
    return this.read.positiveLengths(this.profile, ...attributes)
  }

  length(attribute: Attribute): number {
    return this.read.length(this.profile, attribute)
  }

  /** A length that may be left out. Some exporters write 0 instead. */
  optional(attribute: Attribute, otherwise = 0): number {
    const value = this.profile.has(attribute) ? this.length(attribute) : 0
    if (value < 0) throw this.profile.fault(`has a negative ${attribute}`)
    return value || otherwise
  }

  /** The tangent of an angle that may be left out. */
  slope(attribute: Attribute): number {
    const angle = this.profile.has(attribute) ? this.read.angle(this.profile, attribute) : 0
    if (Math.abs(angle) < Math.PI / 2) return Math.tan(angle)
    throw this.profile.fault(`has a ${attribute} of a right angle or more`)
  }

  /** Each amount must not be negative, or else the outline would cross itself. */
  require(fault: string, ...amounts: number[]): void {
    if (!amounts.every((amount) => amount > -ROUNDING)) throw this.profile.fault(fault)
  }

  outline(vertices: Vertex[]): Curve {
    const { curve, isCramped } = filleted(
      vertices.map(([x, y, radius = 0]) => ({ point: [x, y, 0], radius })),
      true,
    )
    if (isCramped) this.repairs.push('has radii that its sides have no room for, which are made smaller')
    return curve
  }
}

/** The outer curve and any inner ones, about the middle of their box. */
export type ReadFigure = (measures: Measures) => Curve[]

/** In millimetres. */
const ROUNDING = 1e-9

export const PLAIN_PROFILES: Record<string, ReadFigure> = {
  ifccircleprofiledef: (measures) => [new Ellipse(WORLD, measures.sizes('radius')[0])],
  ifccirclehollowprofiledef: readRing,
  ifcellipseprofiledef: (measures) => {
    const [a, b] = measures.sizes('semiaxis1', 'semiaxis2')
    return [new Ellipse(WORLD, a, b)]
  },
  ifcrectangleprofiledef: (measures) => [rectangle(measures, 0, 0)],
  ifcroundedrectangleprofiledef: (measures) => [rectangle(measures, 0, measures.optional('roundingradius'))],
  ifcrectanglehollowprofiledef: readHollowRectangle,
  ifctrapeziumprofiledef: readTrapezium,
}

function readRing(measures: Measures): Curve[] {
  const [radius] = measures.sizes('radius')
  const wall = wallOf(measures, radius)
  return (wall ? [radius, radius - wall] : [radius]).map((each) => new Ellipse(WORLD, each))
}

function readHollowRectangle(measures: Measures): Curve[] {
  const wall = wallOf(measures, Math.min(...measures.sizes('xdim', 'ydim')) / 2)
  const outer = rectangle(measures, 0, measures.optional('outerfilletradius'))
  return wall ? [outer, rectangle(measures, wall, measures.optional('innerfilletradius'))] : [outer]
}

/** Undefined where it leaves no hollow within `reach` of the outside. */
function wallOf(measures: Measures, reach: number): number | undefined {
  const wall = measures.optional('wallthickness')
  if (wall > 0 && wall < reach - ROUNDING) return wall
  measures.repairs.push(`has ${wall > 0 ? 'a wall that leaves no hollow' : 'no wall thickness'}, and is drawn solid`)
  return undefined
}

function rectangle(measures: Measures, inset: number, radius: number): Curve {
  const [x, y] = measures.sizes('xdim', 'ydim').map((size) => size / 2 - inset)
  return measures.outline([
    [-x, -y, radius],
    [x, -y, radius],
    [x, y, radius],
    [-x, y, radius],
  ])
}

function readTrapezium(measures: Measures): Curve[] {
  const [bottom, height] = measures.sizes('bottomxdim', 'ydim')
  const [top, offset] = [measures.optional('topxdim'), measures.length('topxoffset')]
  const [left, y] = [-(Math.min(0, offset) + Math.max(bottom, offset + top)) / 2, height / 2]
  return [
    measures.outline([
      [left, -y],
      [left + bottom, -y],
      [left + offset + top, y],
      [left + offset, y],
    ]),
  ]
}
