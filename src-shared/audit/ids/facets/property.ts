import { getOrAdd } from '../../../common/get-or-add'
import { listed, withArticle } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { Property, PropertySet, PropertyValue } from '../../../model/ifc/properties'
import type { Instance } from '../../../model/instance'
import type { Facets } from '../ids'
import { Matcher, matcherOf } from '../restriction'
import type { FacetTest, Outcome } from './facet'
import { isGiven, showValue, showWanted, suggestionsFor, valueMatches } from './values'

export function propertyTest(facet: Facets['property'], model: IfcModel): FacetTest {
  const { dataType } = facet
  const [setName, baseName, wanted] = [
    new Matcher(facet.propertySet),
    new Matcher(facet.baseName),
    matcherOf(facet.value),
  ]
  const object = `${setName.describeName()}.${baseName.describeName()}`
  const namedInSet = new Map<PropertySet, Property[]>()
  const namedIn = (set: PropertySet): Property[] =>
    getOrAdd(namedInSet, set, () => set.properties.filter(({ name }) => baseName.matches(name)))

  /** By the name of each set that matches, its properties that do. The object's own hide those of its type. */
  function propertiesOf(instance: Instance): Map<string, Property[]> {
    const bySet = new Map<string, Property[]>()
    for (const { set, type } of model.properties.setsOf(instance)) {
      if (!setName.matches(set.name)) continue
      const known = bySet.get(set.name) ?? []
      const isHidden = (property: Property): boolean => !!type && known.some(({ name }) => name === property.name)
      bySet.set(set.name, known.concat(namedIn(set).filter((property) => !isHidden(property))))
    }
    return bySet
  }

  /** An attribute of a predefined set writes an enumeration item without its type. */
  const isOfType = ({ type, value }: PropertyValue): boolean =>
    dataType === undefined ||
    type === dataType ||
    (type === '' && typeof value === 'string' && dataType.endsWith('enum'))

  function judge(property: Property, label: string, owner: Instance): Outcome {
    const values = property.values.filter(isGiven)
    const wrong = (found: () => string): Outcome => ({ state: 'wrong', found })
    if (property.form === 'complex' || property.form === 'reference')
      return wrong(() => `has ${label} as a ${property.form} property, of which IDS can read no value`)
    if (values.length === 0) return wrong(() => `has an empty ${label}`)
    const stated = (): string =>
      `has ${label} = ${listed(
        values.map((value) => showValue(value, owner, model)),
        'and',
      )}`
    const typed = values.filter(isOfType)
    if (typed.length === 0)
      return wrong(() => `${stated()}, as ${withArticle(model.spelt(values[0].type || 'untyped value'))}`)
    const fits = (value: PropertyValue): boolean => !wanted || valueMatches(wanted, value, owner, model)
    // One of several values may be the one that is asked for, but all must keep within bounds.
    return { state: (wanted?.isRange ? typed.every(fits) : typed.some(fits)) ? 'met' : 'wrong', found: stated }
  }

  const [type, value] = [dataType && model.spelt(dataType), wanted?.describe(showWanted(dataType, model))]
  return {
    verb: 'have',
    object,
    condition: type && value ? `${value} (${type})` : (value ?? (type && withArticle(type))),
    field:
      setName.only && baseName.only
        ? { kind: 'property', set: setName.only, name: baseName.only, dataType: type }
        : undefined,
    suggestions: suggestionsFor(facet.value, dataType, model),
    test(instance) {
      const outcomes = [...propertiesOf(instance)].flatMap(([set, properties]): Outcome[] =>
        properties.length > 0
          ? properties.map((property) => judge(property, `${set}.${property.name}`, instance))
          : [{ state: 'absent', found: () => `has no ${set}.${baseName.describeName()}` }],
      )
      const [met, wrong, absent] = (['met', 'wrong', 'absent'] as const).map((state) =>
        outcomes.find((each) => each.state === state),
      )
      if (met && (wrong ?? absent)) return { ...(wrong ?? absent ?? met), isPartlyMet: true }
      return wrong ?? absent ?? met ?? { state: 'absent', found: () => `has no ${object}` }
    },
  }
}
