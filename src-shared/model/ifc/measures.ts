import { getOrAdd } from '../../common/get-or-add'
import { unlessFaulty } from '../fault'
import type { Instance } from '../instance'
import { Projects } from '../units/ifc-projects'
import { siScaleOf, type Scale } from '../units/unit'
import type { IfcModel } from './ifc-model'
import type { PropertyValue } from './properties'

/** The kind of unit has the name of the measure, but for these. */
const OTHER_NAMES = new Map([
  ['thermalconductivity', 'thermalconductance'],
  ['sectionalareaintegral', 'sectionareaintegral'],
])

/** `length` for `ifcpositivelengthmeasure`. */
export function quantityOf(dataType: string): string | undefined {
  return /^ifc(?:positive|nonnegative|normalised)?(\w+)measure$/.exec(dataType)?.[1]
}

/** The units of the values of properties and quantities. */
export class Measures {
  private projects?: Projects
  private readonly assignments = new Map<number | undefined, Map<string, Instance>>()
  private readonly scales = new Map<number, Scale | null>()

  constructor(private readonly model: IfcModel) {}

  /** That of the value itself, or else the one that the project of `owner` has for its type. Without one, it is in SI. */
  unitOf({ type, unit }: Pick<PropertyValue, 'type' | 'unit'>, owner: Instance): Instance | undefined {
    const quantity = quantityOf(type)
    // Sound is measured in decibels, whatever unit a project gives it.
    if (unit || quantity === undefined || quantity.startsWith('sound')) return unit
    return this.unitsOf(owner).get(`${OTHER_NAMES.get(quantity) ?? quantity}unit`)
  }

  /** In SI, a value is `value * factor + offset`. Null for a unit that does not say how large it is. */
  scaleOf(unit: Instance | undefined): Scale | null {
    if (!unit || unit.is('ifcmonetaryunit')) return { factor: 1, offset: 0 }
    return getOrAdd(this.scales, unit.row, () => unlessFaulty(() => siScaleOf(unit)))
  }

  private unitsOf(owner: Instance): Map<string, Instance> {
    const { model } = this
    const projects = (this.projects ??= new Projects(model.file, undefined, model.relations))
    const project = projects.projectOf(owner) ?? projects.all.at(0)
    return getOrAdd(this.assignments, project?.row, () => {
      const assignment =
        project?.named(model).targets('ifcunitassignment').at(0) ?? model.all('ifcunitassignment').at(0)
      const units = assignment?.targets(/^ifc(named|derived)unit$/) ?? []
      return new Map(units.toReversed().map((unit) => [unit.text('unittype'), unit]))
    })
  }
}
