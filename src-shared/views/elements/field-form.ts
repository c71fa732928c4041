import { wantedInstead } from '../../audit/agreements/standard-sets'
import { groupedBy } from '../../common/grouped'
import { placeOf } from '../../model/ifc/classifications'
import { ifcModelOf, type IfcModel } from '../../model/ifc/ifc-model'
import { standardSetsOf } from '../../model/ifc/standard-sets'
import type { Instance } from '../../model/instance'
import type { Instances } from '../../model/instances'
import type { ElementField, FieldForm, FieldOffers } from '../../protocol/element-data'
import { attributeType } from './edit/attributes'
import { baseOf, TIME_FORMS } from './edit/literals'
import { typeThatHolds } from './edit/type-only'
import { typeEntityOf } from './edit/typing'
import { classificationText, elementWithId, propertyText, valueOf } from './field-values'
import { propertyTypesOf, type PropertyField } from './property-types'
import { unitIn } from '../../model/ifc/typed-units'

const MAX_SUGGESTIONS = 200
const FORM_HINTS: Partial<Record<string, string>> = {
  list: 'Part several values with semicolons.',
  bounded: 'Write a range as 1 .. 5.',
}

type Described = Partial<FieldForm>

export function fieldForm(instances: Instances, ids: readonly number[], field: ElementField): FieldForm {
  const model = ifcModelOf(instances.file)
  const elements = ids.map((id) => elementWithId(model, id))
  const texts = elements.map((element) => valueOf(model, element, field).text)
  const blank = { dataType: null, units: [], choices: null, suggestions: [], hint: null }
  const form = { ...blank, ...(elements.length > 0 && describe(instances, model, elements, field)) }
  return {
    ...form,
    suggestions: [...new Set(form.suggestions)].filter(Boolean).slice(0, MAX_SUGGESTIONS).sort(),
    filled: ids.filter((_, at) => texts[at] !== ''),
    text: new Set(texts).size === 1 && form.units.length < 2 ? texts[0] : '',
  }
}

function describe(instances: Instances, model: IfcModel, elements: Instance[], field: ElementField): Described {
  const names = (found: Instance[]): string[] => found.map((each) => each.text('name'))
  switch (field.kind) {
    case 'property':
      return describeProperty(model, elements, field)
    case 'attribute': {
      const types = oneOfEachKind(model, elements).map((each) => attributeType(instances, model, each, field.name))
      const [{ dataType, choices }] = types
      const unit = dataType && unitIn(model, elements[0], dataType).symbol
      const common = choices?.filter((choice) => types.every((type) => type.choices?.includes(choice)))
      return { units: unit ? [unit] : [], choices: common ?? null }
    }
    case 'material':
      return { suggestions: names(model.all('ifcmaterial')), hint: 'A name that the file lacks makes a new material.' }
    case 'type': {
      const suggestions = names(model.all(typeEntityOf(model, elements[0])))
      return { suggestions, hint: 'A name that the file lacks makes a new type. The shape stays as it is.' }
    }
    case 'classification': {
      const all = model.all('ifcclassificationreference').map((instance) => ({ instance, ...placeOf(instance) }))
      return { suggestions: all.filter(({ system }) => system === field.system).map(classificationText) }
    }
  }
}

function describeProperty(model: IfcModel, elements: Instance[], field: PropertyField): Described {
  const known = propertyTypesOf(model)
  const types = elements.map((element) => known.typeFor(element, field))
  const units = new Set(types.map(({ dataType, unit }, at) => unitIn(model, elements[at], dataType, unit).symbol))
  const dataTypes = new Set(types.map(({ dataType }) => model.spelt(dataType)))
  const [{ form, dataType, choices }] = types
  const base = baseOf(model, dataType)
  const truths = base === 'boolean' ? ['TRUE', 'FALSE'] : base === 'logical' ? ['TRUE', 'FALSE', 'UNKNOWN'] : null
  const others = base === 'string' ? (known.setsByName.get(field.set) ?? []) : []
  const example = TIME_FORMS.get(base)?.[1]
  const hints = [
    FORM_HINTS[form],
    example && `Write it as in ${example}.`,
    typeThatHolds(model, elements[0], field) &&
      'This set is one for types. Where all the elements of a type get the value, it is written on that type.',
  ]
  return {
    dataType: [...dataTypes].join(' or '),
    units: [...units].filter(Boolean),
    choices: choices ?? (form === 'single' && dataTypes.size === 1 ? truths : null),
    suggestions: others.flatMap((set) =>
      model.properties
        .setAt(set)
        .properties.flatMap((each) => (each.name === field.name ? propertyText(model, each) : [])),
    ),
    hint: hints.filter(Boolean).join(' ') || null,
  }
}

/** In IFC2X3 only its type tells what an element is. */
function oneOfEachKind(model: IfcModel, elements: Instance[]): Instance[] {
  const kindOf = (each?: Instance): string => `${each?.names[0]} ${each?.text('predefinedtype')}`
  const kinds = groupedBy(elements, (element) => `${kindOf(element)} ${kindOf(model.typeOf(element))}`)
  return Array.from(kinds.values(), ([first]) => first)
}

/** The standard's sets for these very entities come first, then those for their supertypes, and then the file's. */
export function fieldOffers({ file }: Instances, ids: readonly number[]): FieldOffers {
  const model = ifcModelOf(file)
  const types = propertyTypesOf(model)
  const kinds = oneOfEachKind(
    model,
    ids.map((id) => elementWithId(model, id)),
  )
  const holders = kinds.flatMap((element) => [element, model.typeOf(element) ?? element])
  const depthOf = (entities: string[]): number =>
    Math.max(...entities.map((name) => model.dictionary.entities.get(name.toLowerCase())?.kinds.length ?? 0))
  const standard = [...standardSetsOf(model.edition).values()]
    .filter((set) => set.applicableEntities.length > 0 && holders.some((each) => !wantedInstead(model, each, set)))
    .sort((a, b) => depthOf(b.applicableEntities) - depthOf(a.applicableEntities))
    .map(({ name, properties }) => ({ name, names: [...properties.keys()] }))
  const own = [...types.setsByName]
    .filter(([name]) => name !== '' && !types.standardSet(name))
    .map(([name, sets]) => {
      const names = sets.flatMap((set) => model.properties.setAt(set).properties.map((each) => each.name))
      return { name, names: [...new Set(names)].filter(Boolean) }
    })
  const systems = new Set(model.all('ifcclassification').map((each) => each.text('name')))
  return { sets: [...standard, ...own], systems: [...systems] }
}
