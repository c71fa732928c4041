import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { counted, listed } from '../../common/wording'
import { unitInWords } from '../../protocol/length-unit'
import { REPRESENTATION } from '../entities/families'
import { unlessFaulty } from '../fault'
import type { Instance } from '../instance'
import { unitFinding } from './contexts'
import { isUnitOf, sizeOf, type Quantity } from './unit'

const HAS_ANGLE = /^(conical_surface|right_circular_cone|revolved_(area|face)_solid|cyclide_segment_solid)$/
const TURNING_SURFACE = /^((cylindrical|conical|spherical|(degenerate_)?toroidal)_surface|surface_of_revolution)$/
const ASSUMED = { length: unitInWords('mm'), angle: 'radians' }

/** A finding for each 3D context of these shapes that lacks a unit which they need, or gives two. */
export function unstatedUnits(shapes: readonly Instance[]): Finding[] {
  const byContext = new Map<number, Instance[]>()
  for (const shape of shapes) {
    const context = shape.find('representation.context_of_items')
    if (context) getOrAdd(byContext, context.row, () => []).push(shape)
  }
  return [...byContext].flatMap(([row, users]) => {
    const context = users[0].at(row)
    if (!isSpatial(context)) return []
    return (['length', 'angle'] as const).flatMap((quantity) => faultOf(context, quantity, users) ?? [])
  })
}

function isSpatial(context: Instance): boolean {
  if (!context.is(/_context$/) || context.is('parametric_representation_context')) return false
  return !context.values.some((value) => value.kind === 'integer' && value.value < 3)
}

function faultOf(context: Instance, quantity: Quantity, shapes: Instance[]): Finding | undefined {
  const units = context.targets(/unit/).filter((unit) => isUnitOf(unit, quantity))
  const sizes = units.flatMap((unit) => unlessFaulty(() => sizeOf(unit, quantity))?.toPrecision(6) ?? [])
  if (units.length > 0 && new Set(sizes).size < 2) return undefined
  const user = quantity === 'length' ? shapes.find(hasLengths) : firstWithAngle(shapes)
  if (!user) return undefined
  const others = quantity === 'length' && shapes.length > 1 ? ` and ${counted(shapes.length - 1, 'other shape')}` : ''
  const subject = `the ${quantity}s of #${user.id} (${user.typeName})${others}`
  if (units.length === 0) {
    const message = `This context states no unit for ${subject}. Stepbench assumes ${ASSUMED[quantity]}.`
    return unitFinding('unit-missing', context, message, [user.id])
  }
  const ids = units.map(({ id }) => id)
  const names = ids.map((id) => `#${id}`)
  const message = `This context states different units, ${listed(names, 'and')}, for ${subject}. Stepbench takes the first.`
  return unitFinding('unit-ambiguous', context, message, ids)
}

/** A shape of nothing but its origin is the same in any unit. */
function hasLengths(shape: Instance): boolean {
  return shape.findAll('representation.items').some((item) => {
    if (!item.is(/^axis\d_placement/)) return !item.is(/^(descriptive|measure|value)_representation_item$/)
    return item
      .find('placement.location')
      ?.findVector('coordinates')
      ?.some((value) => value !== 0)
  })
}

function firstWithAngle(shapes: Instance[]): Instance | undefined {
  const reached = new Map(shapes.map((shape) => [shape.row, shape]))
  for (const instance of reached.values()) {
    if (hasAngle(instance)) return instance
    // Another representation has a context of its own.
    for (const target of instance.targets(/./)) if (!target.is(REPRESENTATION)) reached.set(target.row, target)
  }
  return undefined
}

function hasAngle(item: Instance): boolean {
  if (item.is('rectangular_trimmed_surface')) return item.targets(TURNING_SURFACE).length > 0
  if (!item.is('trimmed_curve')) return item.is(HAS_ANGLE)
  const hasPoints = item.findAll('trim_1').length > 0 && item.findAll('trim_2').length > 0
  return (
    item.targets(/^(circle|ellipse)$/).length > 0 && (!hasPoints || item.text('master_representation') === 'parameter')
  )
}
