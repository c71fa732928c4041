import { getOrAdd } from '../../common/get-or-add'
import type { Parameter } from '../../part21/record'
import type { Attribute } from '../attributes'
import { byEntity, type Instance } from '../instance'
import type { IfcModel } from './ifc-model'

export type SimpleValue = string | number | boolean

export interface PropertyValue {
  /** The defined type, in lower case: `ifclabel`. Empty where the file does not write one. */
  type: string
  /** As written, in `unit` or else in the project's. Null for an unknown logical. */
  value: SimpleValue | null
  unit?: Instance
}

/** `attribute` is one of a predefined set, such as IfcDoorPanelProperties, and its `instance` is that set. */
export type PropertyForm =
  'single' | 'enumerated' | 'list' | 'bounded' | 'table' | 'reference' | 'complex' | 'quantity' | 'attribute'

export interface Property {
  instance: Instance
  name: string
  form: PropertyForm
  /** None where it has no value, or where it holds instances. */
  values: PropertyValue[]
}

export interface PropertySet {
  instance: Instance
  name: string
  /** Each is read when it is first asked for, since most questions are settled by the name of the set. */
  readonly properties: Property[]
}

/** A set, and how an object comes by it. */
export interface HeldSet {
  set: PropertySet
  /** The id of the IfcRelDefinesByProperties. A type, a material and a profile have their sets without one. */
  by?: number
  /** The type that it is inherited from. */
  type?: Instance
}

/** The attributes that hold the values, each with the one that holds their unit. */
const FORMS = byEntity<[PropertyForm, ...[values: Attribute, unit: Attribute][]]>({
  ifcpropertysinglevalue: ['single', ['nominalvalue', 'unit']],
  ifcpropertyenumeratedvalue: ['enumerated', ['enumerationvalues', 'enumerationreference']],
  ifcpropertylistvalue: ['list', ['listvalues', 'unit']],
  ifcpropertyboundedvalue: [
    'bounded',
    ['lowerboundvalue', 'unit'],
    ['upperboundvalue', 'unit'],
    ['setpointvalue', 'unit'],
  ],
  ifcpropertytablevalue: ['table', ['definingvalues', 'definingunit'], ['definedvalues', 'definedunit']],
  ifcpropertyreferencevalue: ['reference'],
  // Every kind of quantity has its value where a length has.
  ifcphysicalsimplequantity: ['quantity', ['ifcquantitylength.lengthvalue', 'unit']],
})

/** The measure that each kind of quantity holds. */
export const QUANTITY_MEASURES = byEntity({
  ifcquantitylength: 'ifclengthmeasure',
  ifcquantityarea: 'ifcareameasure',
  ifcquantityvolume: 'ifcvolumemeasure',
  ifcquantitycount: 'ifccountmeasure',
  ifcquantityweight: 'ifcmassmeasure',
  ifcquantitytime: 'ifctimemeasure',
  ifcquantitynumber: 'ifcnumericmeasure',
})

const MEMBER = /^ifc(property|physicalquantity)$/
const HOLDS_MEMBERS = /^ifc(propertyset|elementquantity|extendedproperties|extendedmaterialproperties)$/
const OF_RESOURCE = /^ifc(material|profile)properties$/
const LOGICALS = new Map(Object.entries({ t: true, f: false, u: null }))

/** The property sets and quantity sets of objects, types, materials and profiles. Each is read once. */
export class Properties {
  private readonly sets = new Map<number, PropertySet>()
  private readonly members = new Map<number, Property>()

  constructor(private readonly model: IfcModel) {}

  /** Its own, and then those of its type, whose properties count only where it has none of the same set and name. */
  setsOf(object: Instance): HeldSet[] {
    const type = this.model.typeOf(object)
    const inherited = type ? this.ownSetsOf(type).map(({ set }) => ({ set, type })) : []
    return [...this.ownSetsOf(object), ...inherited]
  }

  ownSetsOf(object: Instance): HeldSet[] {
    if (!object.is('ifcroot')) return object.users(OF_RESOURCE).map((each) => ({ set: this.setAt(each) }))
    const listed = object.is('ifctypeobject') ? object.findAll('ifctypeobject.haspropertysets') : []
    return [
      ...listed.map((each) => ({ set: this.setAt(each) })),
      ...object
        .users('ifcreldefinesbyproperties')
        .flatMap((relationship) =>
          relationship
            .targets('ifcpropertysetdefinition')
            .map((set) => ({ set: this.setAt(set), by: relationship.id })),
        ),
    ]
  }

  setAt(instance: Instance): PropertySet {
    return getOrAdd(this.sets, instance.row, () => {
      const read = (): Property[] =>
        instance.is(HOLDS_MEMBERS)
          ? instance.targets(MEMBER).map((member) => this.propertyAt(member))
          : this.attributesOf(instance)
      let properties: Property[] | undefined
      return {
        instance,
        name: instance.text('name'),
        get properties() {
          return (properties ??= read())
        },
      }
    })
  }

  propertyAt(instance: Instance): Property {
    return getOrAdd(this.members, instance.row, () => readProperty(instance))
  }

  private attributesOf(set: Instance): Property[] {
    const { attributes: names = [], attributeTypes = [] } = this.model.entityOf(set) ?? {}
    const first = set.is('ifcroot') ? 4 : 0
    return set.values.flatMap((value, at): Property | [] =>
      at < first || at >= names.length || value.kind === 'unset'
        ? []
        : { instance: set, name: names[at], form: 'attribute', values: valuesIn(value, attributeTypes[at]) },
    )
  }
}

/** Of an instance that knows its supertypes. */
export function readProperty(instance: Instance): Property {
  const [form, ...places] = instance.lookUp(FORMS) ?? ['complex']
  const values = places.flatMap(([attribute, unitAttribute]) => {
    const named = instance.find(unitAttribute)
    const unit = named?.is('ifcpropertyenumeration') ? named.find('unit') : named
    return valuesIn(instance.value(attribute), instance.lookUp(QUANTITY_MEASURES), unit)
  })
  return { instance, name: instance.text('name'), form, values }
}

/** The texts, numbers and truth values in a parameter. An enumeration item is given in capitals. */
export function valuesIn(parameter: Parameter | undefined, type = '', unit?: Instance): PropertyValue[] {
  switch (parameter?.kind) {
    case 'typed':
      return valuesIn(parameter.value, parameter.name, unit)
    case 'list':
      return parameter.value.flatMap((member) => valuesIn(member, type, unit))
    case 'enumeration': {
      const logical = LOGICALS.get(parameter.value)
      return [{ type, value: logical === undefined ? parameter.value.toUpperCase() : logical }]
    }
    case 'string':
    case 'binary':
    case 'integer':
    case 'real':
      return [{ type, value: parameter.value, unit }]
    default:
      return []
  }
}
