import { listed } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import { classificationsOf, type Classification } from '../../../model/ifc/classifications'
import type { Facets } from '../ids'
import { Matcher, matcherOf, quoted } from '../restriction'
import type { FacetTest } from './facet'

export function classificationTest(facet: Facets['classification'], model: IfcModel): FacetTest {
  const [system, wanted] = [new Matcher(facet.system), matcherOf(facet.value)]
  const object = `classification${wanted ? ' code' : ''} in ${system.describeName()}`
  const show = ({ system: name, codes }: Classification): string =>
    `${codes.length > 0 ? quoted(codes[0]) : 'without a code'} in ${name || 'a system without a name'}`
  return {
    verb: 'have',
    object: `a ${object}`,
    condition: wanted?.describe(),
    field: system.only === undefined ? undefined : { kind: 'classification', system: system.only },
    suggestions: facet.value?.enumeration,
    test(instance) {
      // One without a system may have been meant for this one, so it is wrong rather than absent.
      const stated = classificationsOf(model, instance).filter(
        (each) => each.system === '' || system.matches(each.system),
      )
      if (stated.length === 0) return { state: 'absent', found: () => `has no ${object}` }
      // A class is also of the broader classes that it lies in.
      const met = stated.filter(
        (each) => each.system !== '' && (!wanted || each.codes.some((code) => wanted.matches(code))),
      )
      const found = (): string => `is classified ${listed((met.length > 0 ? met : stated).map(show), 'and')}`
      return { state: met.length > 0 ? 'met' : 'wrong', found }
    },
  }
}
