import { DEGREE } from '../../../model/units/unit'
import type { Bore, Connector, PipingComponent } from '../../../protocol/piping-model'
import { named, type Written } from '../../authoring/records'
import { HOW_INFERRED, OWN } from '../../ifc/own-properties'
import { kindOf } from '../../model'
import { nominalDiameter } from '../../sizes'
import { item, MAX_LABEL_LENGTH, type IfcRecords, type Rooted } from './ifc-records'

type Entries = [name: string, value: Written | null][]

const text = (value?: string | null): Written | null =>
  value ? named(value.length > MAX_LABEL_LENGTH ? 'IfcText' : 'IfcLabel', value) : null
const positive = (type: string, value?: number | null): Written | null =>
  value && value > 0 && Number.isFinite(value) ? named(type, value) : null
const length = (value?: number | null): Written | null => positive('IfcPositiveLengthMeasure', value)
const TRUE = named('IfcBoolean', item('t'))

const nominal = ({ size }: Bore): Written | null =>
  length(size && !size.value.includes('×') ? nominalDiameter(size.value) : null)

const howInferred = (holder: Partial<Pick<PipingComponent, keyof typeof HOW_INFERRED>>): Entries =>
  Object.entries(HOW_INFERRED).map(([field, name]) => [
    name,
    text(holder[field as keyof typeof HOW_INFERRED]?.inferred),
  ])

/** The model has these as text, and lengths, angles and truth values can be told from that. */
function typed(value: string): Written | null {
  const [, number = '', unit] = /^(-?\d{1,12}(?:\.\d+)?)( mm|°)$/.exec(value) ?? []
  if (number)
    return unit === '°'
      ? named('IfcPlaneAngleMeasure', Number(number) * DEGREE)
      : named('IfcLengthMeasure', Number(number))
  return value === 'true' || value === 'false' ? named('IfcBoolean', item(value[0])) : text(value)
}

/** The standard's property sets and quantities where they have a place for a value, and else sets of our own. */
export class Properties {
  constructor(private readonly records: IfcRecords) {}

  describe(
    element: Rooted,
    component: PipingComponent,
    more: { name?: string; line?: string; quantities?: string; shape?: string; others: PipingComponent['properties'] },
  ): void {
    const { subkind, size, schedule, outsideDiameter: outside, wall, angle, mass } = component
    const kind = kindOf(component)
    const [isPipe, isElbow] = [kind === 'pipe', kind === 'elbow']
    const bend = positive('IfcPositivePlaneAngleMeasure', angle && angle.value * DEGREE)
    if (isPipe) {
      this.set(element, 'Pset_PipeSegmentTypeCommon', [
        ['NominalDiameter', nominal(component)],
        ['InnerDiameter', length(outside && wall && outside.value - 2 * wall.value)],
        ['OuterDiameter', length(outside?.value)],
      ])
    }
    if (kind === 'valve') this.set(element, 'Pset_ValveTypeCommon', [['Size', nominal(component)]])
    if (isElbow) this.set(element, 'Pset_PipeFittingTypeBend', [['BendAngle', bend]])
    this.set(element, OWN.set, [
      [OWN.name, text(more.name)],
      [OWN.kind, text(kind)],
      [OWN.subkind, text(subkind?.value)],
      [OWN.size, text(size?.value)],
      ['LineNumber', text(more.line)],
      ['Schedule', text(schedule?.value)],
      ['OuterDiameter', isPipe ? null : length(outside?.value)],
      ['WallThickness', length(wall?.value)],
      [OWN.length, isPipe ? null : length(component.length?.value)],
      ['Angle', isElbow ? null : bend],
      ...howInferred(component),
      ['ShapeInferred', text(more.shape)],
    ])
    this.set(
      element,
      'Stepbench_SourceProperties',
      more.others.map(({ name, value }) => [name, typed(value)]),
    )
    const quantities = [
      ...this.quantity('IfcQuantityLength', 'Length', isPipe ? component.length?.value : undefined),
      ...this.quantity('IfcQuantityWeight', 'GrossWeight', mass?.value),
    ]
    if (more.quantities && quantities.length > 0)
      this.define(element, 'IfcElementQuantity', more.quantities, 'BaseQuantities', quantities)
  }

  /** `bore` may be that of its component. */
  describePort(port: Rooted, connector: Connector, bore: Bore, gap: number): void {
    this.set(port, 'Pset_DistributionPortTypePipe', [
      ['NominalDiameter', nominal(bore)],
      ['OuterDiameter', length(connector.outsideDiameter?.value)],
    ])
    this.set(port, OWN.set, [
      [OWN.size, text(bore.size?.value)],
      ['EndType', text(connector.endType?.value)],
      [OWN.tap, connector.isTap ? TRUE : null],
      [OWN.gap, length(gap)],
      ...howInferred({ size: bore.size, outsideDiameter: connector.outsideDiameter }),
    ])
  }

  /** No name may be in a set twice, so a second value gets a number. */
  private set(object: Rooted, setName: string, entries: Entries): void {
    const { records } = this
    const taken = new Map<string, string>()
    const properties = entries.flatMap(([wanted, value]) => {
      if (!value) return []
      let name = records.label(wanted) ?? 'Property'
      for (let count = 2; taken.has(name); count++) {
        if (taken.get(name) === value.written) return []
        name = `${wanted.slice(0, MAX_LABEL_LENGTH - 12)} (${count})`
      }
      taken.set(name, value.written)
      return records.add('IfcPropertySingleValue', name, null, value, null)
    })
    if (properties.length > 0) this.define(object, 'IfcPropertySet', setName, properties)
  }

  private quantity(entity: string, name: string, value = 0): Written[] {
    return value > 0 && Number.isFinite(value) ? [this.records.add(entity, name, null, null, value, null)] : []
  }

  private define(object: Rooted, entity: string, name: string, ...values: (Written[] | string | null)[]): void {
    const { records } = this
    const set = records.rooted(entity, records.ids.next(`${name} ${object.globalId}`), name, null, ...values)
    records.relate('IfcRelDefinesByProperties', set, [object], set)
  }
}
