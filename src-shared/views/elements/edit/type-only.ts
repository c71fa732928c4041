import { wantedInstead } from '../../../audit/agreements/standard-sets'
import { groupedBy } from '../../../common/grouped'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import { standardSetsOf } from '../../../model/ifc/standard-sets'
import type { Instance } from '../../../model/instance'
import { NO_ROW } from '../../../part21/links'
import { fieldKey, type ElementField, type ElementValue } from '../../../protocol/element-data'
import { findProperty, occurrencesOf } from '../field-values'

export const keyOf = ({ id, field }: Pick<ElementValue, 'id' | 'field'>): string => `${id} ${fieldKey(field)}`

/** The element's type, if the standard has the field's set for that and not for the element. IFC2X3 has many such. */
export function typeThatHolds(model: IfcModel, element: Instance, field: ElementField): Instance | undefined {
  const set = field.kind === 'property' ? standardSetsOf(model.edition).get(field.set) : undefined
  const type = set && wantedInstead(model, element, set) ? model.typeOf(element) : undefined
  return set && type && !wantedInstead(model, type, set) ? type : undefined
}

/** Moves the values of such a set to the type, where every occurrence that would inherit one is to have the same. */
export function moveToTypes(model: IfcModel, values: Map<string, ElementValue>): void {
  const movable = [...values.values()].flatMap(({ id, field, ...rest }) => {
    const row = model.file.rowOf(id)
    const type = row === NO_ROW ? undefined : typeThatHolds(model, model.at(row), field)
    if (!type || hasOwn(model, model.at(row), field)) return []
    const newType = values.get(keyOf({ id, field: { kind: 'type' } }))?.text.trim()
    return newType === undefined || newType === type.text('name') ? { type, value: { id, field, ...rest } } : []
  })
  for (const [key, group] of groupedBy(movable, ({ type, value }) => keyOf({ ...value, id: type.id }))) {
    const [{ type, value }] = group
    const { field } = value
    const ids = new Set(group.map((each) => each.value.id))
    const isUnaffected = (other: Instance): boolean =>
      hasOwn(model, other, field) && values.get(keyOf({ id: other.id, field }))?.text.trim() !== ''
    if (values.has(key) || group.some((each) => each.value.text.trim() !== value.text.trim())) continue
    if (!occurrencesOf(type).every((other) => ids.has(other.id) || isUnaffected(other))) continue
    for (const each of group) values.delete(keyOf(each.value))
    values.set(key, { ...value, id: type.id })
  }
}

function hasOwn(model: IfcModel, element: Instance, field: ElementField): boolean {
  return field.kind === 'property' && findProperty(model, element, field.set, field.name)?.isInherited === false
}
