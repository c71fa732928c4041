import { frameAt, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { cross, dot, length, normalise, scale, Y_AXIS, Z_AXIS, type Vec3 } from '../../common/vector'
import { bareName, type Attribute } from '../../model/attributes'
import type { Instance } from '../../model/instance'
import type { Units } from '../../model/units/contexts'
import { DEGREE } from '../../model/units/unit'
import { RepeatCache } from '../../part21/record-cache'
import { closingVector } from '../../part21/scan-values'
import type { Curve } from '../curves/curve'
import { readAxesLinear } from '../ifc/linear-placements'
import type { Tolerance } from '../tolerance'
import { newCurve } from './curves'
import { readDerivedPoint } from './derived-points'
import { plainReferences } from './fast-paths'
import { newSurface, type ReadSurface } from './surfaces'

const MAX_NESTING = 100
/** An axis that is square to y but for rounding does not mirror. */
const SQUARE = 1e-9

/** Reads the geometry that is given in one set of units, as millimetres and radians. */
export class GeometryReader {
  private readonly open = new Set<number>()
  private readonly curves = new Map<number, Curve>()
  private readonly surfaces = new Map<number, ReadSurface>()
  private lists?: RepeatCache<Vec3[]>
  private unitless?: GeometryReader
  private otherAngles?: GeometryReader

  constructor(
    readonly units: Units,
    readonly tolerance: Tolerance,
  ) {}

  /** For the curves that are drawn in a surface's parameters, which are no lengths. */
  get inParameters(): GeometryReader {
    if (this.units.length === 1) return this
    return (this.unitless ??= new GeometryReader({ ...this.units, length: 1 }, this.tolerance))
  }

  /** For writers that give degrees where they declare radians, or the other way round. */
  get inOtherAngleUnit(): GeometryReader {
    const angle = this.units.angle === 1 ? DEGREE : 1
    return (this.otherAngles ??= new GeometryReader({ ...this.units, angle }, this.tolerance))
  }

  /** Runs `read` with a guard against cycles and very deep nesting. */
  nested<Value>(instance: Instance, read: () => Value): Value {
    if (this.open.has(instance.row)) throw instance.fault('is defined in terms of itself')
    if (this.open.size > MAX_NESTING) throw instance.fault(`is nested more than ${MAX_NESTING} deep`)
    this.open.add(instance.row)
    try {
      return read()
    } finally {
      this.open.delete(instance.row)
    }
  }

  length(instance: Instance, attribute: Attribute): number {
    return instance.number(attribute) * this.units.length
  }

  positiveLength(instance: Instance, attribute: Attribute): number {
    return instance.positive(attribute) * this.units.length
  }

  positiveLengths(instance: Instance, ...attributes: Attribute[]): number[] {
    return attributes.map((attribute) => this.positiveLength(instance, attribute))
  }

  angle(instance: Instance, attribute: Attribute): number {
    return instance.number(attribute) * this.units.angle
  }

  /** Each curve and surface is read once, however many others are made of it. */
  curve(instance: Instance): Curve {
    return getOrAdd(this.curves, instance.row, () => this.nested(instance, () => newCurve(this, instance)))
  }

  surface(instance: Instance): ReadSurface {
    return getOrAdd(this.surfaces, instance.row, () => this.nested(instance, () => newSurface(this, instance)))
  }

  /** The points of a coordinates_list, which many items may share. */
  points(list: Instance, decode: () => Vec3[]): Vec3[] {
    return (this.lists ??= new RepeatCache(list.file)).get(list.row, decode)
  }

  point(instance: Instance): Vec3 {
    if (!instance.is('cartesian_point')) return this.nested(instance, () => readDerivedPoint(this, instance))
    const point = this.triple(instance, 'cartesian_point.coordinates')
    return this.units.length === 1 ? point : scale(point, this.units.length)
  }

  direction(instance: Instance): Vec3 {
    if (!instance.is('direction')) throw instance.fault('is not a direction')
    const ratios = this.triple(instance, 'direction.direction_ratios')
    if (!(length(ratios) > 0)) throw instance.fault('points nowhere')
    if (length(ratios) === Infinity) throw instance.fault('has ratios that are out of range')
    return normalise(ratios)
  }

  vector(instance: Instance): Vec3 {
    return scale(this.direction(instance.get('vector.orientation')), this.length(instance, 'vector.magnitude'))
  }

  position(instance: Instance): Frame {
    return this.placement(instance.get('position'))
  }

  placement(instance: Instance): Frame {
    const rows = plainReferences(instance, 'axis2_placement_3d', 3)
    if (rows)
      return frameAt(
        this.point(instance.at(rows[0])),
        this.direction(instance.at(rows[1])),
        this.direction(instance.at(rows[2])),
      )
    if (instance.is('ifcaxis2placementlinear')) return readAxesLinear(this, instance)
    if (!instance.is(/^axis(1_placement|2_placement_[23]d)$/)) throw instance.fault('is not a placement')
    const origin = this.point(instance.get('placement.location'))
    const optional = (attribute: Attribute): Vec3 | undefined => this.optionalDirection(instance, attribute)
    if (instance.is('axis1_placement')) return frameAt(origin, optional('axis1_placement.axis'))
    if (instance.is('axis2_placement_2d')) return frameAt(origin, Z_AXIS, optional('axis2_placement_2d.ref_direction'))
    return frameAt(origin, optional('axis2_placement_3d.axis'), optional('axis2_placement_3d.ref_direction'))
  }

  /** A placement, or an operator, which may also scale and mirror. */
  transformation(instance: Instance): Frame {
    if (!instance.is(/^cartesian_transformation_operator/)) return this.placement(instance)
    // An operator has two supertypes with a name each. Some writers give only one name, or leave out the description.
    const readings = [instance, instance.shifted(-1), instance.shifted(-2)]
    const operator = readings.find((each) => each.find('local_origin')?.is('cartesian_point')) ?? instance
    const axis = (attribute: Attribute): Vec3 | undefined => this.optionalDirection(operator, attribute)
    const is3d = instance.is('cartesian_transformation_operator_3d')
    const [first, second, third] = [axis('axis1'), axis('axis2'), is3d ? axis('axis3') : undefined]
    // As base_axis of ISO 10303-42 has it: in 2D either axis gives the other, and in 3D axis2 defaults to y.
    const towardsX = first ?? (second && !is3d ? cross(second, Z_AXIS) : undefined)
    const { origin, x, y, z } = frameAt(this.point(operator.get('local_origin')), third, towardsX)
    const isMirrored = dot(y, second ?? (is3d ? Y_AXIS : y)) < -SQUARE
    const [a, b, c] = scalesOf(operator)
    return { origin, x: scale(x, a), y: scale(y, isMirrored ? -b : b), z: scale(z, c) }
  }

  private optionalDirection(instance: Instance, attribute: Attribute): Vec3 | undefined {
    return instance.has(attribute) ? this.direction(instance.get(attribute)) : undefined
  }

  private triple(instance: Instance, attribute: Attribute): Vec3 {
    const scanned = closingVector(instance.file, instance.row)
    if (scanned) return scanned
    const values = instance.numbers(attribute)
    if (values.length < 1 || values.length > 3) throw instance.fault(`has ${values.length} ${bareName(attribute)}`)
    return [values[0], values.at(1) ?? 0, values.at(2) ?? 0]
  }
}

/** Along each axis. IFC may give three, and some of its writers mirror by a negative one. */
function scalesOf(operator: Instance): Vec3 {
  const scaleOf = (attribute: Attribute, otherwise: number): number => {
    if (!operator.has(attribute)) return otherwise
    const given = operator.number(attribute)
    return given < 0 && operator.is(/^ifc/) ? given : operator.positive(attribute)
  }
  const factor = scaleOf('scale', 1)
  return [factor, scaleOf('scale2', factor), scaleOf('scale3', factor)]
}
