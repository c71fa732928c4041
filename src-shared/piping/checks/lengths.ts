import { counted } from '../../common/wording'
import { distance } from '../../geometry/math/vector'
import type { PipingComponent, Stated } from '../../protocol/piping-model'
import { kindOf } from '../model'
import type { Network } from '../network'
import { fault, millimetres, type Checking, type PipingFault } from './check'

export const LENGTH_UNITS = { millimetre: 1, centimetre: 10, metre: 1000, inch: 25.4, foot: 304.8 }
export type LengthUnitName = keyof typeof LENGTH_UNITS

/** The two ends of these lie on one straight line, their length apart. */
const STRAIGHT_KINDS = ['pipe', 'reducer', 'coupling', 'union']
/** As a part of a ratio: how closely a length must agree with a unit to speak for it. */
const AGREEMENT = 0.02

interface Run {
  component: PipingComponent
  stated: Stated<number>
  /** Between its connect points, in the unit that the file declares, converted. */
  measured: number
}

export interface UnitContradiction {
  /** The unit that the coordinates are plainly in. */
  meant: LengthUnitName
  /** From the declared unit to that one. */
  scale: number
  witnesses: Run[]
}

function straightRuns(network: Network): Run[] {
  return network.model.components.flatMap((component) => {
    const { length: stated, subkind } = component
    const [from, to, third] = network.connectorsOf(component).map(({ point }) => point?.value)
    const isStraight =
      STRAIGHT_KINDS.includes(kindOf(component)) && !/bend|flexible|eccentric/i.test(subkind?.value ?? '')
    return isStraight && stated && !stated.inferred && from && to && !third
      ? { component, stated, measured: distance(from, to) }
      : []
  })
}

/** Null unless most of the stated lengths fit the connect points in one other unit. */
export function unitContradiction(network: Network): UnitContradiction | null {
  const declared = network.model.pointUnit?.value.millimetres
  if (!declared) return null
  const runs = straightRuns(network).filter(({ stated, measured }) => stated.value > 0 && measured > 0)
  for (const [meant, size] of Object.entries(LENGTH_UNITS) as [LengthUnitName, number][]) {
    const scale = size / declared
    const witnesses = runs.filter(({ stated, measured }) => Math.abs((scale * measured) / stated.value - 1) < AGREEMENT)
    if (Math.abs(scale - 1) > 2 * AGREEMENT && witnesses.length > runs.length / 2) return { meant, scale, witnesses }
  }
  return null
}

export function unitFault({ model: { pointUnit } }: Network, { meant, witnesses }: UnitContradiction): PipingFault[] {
  if (!pointUnit) return []
  const [{ component, stated, measured }] = witnesses
  const message =
    `The coordinates are declared in ${plural(pointUnit.value.name)}, but fit the ${counted(witnesses.length, 'stated length')} only as ${plural(meant)}. ` +
    `${component.tag.value} is ${millimetres(stated.value)} long, yet its ends would be ${millimetres(measured)} apart.`
  return [fault('unit-contradicted', pointUnit.instance, message, [stated.instance])]
}

export function* lengthFaults({ network, tolerances, scale }: Checking): Iterable<PipingFault> {
  for (const { component, stated, measured } of straightRuns(network)) {
    if (Math.abs(scale * measured - stated.value) <= tolerances.length) continue
    const message = `${component.tag.value} is stated to be ${millimetres(stated.value)} long, but its ends are ${millimetres(scale * measured)} apart.`
    yield fault('length-mismatch', component.id, message, [stated.instance, ...component.connectors])
  }
}

export function plural(unit: string): string {
  const name = unit.toLowerCase()
  return { foot: 'feet', inch: 'inches' }[name] ?? (name.endsWith('re') || name.endsWith('er') ? `${name}s` : name)
}
