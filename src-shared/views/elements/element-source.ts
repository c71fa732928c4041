import { getOrAdd } from '../../common/get-or-add'
import type { Cell } from '../../common/table'
import { counted, formatCount } from '../../common/wording'
import { classificationsOf } from '../../model/ifc/classifications'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { HeldSet, Property, PropertySet } from '../../model/ifc/properties'
import type { Instance } from '../../model/instance'
import { fieldKey, fieldTitle, type ElementField, type FieldValue } from '../../protocol/element-data'
import type { TableCell, TableRow } from '../../protocol/tables'
import type { SourceColumn, TableSource } from '../tables/source'
import { propertyValue, valueOf } from './field-values'
import { propertyTypesOf, type PropertyField } from './property-types'
import { unitIn } from '../../model/ifc/typed-units'

/** The window draws every cell of a row. */
const MAX_PROPERTY_COLUMNS = 300

/** What the rows have for one property. */
interface Usage {
  field: PropertyField
  count: number
  units: Set<string>
  hasText: boolean
}

interface ElementColumn extends SourceColumn {
  cellOf(element: Instance): TableCell
}

const NAME: ElementField = { kind: 'attribute', name: 'Name' }
const GENERAL: ElementField[] = [{ kind: 'attribute', name: 'Tag' }, { kind: 'type' }, { kind: 'material' }]

/** A row for each element, and a column for each thing that is said of any of them. */
export class ElementSource implements TableSource {
  readonly noun = 'element'
  readonly note?: string
  readonly columns: ElementColumn[]
  readonly length: number
  private readonly usages = new Map<string, Usage>()
  private readonly byName = new Map<PropertySet, Map<string, Property>>()
  /** The cells of a row are made one after another. */
  private latest?: { element: Instance; sets: HeldSet[] }
  private places?: Map<number, number>

  /** `first` are the fields that follow the name, even if no element has them. */
  constructor(
    private readonly model: IfcModel,
    private readonly elements: Instance[],
    first: readonly ElementField[],
  ) {
    this.length = elements.length
    this.countProperties()
    const systems = new Set(elements.flatMap((each) => classificationsOf(model, each).map(({ system }) => system)))
    const commonest = [...this.usages.values()].sort((a, b) => b.count - a.count).slice(0, MAX_PROPERTY_COLUMNS)
    const properties = commonest.map(({ field }) => field)
    properties.sort((a, b) => a.set.localeCompare(b.set) || a.name.localeCompare(b.name))
    const classifications = Array.from(systems, (system): ElementField => ({ kind: 'classification', system }))
    const taken = new Set<string>()
    const columnsOf = (fields: readonly ElementField[]): ElementColumn[] =>
      fields.filter((field) => taken.size < taken.add(fieldKey(field)).size).map((field) => this.columnOf(field))
    const globalId = { kind: 'attribute', name: 'GlobalId' } as const
    this.columns = [
      { key: 'id', title: 'Id', type: 'instance', cellOf: ({ id }) => ({ value: id }) },
      ...columnsOf([NAME, ...first]),
      {
        ...{ key: 'entity', title: 'Entity', type: 'text', filter: 'All entities' },
        cellOf: ({ typeName }) => ({ value: model.spelt(typeName) }),
      },
      ...columnsOf([...GENERAL, ...classifications, ...properties, globalId]),
    ]
    if (this.usages.size > commonest.length)
      this.note = `The commonest ${formatCount(commonest.length)} of ${counted(this.usages.size, 'property', 'properties')} have columns. Add a column for any other, or list fewer kinds of element.`
  }

  rowAt(row: number): TableRow {
    const element = this.elements[row]
    return { instance: element.id, cells: this.columns.map((column) => column.cellOf(element)) }
  }

  keyAt = (row: number, column: number): Cell => this.columns[column].cellOf(this.elements[row]).value

  rowOf(instance: number): number | undefined {
    return (this.places ??= new Map(this.elements.map(({ id }, row) => [id, row]))).get(instance)
  }

  /** Each set is read once, however many elements have it. */
  private countProperties(): void {
    const { model } = this
    const holders = new Map<PropertySet, { element: Instance; count: number }>()
    for (const element of this.elements)
      for (const { set } of model.properties.setsOf(element))
        getOrAdd(holders, set, () => ({ element, count: 0 })).count++
    for (const [set, { element, count }] of holders) {
      for (const { name, form, values } of set.name === '' ? [] : set.properties) {
        if (name === '') continue
        const field: PropertyField = { kind: 'property', set: set.name, name }
        const usage = getOrAdd(this.usages, fieldKey(field), () => ({
          field,
          count: 0,
          units: new Set(),
          hasText: false,
        }))
        const first = form === 'table' ? undefined : values.at(0)
        usage.count += count
        if (typeof first?.value === 'number') usage.units.add(unitIn(model, element, first.type, first.unit).symbol)
        else if (first) usage.hasText = true
      }
    }
  }

  private columnOf(field: ElementField): ElementColumn {
    const [key, title] = [fieldKey(field), fieldTitle(field)]
    if (field.kind !== 'property') {
      const filter = field.kind === 'type' ? 'All types' : undefined
      const isFixed = key === 'attribute:globalid'
      const cellOf = (element: Instance): TableCell => cellFor(valueOf(this.model, element, field))
      return { key, title, type: 'text', filter, field: isFixed ? undefined : field, cellOf }
    }
    const usage = this.usages.get(key)
    const units = usage?.units.size || usage?.hasText ? [...usage.units] : this.unitsOfNew(field)
    const isOneUnit = units.length === 1 && !usage?.hasText
    const suffix = isOneUnit && units[0] ? ` [${units[0]}]` : ''
    return {
      ...{ key, field, title: title + suffix, heading: { group: field.set, name: field.name + suffix } },
      type: isOneUnit ? 'exact' : 'text',
      cellOf: (element) => {
        const value = this.propertyOf(element, field)
        if (!value) return { value: null }
        const cell = cellFor(value)
        if (!isOneUnit) return value.unit ? { ...cell, value: `${value.text} ${value.unit}` } : cell
        return value.text !== '' && Number.isFinite(Number(value.text)) ? { ...cell, value: Number(value.text) } : cell
      },
    }
  }

  /** For a property that no row has yet. */
  private unitsOfNew(field: PropertyField): string[] {
    const element = this.elements.at(0)
    if (!element) return []
    const { dataType, unit } = propertyTypesOf(this.model).typeFor(element, field)
    const { symbol } = unitIn(this.model, element, dataType, unit)
    return symbol ? [symbol] : []
  }

  private propertyOf(element: Instance, field: PropertyField): FieldValue | undefined {
    if (this.latest?.element !== element) this.latest = { element, sets: this.model.properties.setsOf(element) }
    for (const { set, type } of this.latest.sets) {
      if (set.name !== field.set) continue
      const index = (): Map<string, Property> => new Map(set.properties.toReversed().map((each) => [each.name, each]))
      const property = getOrAdd(this.byName, set, index).get(field.name)
      if (property) return propertyValue(this.model, element, field, { property, isInherited: type !== undefined })
    }
    return undefined
  }
}

function cellFor({ text, isInherited }: FieldValue): TableCell {
  return isInherited && text !== '' ? { value: text, isInherited } : { value: text || null }
}
