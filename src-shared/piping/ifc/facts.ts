import { getOrAdd } from '../../common/get-or-add'
import { unlessFaulty } from '../../model/fault'
import { ifcModelOf } from '../../model/ifc/ifc-model'
import { readProperty, type PropertyValue } from '../../model/ifc/properties'
import type { Instance } from '../../model/instance'
import type { Relations } from '../../model/structure/ifc-relations'
import type { IfcUnits } from '../../model/units/ifc-projects'
import { DEGREE, isUnitOf, sizeOf, type AnyQuantity } from '../../model/units/unit'
import type { Stated } from '../../protocol/piping-model'
import { measureText } from '../model'

const LEAF = /^ifc(property(single|list|enumerated)value|quantity)/
const SORTS: Record<AnyQuantity, RegExp> = {
  length: /lengthmeasure$/,
  angle: /planeanglemeasure$/,
  mass: /massmeasure$/,
}
const QUANTITIES = Object.keys(SORTS) as AnyQuantity[]

/** One property or quantity. */
export interface Fact extends Stated<string> {
  name: string
  /** The name in lower case and letters alone. */
  key: string
  /** In millimetres, degrees or kilograms, where its values are lengths, angles or masses. */
  measures: number[]
  isMass: boolean
}

/** Reads the property sets and quantities of one project, each set once. */
export class Facts {
  private readonly bySet = new Map<number, Fact[]>()
  private readonly byLeaf = new Map<number, Fact | []>()
  private readonly keys = new Map<string, string>()

  constructor(
    private readonly relations: Relations,
    private readonly units: IfcUnits,
  ) {}

  /** An object's own come before those of its type. */
  of(object: Instance): Fact[] {
    const own = this.relations.follow(object, 'properties').flatMap(({ instance, by }) => this.inSet(instance, [by]))
    const inherited = this.relations
      .follow(object, 'type')
      .flatMap(({ instance, by }) =>
        instance.findAll('ifctypeobject.haspropertysets').flatMap((set) => this.inSet(set, [by, instance.id])),
      )
    return [...own, ...inherited]
  }

  private inSet(set: Instance, way: number[]): Fact[] {
    const path = [...way, set.id]
    const facts = getOrAdd(this.bySet, set.row, () =>
      set.targets(LEAF).flatMap((leaf) => getOrAdd(this.byLeaf, leaf.row, () => this.read(leaf))),
    )
    return facts.map(({ name, key, value, measures, isMass, instance }) => ({
      name,
      key,
      value,
      measures,
      isMass,
      instance,
      path,
    }))
  }

  private read(leaf: Instance): Fact | [] {
    const { name: written, values } = readProperty(leaf.named(ifcModelOf(leaf.file)))
    const { unit: ownUnit, type: sort = '' } = values.at(0) ?? {}
    const quantity = QUANTITIES.find((each) => (ownUnit ? isUnitOf(ownUnit, each) : SORTS[each].test(sort)))
    const size = quantity && this.sizeOf(ownUnit, quantity)
    const measures = size ? values.flatMap(({ value }) => (typeof value === 'number' ? value * size : [])) : []
    const inWords = (measure: number): string =>
      quantity === 'mass' ? `${Number(measure.toPrecision(9))} kg` : measureText(measure, quantity === 'angle')
    const texts = measures.length > 0 ? measures.map(inWords) : values.map(textOf)
    const [name, value] = [written.trim(), texts.join(', ').trim()]
    return value === ''
      ? []
      : {
          name,
          key: getOrAdd(this.keys, name, () => name.toLowerCase().replace(/[^\p{L}\d]/gu, '')),
          value,
          measures,
          isMass: quantity === 'mass',
          instance: leaf.id,
        }
  }

  /** In millimetres, degrees or kilograms. A value whose unit cannot be read is no measure, and stays as it is written. */
  private sizeOf(ownUnit: Instance | undefined, quantity: AnyQuantity): number | undefined {
    const { millimetres, radians, grams } = this.units
    const size = ownUnit
      ? unlessFaulty(() => sizeOf(ownUnit, quantity))
      : { length: millimetres, angle: radians, mass: grams }[quantity]
    return size ? size / { length: 1, angle: DEGREE, mass: 1000 }[quantity] : undefined
  }
}

function textOf({ value }: PropertyValue): string {
  return String(typeof value === 'number' ? Number(value.toPrecision(9)) : (value ?? 'unknown'))
}
