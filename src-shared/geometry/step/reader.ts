import { frameAt, type Frame } from '../math/frame'
import type { Tolerance } from '../math/tolerance'
import { dot, length, normalise, scale, Y_AXIS, Z_AXIS, type Vec3 } from '../math/vector'
import { attributes, type Attribute } from './attributes'
import type { CoordinateScanner } from './coordinates'
import { readDerivedPoint } from './derived-points'
import type { Entity } from './entity'
import { plainReferences } from './plain-records'
import type { Units } from './units'

const POINT = attributes('cartesian_point', 1, 'coordinates')
const DIRECTION = attributes('direction', 1, 'direction_ratios')
const VECTOR = attributes('vector', 1, 'orientation', 'magnitude')
const PLACEMENT = attributes('placement', 1, 'location')
const AXIS1 = attributes('axis1_placement', 2, 'axis')
const AXIS2_2D = attributes('axis2_placement_2d', 2, 'ref_direction')
const AXIS2_3D = attributes('axis2_placement_3d', 2, 'axis', 'ref_direction')

/** An operator has two supertypes with a name each. Some writers give both, and a description; some give one name. */
const OPERATORS = [3, 2, 1].map((inherited) => ({
  ...attributes('cartesian_transformation_operator', inherited, 'axis1', 'axis2', 'local_origin', 'scale'),
  ...attributes('cartesian_transformation_operator_3d', inherited + 4, 'axis3'),
}))

const DEEPEST_NESTING = 100

/** Reads the measures, points and placements of one set of units as millimetres and radians. */
export class GeometryReader {
  private readonly open = new Set<number>()
  private unitless?: GeometryReader

  constructor(
    private readonly scanner: CoordinateScanner,
    readonly units: Units,
    readonly tolerance: Tolerance,
  ) {}

  /** For the curves that are drawn in a surface's parameters, which are no lengths. */
  get inParameters(): GeometryReader {
    if (this.units.length === 1) return this
    return (this.unitless ??= new GeometryReader(this.scanner, { ...this.units, length: 1 }, this.tolerance))
  }

  /** Guards the reading of anything that can be made of its own kind. */
  nested<Value>(entity: Entity, read: () => Value): Value {
    if (this.open.has(entity.row)) throw entity.fault('is defined in terms of itself')
    if (this.open.size > DEEPEST_NESTING) throw entity.fault(`is nested more than ${DEEPEST_NESTING} deep`)
    this.open.add(entity.row)
    try {
      return read()
    } finally {
      this.open.delete(entity.row)
    }
  }

  length(entity: Entity, attribute: Attribute): number {
    return entity.number(attribute) * this.units.length
  }

  positiveLength(entity: Entity, attribute: Attribute): number {
    return entity.positive(attribute) * this.units.length
  }

  angle(entity: Entity, attribute: Attribute): number {
    return entity.number(attribute) * this.units.angle
  }

  point(entity: Entity): Vec3 {
    if (!entity.is('cartesian_point')) return this.nested(entity, () => readDerivedPoint(this, entity))
    const point = this.triple(entity, POINT.coordinates)
    return this.units.length === 1 ? point : scale(point, this.units.length)
  }

  direction(entity: Entity): Vec3 {
    if (!entity.is('direction')) throw entity.fault('is not a direction')
    const ratios = this.triple(entity, DIRECTION.direction_ratios)
    if (!(length(ratios) > 0)) throw entity.fault('points nowhere')
    return normalise(ratios)
  }

  vector(entity: Entity): Vec3 {
    return scale(this.direction(entity.entity(VECTOR.orientation)), this.length(entity, VECTOR.magnitude))
  }

  placement(entity: Entity): Frame {
    const rows = plainReferences(entity, 'axis2_placement_3d', 3)
    if (rows)
      return frameAt(
        this.point(entity.at(rows[0])),
        this.direction(entity.at(rows[1])),
        this.direction(entity.at(rows[2])),
      )
    if (!entity.is(/^axis(1_placement|2_placement_[23]d)$/)) throw entity.fault('is not a placement')
    const origin = this.point(entity.entity(PLACEMENT.location))
    const optional = (attribute: Attribute): Vec3 | undefined => this.optionalDirection(entity, attribute)
    if (entity.is('axis1_placement')) return frameAt(origin, optional(AXIS1.axis))
    if (entity.is('axis2_placement_2d')) return frameAt(origin, Z_AXIS, optional(AXIS2_2D.ref_direction))
    return frameAt(origin, optional(AXIS2_3D.axis), optional(AXIS2_3D.ref_direction))
  }

  /** A placement, or an operator, which may also scale and mirror. */
  transformation(entity: Entity): Frame {
    if (!entity.is(/^cartesian_transformation_operator/)) return this.placement(entity)
    const at = OPERATORS.find(({ local_origin }) => entity.find(local_origin)?.is('cartesian_point')) ?? OPERATORS[0]
    const [first, second, third] = [at.axis1, at.axis2, at.axis3].map((axis) => this.optionalDirection(entity, axis))
    const { origin, x, y, z } = frameAt(this.point(entity.entity(at.local_origin)), third, first)
    const factor = entity.has(at.scale) ? entity.positive(at.scale) : 1
    // Without axis2, base_axis of ISO 10303-42 takes the y axis in 3D, and the right-handed choice in 2D.
    const towardsY = second ?? (entity.is('cartesian_transformation_operator_3d') ? Y_AXIS : y)
    return { origin, x: scale(x, factor), y: scale(y, dot(y, towardsY) < 0 ? -factor : factor), z: scale(z, factor) }
  }

  private optionalDirection(entity: Entity, attribute: Attribute): Vec3 | undefined {
    return entity.has(attribute) ? this.direction(entity.entity(attribute)) : undefined
  }

  private triple(entity: Entity, attribute: Attribute): Vec3 {
    const scanned = this.scanner.scan(entity.row)
    if (scanned) return scanned
    const values = entity.numbers(attribute)
    if (values.length < 1 || values.length > 3) throw entity.fault(`has ${values.length} ${attribute.name}`)
    return [values[0], values.at(1) ?? 0, values.at(2) ?? 0]
  }
}
