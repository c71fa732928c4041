import { getOrAdd } from '../../../common/get-or-add'
import { listed } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import { materialParts, materialsOf } from '../../../model/ifc/materials'
import type { Instance } from '../../../model/instance'
import type { Facets } from '../ids'
import { matcherOf, quoted } from '../restriction'
import type { FacetTest } from './facet'

const NAMING = ['Name', 'LayerSetName', 'Category']

export function materialTest(facet: Facets['material'], model: IfcModel): FacetTest {
  const wanted = matcherOf(facet.value)
  const known = new Map<number, string[]>()
  /** The names and categories of the materials, and of the layers, profiles, constituents and sets that hold them. */
  const namesOf = (definition: Instance): string[] =>
    getOrAdd(known, definition.row, () =>
      materialParts(definition)
        .flatMap((part) => NAMING.map((attribute) => model.attributeOf(part, attribute)))
        .flatMap((value) => (value?.kind === 'string' && value.value !== '' ? value.value : [])),
    )
  return {
    verb: 'have',
    object: 'a material',
    condition: wanted?.describe(),
    field: { kind: 'material' },
    suggestions: facet.value?.enumeration,
    test(instance) {
      const held = materialsOf(model, instance)
      if (held.length === 0) return { state: 'absent', found: () => 'has no material' }
      const names = held.flatMap(({ definition }) => namesOf(definition))
      const met = names.filter((name) => wanted?.matches(name) ?? true)
      const shown = met.length > 0 ? met : names
      const found = (): string =>
        `has ${shown.length > 0 ? `the material ${listed([...new Set(shown)].map(quoted), 'and')}` : 'a material without a name'}`
      return { state: !wanted || met.length > 0 ? 'met' : 'wrong', found }
    },
  }
}
