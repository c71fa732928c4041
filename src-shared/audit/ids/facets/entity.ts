import { withArticle } from '../../../common/wording'
import { dictionaryOf } from '../../../model/ifc/dictionary'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { Instance } from '../../../model/instance'
import type { Facets } from '../ids'
import { Matcher, matcherOf } from '../restriction'
import type { FacetTest } from './facet'

/** Where an occurrence or a type names its own kind, when its PredefinedType is USERDEFINED. */
const OWN_KIND = ['ObjectType', 'ElementType', 'ProcessType', 'ResourceType']

export function entityTest(facet: Facets['entity'], model: IfcModel): FacetTest {
  const [name, predefinedType] = [new Matcher(facet.name), matcherOf(facet.predefinedType)]
  const isNamed = (entity: string): boolean => name.matches(entity.toUpperCase())
  const spelt = (entity: string): string =>
    dictionaryOf('IFC4').entities.get(entity.toLowerCase())?.name ?? model.spelt(entity)
  const names = name.restriction.enumeration ? name.describe(spelt) : `entity ${name.describe()}`
  const described = names + (predefinedType ? ` whose predefined type is ${predefinedType.describe(String)}` : '')
  return {
    verb: 'be',
    object: withArticle(described),
    field: predefinedType && { kind: 'attribute', name: 'PredefinedType' },
    suggestions: facet.predefinedType?.enumeration,
    mayMatch: (entity) => isNamed(entity) || (model.edition === 'IFC2X3' && isTypedApart(model, entity)),
    test(instance) {
      const later = laterEntityOf(model, instance)
      if (!instance.names.some(isNamed) && !(later && isNamed(later)))
        return { state: 'wrong', found: () => `is ${withArticle(spelt(later ?? instance.typeName))}` }
      const kinds = predefinedType ? predefinedTypesOf(model, instance) : []
      const found = (): string => (kinds.length > 0 ? `has the predefined type ${kinds[0]}` : 'has no predefined type')
      return { state: !predefinedType || kinds.some((kind) => predefinedType.matches(kind)) ? 'met' : 'wrong', found }
    },
  }
}

function isTypedApart({ dictionary }: IfcModel, entity: string): boolean {
  const kinds = dictionary.entities.get(entity)?.kinds ?? []
  return kinds.some((kind) => /^ifc(distributionelement|furnishingelement|elementcomponent)$/.test(kind))
}

/** IDS calls an IFC2X3 occurrence what IFC4 does: an IfcFlowController with an IfcValveType is an IfcValve. */
function laterEntityOf(model: IfcModel, instance: Instance): string | undefined {
  const type = model.edition === 'IFC2X3' ? model.typeOf(instance) : undefined
  const name = type?.typeName.replace(/type$/, '')
  if (!type || !name || model.dictionary.entities.has(name)) return undefined
  // The two editions differ in where a space heater belongs.
  const supertypes = [
    dictionaryOf('IFC4').entities.get(name)?.kinds[1],
    model.entityOf(type)?.kinds[1].replace(/type$/, ''),
  ]
  return supertypes[0] && supertypes.some((each) => each && instance.is(each)) ? name : undefined
}

/** The type's outranks the occurrence's, unless it says nothing. USERDEFINED counts as well as the name that it stands for. */
function predefinedTypesOf(model: IfcModel, instance: Instance): string[] {
  const type = model.typeOf(instance)
  const [inherited, own] = [type ? statedKinds(model, type) : [], statedKinds(model, instance)]
  if (!model.attributeOf(instance, 'PredefinedType')) return [...inherited, ...own]
  return own.length === 0 || (inherited.length > 0 && !/^(NOT|USER)DEFINED$/.test(inherited[0])) ? inherited : own
}

function statedKinds(model: IfcModel, instance: Instance): string[] {
  const item = model.attributeOf(instance, 'PredefinedType')
  const named = OWN_KIND.map((attribute) => model.attributeOf(instance, attribute)).flatMap((value) =>
    value?.kind === 'string' && value.value !== '' ? value.value : [],
  )
  // An entity without the attribute, as most are in IFC2X3, has only the name.
  if (!item) return named
  if (item.kind !== 'enumeration') return []
  return item.value === 'userdefined' ? [...named, 'USERDEFINED'] : [item.value.toUpperCase()]
}
