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
      const found = (): string =>
        names.length > 0
          ? `has the material ${listed([...new Set(names)].map(quoted), 'and')}`
          : 'has a material without a name'
      return { state: !wanted || names.some((name) => wanted.matches(name)) ? 'met' : 'wrong', found }
    },
  }
}
