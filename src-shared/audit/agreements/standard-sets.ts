import { getOrAdd } from '../../common/get-or-add'
import { counted, didYouMean, listed, shortened, withArticle } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import { QUANTITY_MEASURES, type Property, type PropertyForm } from '../../model/ifc/properties'
import { standardSetsOf, type StandardProperty, type StandardSet } from '../../model/ifc/standard-sets'
import type { Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { InstanceRule } from './coded-rule'
import { checkDeprecatedSet } from './deprecated'
import { brokenAgreement, uncheckedAgreement } from './finding'
import { titleOf } from './owners'

const MAX_FAULTS = 5
const METHOD = 'BaseQuantities'

/** The forms that each kind of standard property may have, and how the first is written. */
const FORMS: Partial<Record<StandardProperty['kind'], [string, PropertyForm[]]>> = {
  // The source of the sets does not tell these three apart.
  single: ['a plain value', ['single', 'bounded', 'list']],
  enumeration: ['an IfcPropertyEnumeratedValue', ['enumerated']],
  reference: ['an IfcPropertyReferenceValue', ['reference']],
  table: ['an IfcPropertyTableValue', ['table']],
}
/** Before IFC4X3, that source leaves out most properties of these forms. */
const UNLISTED_FORMS: PropertyForm[] = ['reference', 'table', 'complex']

export const propertySets = ruleFor('pse001', 'ifcpropertyset', 'Pset_')
export const quantitySets = ruleFor('qty001', 'ifcelementquantity', 'Qto_')

function ruleFor(code: 'pse001' | 'qty001', kind: string, prefix: string): InstanceRule {
  return {
    codes: [code],
    kind,
    *check(set, { model }) {
      const name = set.text('name')
      if (!name.startsWith(prefix)) return
      yield* checkDeprecatedSet(model, set, name)
      const standard = standardSetsOf(model.edition).get(name)
      const faults = standard ? [...misplacements(model, set, standard)] : [unknownSet(model, name, prefix)]
      const unknown: string[] = []
      for (const property of standard ? model.properties.setAt(set).properties : []) {
        const fault = standard && faultOf(model, property, standard)
        if (fault === null) unknown.push(`'${property.name}'`)
        else if (fault) faults.push(fault)
      }
      const method = code === 'qty001' ? set.text('methodofmeasurement') : METHOD
      if (method !== METHOD)
        faults.push(
          `The MethodOfMeasurement of ${name} is ${method ? `'${method}'` : 'not set'}, and must be '${METHOD}'.`,
        )

      const more = faults.length > MAX_FAULTS ? ` It has ${counted(faults.length - MAX_FAULTS, 'more fault')}.` : ''
      if (faults.length > 0)
        yield brokenAgreement(code, faults.slice(0, MAX_FAULTS).join(' ') + more, { instance: set.id })
      if (unknown.length === 0) return
      const reason = `Stepbench does not know all the properties that ${name} has in ${model.edition}`
      yield uncheckedAgreement([code], listed(unknown, 'and'), reason, set.id)
    },
  }
}

/** A model repeats a name thousands of times, and the search for a like one is slow. */
const suggestions = new WeakMap<ExchangeFile, Map<string, string>>()

function suggestion(model: IfcModel, scope: string, name: string, names: ReadonlyMap<string, unknown>): string {
  const known = getOrAdd(suggestions, model.file, () => new Map<string, string>())
  return getOrAdd(known, `${scope} ${name}`, () => didYouMean(name, names.keys()))
}

function unknownSet(model: IfcModel, name: string, prefix: string): string {
  const { edition } = model
  const like = suggestion(model, '', name, standardSetsOf(edition))
  return `${edition} has no set named '${shortened(name, 80)}', and only its own may start with ${prefix}.${like || ' Give it another prefix.'}`
}

/** One sentence for each way in which the set is on the wrong thing. */
function* misplacements(model: IfcModel, set: Instance, standard: StandardSet): Generator<string> {
  const holders = set.users('ifcreldefinesbyproperties').flatMap((each) => each.targets('ifcobjectdefinition'))
  const byWanted = new Map<string, Instance[]>()
  for (const holder of holders.concat(set.users('ifctypeobject'))) {
    const wanted = wantedInstead(model, holder, standard)
    if (wanted) getOrAdd(byWanted, wanted, () => []).push(holder)
  }
  for (const [wanted, [first, ...others]] of byWanted) {
    const more = others.length > 0 ? ` and ${counted(others.length, 'other')}` : ''
    yield `${standard.name} is on ${titleOf(model, first)}${more}, but is only for ${wanted}.`
  }
}

/** What the set is for, unless it is for this. */
export function wantedInstead(model: IfcModel, holder: Instance, standard: StandardSet): string | undefined {
  const { applicableEntities, predefinedTypes, isForOccurrences, name } = standard
  const isType = holder.is('ifctypeobject')
  if (isType && isForOccurrences) return 'occurrences, and not for their types'
  if (applicableEntities.length === 0 || (name.includes('PHistory') && holder.is('ifcperformancehistory')))
    return undefined
  const namesFor = (entity: string): string[] =>
    isType ? [entity, `${entity}type`, `${entity}style`, entity.replace('ifc', 'ifctype')] : [entity]
  if (!applicableEntities.some((entity) => namesFor(entity.toLowerCase()).some((each) => holder.is(each))))
    return listed(applicableEntities, 'or')
  if (predefinedTypes.length === 0) return undefined
  const own = predefinedTypeOf(holder)
  const type = own || isType ? undefined : model.typeOf(holder)
  const found = type ? predefinedTypeOf(type) : own
  if (predefinedTypes.includes(found)) return undefined
  return `the predefined type ${listed(predefinedTypes, 'or')}, ${found ? `and not for ${found}` : 'and none is stated'}`
}

function predefinedTypeOf(holder: Instance): string {
  const item = holder.text('predefinedtype')
  const named = item === 'userdefined' && holder.text(holder.is('ifctypeobject') ? 'elementtype' : 'objecttype')
  return item === 'notdefined' ? '' : (named || item).toUpperCase()
}

/** Null where it cannot be told. */
function faultOf(model: IfcModel, property: Property, set: StandardSet): string | undefined | null {
  const { instance, name, form, values } = property
  const standard = set.properties.get(name)
  if (!standard) {
    if (set.isPartial || (model.edition !== 'IFC4X3' && UNLISTED_FORMS.includes(form))) return null
    const like = suggestion(model, set.name, name, set.properties)
    return `${set.name} has no ${model.spelt(instance.names[0])} named '${shortened(name, 80)}' (#${instance.id}) in ${model.edition}.${like || ' Move it to a set of your own.'}`
  }
  const is = (found: string, wanted: string): string =>
    `${set.name}.${name} (#${instance.id}) is ${found}, and must be ${wanted}.`
  const written = (entity: string): string => withArticle(model.spelt(entity))
  const dataType = standard.dataType.toLowerCase()
  if (set.name.startsWith('Qto_')) {
    const [wanted] = [...QUANTITY_MEASURES].find(([, measure]) => measure === dataType) ?? []
    return !wanted || instance.is(wanted) ? undefined : is(written(instance.names[0]), written(wanted))
  }
  const [wanted, forms] = FORMS[standard.kind] ?? []
  if (wanted && !forms?.includes(form)) return is(written(instance.names[0]), wanted)
  const mistyped =
    (form === 'single' || standard.kind === 'single') &&
    dataType &&
    values.find(({ type }) => type !== '' && type !== dataType)
  if (mistyped) return is(written(mistyped.type), written(dataType))
  const { enumeration } = standard
  const stray = enumeration.length > 0 && values.find(({ value }) => !enumeration.includes(String(value)))
  return stray ? is(`'${shortened(String(stray.value), 80)}'`, listed(enumeration, 'or', 12)) : undefined
}
