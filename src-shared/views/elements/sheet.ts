import { getOrAdd } from '../../common/get-or-add'
import { classificationsOf } from '../../model/ifc/classifications'
import { ifcModelOf } from '../../model/ifc/ifc-model'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { ElementField, ElementSheet, ShownSet } from '../../protocol/element-data'
import { isElement, occurrencesOf, propertyValue, usersOfSet, valueOf } from './field-values'

/** The data of an object or a type. Its own set and its type's of the same name show as one. */
export function elementSheet(file: ExchangeFile, id: number): ElementSheet | null {
  const row = file.rowOf(id)
  if (row === NO_ROW || !file.typeOf(row).names.at(0)?.startsWith('ifc')) return null
  const model = ifcModelOf(file)
  const element = model.at(row)
  if (!isElement(element)) return null
  const sets = new Map<string, ShownSet>()
  for (const { set, type } of model.properties.setsOf(element)) {
    const shown = getOrAdd(sets, set.name, () => ({ name: set.name, sharedWith: 0, values: [] }))
    if (!type) shown.sharedWith = Math.max(shown.sharedWith, usersOfSet(set.instance).size - 1)
    const taken = new Set(shown.values.map(({ field }) => field.kind === 'property' && field.name))
    for (const property of set.properties.filter(({ name }) => !taken.has(name))) {
      const field: ElementField = { kind: 'property', set: set.name, name: property.name }
      shown.values.push(propertyValue(model, element, field, { property, isInherited: type !== undefined }))
    }
  }
  const systems = new Set(classificationsOf(model, element).map(({ system }) => system))
  const general: ElementField[] = [
    ...(element.is('ifcobject') ? [{ kind: 'type' } as const] : []),
    ...(element.is(/^ifc(element|typeproduct|structuralmember)$/) ? [{ kind: 'material' } as const] : []),
    ...Array.from(systems, (system) => ({ kind: 'classification', system }) as const),
  ]
  return {
    entity: model.spelt(element.typeName),
    occurrences: element.is('ifctypeobject') ? occurrencesOf(element).length : null,
    general: general.map((field) => valueOf(model, element, field)),
    sets: [...sets.values()].sort((a, b) => a.name.localeCompare(b.name)),
  }
}
