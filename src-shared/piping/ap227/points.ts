import { scale } from '../../common/vector'
import { unlessFaulty } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { declaredUnit, lengthUsed, mainContext, type UnitOverride } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PipingModel, Point, Stated } from '../../protocol/piping-model'
import { representationsOf, targetsOf, type Reached } from './facts'

type PointUnit = PipingModel['pointUnit']

function pointUnitOf(context: Instance | undefined): PointUnit {
  const { name = '', size } = declaredUnit(context, 'length') ?? {}
  return context && size !== undefined ? { value: { name, millimetres: size }, instance: context.id } : null
}

/** Connect points often have no context of their own, and are then in this unit. */
export const modelUnit = (file: ExchangeFile): PointUnit => pointUnitOf(mainContext(file)?.context)

/** The point named 'connect point', or else any point or placement that a property of the connector holds. */
export function connectPoint(connector: Reached, fallback: PointUnit, override?: UnitOverride): Stated<Point> | null {
  const candidates = representationsOf(connector).flatMap((representation) => {
    const placed = targetsOf(representation, /^axis\d_placement/).flatMap((placement) =>
      targetsOf(placement, 'cartesian_point'),
    )
    return [...targetsOf(representation, 'cartesian_point'), ...placed].map((point) => ({
      ...point,
      representation: representation.instance,
    }))
  })
  const found =
    candidates.find(({ instance }) => instance.text('representation_item.name') === 'connect point') ?? candidates.at(0)
  if (!found) return null
  const unit = pointUnitOf(found.representation.find('representation.context_of_items')) ?? fallback
  return unlessFaulty(() => {
    const [x = 0, y = 0, z = 0] = found.instance.numbers('cartesian_point.coordinates')
    return {
      value: scale([x, y, z], lengthUsed(unit?.value.millimetres, override)),
      instance: found.instance.id,
      path: found.path.slice(0, -1),
    }
  })
}
