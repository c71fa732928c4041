import { getOrAdd } from '../../../common/get-or-add'
import { listed } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import { valuesIn, type PropertyValue } from '../../../model/ifc/properties'
import type { Instance } from '../../../model/instance'
import type { Parameter } from '../../../part21/record'
import type { Facets } from '../ids'
import { Matcher, matcherOf } from '../restriction'
import type { FacetTest } from './facet'
import { isGiven, showValue, showWanted, suggestionsFor, valueMatches } from './values'

export function attributeTest(facet: Facets['attribute'], model: IfcModel): FacetTest {
  const [name, wanted] = [new Matcher(facet.name), matcherOf(facet.value)]
  const [object, type] = [name.describeName(), commonType(name, model)]
  const byEntity = new Map<string, string[]>()
  const attributesOf = (entity: string): string[] =>
    getOrAdd(
      byEntity,
      entity,
      () => model.dictionary.entities.get(entity)?.attributes.filter((each) => name.matches(each)) ?? [],
    )

  /** Undefined for an instance, a list or the value of a select, which no value of IDS can match. */
  function simpleValue(instance: Instance, attribute: string, parameter: Parameter): PropertyValue | undefined {
    if (['reference', 'list', 'typed'].includes(parameter.kind)) return undefined
    const unit = /^(Eastings|Northings|OrthogonalHeight|\w+Value)$/.test(attribute) ? ownUnitOf(instance) : undefined
    const plain = parameter.kind === 'integer' ? 'ifcinteger' : ''
    return valuesIn(parameter, model.attributeTypeOf(instance, attribute) || plain, unit).at(0)
  }

  return {
    verb: 'have',
    object,
    condition: wanted?.describe(showWanted(type, model)),
    field: name.only === undefined ? undefined : { kind: 'attribute', name: name.only },
    suggestions: suggestionsFor(facet.value, type, model),
    mayMatch: (entity) => attributesOf(entity).length > 0,
    test(instance) {
      const attributes = attributesOf(instance.typeName)
      const stated = attributes.flatMap((attribute) => {
        const parameter = model.attributeOf(instance, attribute)
        return !parameter || parameter.value === null ? [] : { attribute, parameter }
      })
      if (stated.length === 0)
        return {
          state: 'absent',
          found: () => `has no ${object}${attributes.length > 0 ? '' : ', as its entity has no such attribute'}`,
        }
      const given = stated.filter(({ parameter }) => !isEmpty(parameter))
      if (given.length === 0) return { state: 'wrong', found: () => `has an empty ${stated[0].attribute}` }
      const results = given.map(({ attribute, parameter }) => {
        const value = simpleValue(instance, attribute, parameter)
        return {
          attribute,
          value,
          isMet: !wanted || (value !== undefined && valueMatches(wanted, value, instance, model)),
        }
      })
      const wrong = results.filter(({ isMet }) => !isMet)
      const shown = (wrong.length > 0 ? wrong : results).map(
        ({ attribute, value }) =>
          () =>
            value
              ? `${attribute} = ${showValue(value, instance, model)}`
              : `${attribute}${wanted ? ' = no simple value' : ''}`,
      )
      return {
        state: wrong.length === 0 ? 'met' : 'wrong',
        isPartlyMet: wrong.length < results.length,
        found: () =>
          `has ${listed(
            shown.map((show) => show()),
            'and',
          )}`,
      }
    },
  }
}

/** The coordinates of a map conversion are in the map's unit, and a quantity may name its own. */
function ownUnitOf(instance: Instance): Instance | undefined {
  const holder = instance.is('ifcmapconversion') ? instance.targets('ifcprojectedcrs').at(-1) : instance
  return holder?.is(/^ifc(projectedcrs|physicalsimplequantity)$/) ? holder.targets('ifcnamedunit').at(0) : undefined
}

function isEmpty(parameter: Parameter): boolean {
  if (parameter.kind === 'list') return parameter.value.length === 0
  return parameter.kind !== 'reference' && !valuesIn(parameter).some(isGiven)
}

/** The type that every attribute of this name has, if they agree. */
function commonType(name: Matcher, { dictionary }: IfcModel): string | undefined {
  const types = [...dictionary.entities.values()].flatMap(({ attributes, attributeTypes }) =>
    attributeTypes.filter((_, at) => attributes[at] === name.only),
  )
  return new Set(types).size === 1 ? types[0] || undefined : undefined
}
