import { getOrAdd } from '../../common/get-or-add'
import { isIfc } from '../../model/file-kind'
import { ifcModelOf, type IfcModel } from '../../model/ifc/ifc-model'
import { distinct, type Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import {
  ALL_ELEMENTS,
  elementTable,
  isElementTable,
  LISTED_ELEMENTS,
  type ElementChoice,
  type ElementResponses,
} from '../../protocol/element-data'
import type { TableOffer } from '../tables/source'
import { ElementSource } from './element-source'
import { isElement } from './field-values'

function offer(
  file: ExchangeFile,
  source: string,
  title: string,
  rows: (model: IfcModel, choice?: ElementChoice) => Instance[],
): TableOffer {
  const open: TableOffer['open'] = (choice) => {
    const model = ifcModelOf(file)
    return new ElementSource(model, rows(model, choice), choice?.fields ?? [])
  }
  return { source, title, open }
}

/** Openings are left out, as nobody thinks of them as elements. */
export function elementTables(file: ExchangeFile): TableOffer[] {
  const rows = (model: IfcModel): Instance[] =>
    model.all('ifcelement').filter((element) => !element.is('ifcfeatureelementsubtraction'))
  const isOfElements = (type: number): boolean => ifcModelOf(file).entityNamesOf(type).includes('ifcelement')
  return isIfc(file) && file.usedTypes.some(isOfElements)
    ? [offer(file, ALL_ELEMENTS, 'Elements and properties', rows)]
    : []
}

/** The table of the elements of an entity, or of those that the query lists. */
export function elementTableFor(file: ExchangeFile, source: string): TableOffer | undefined {
  if (!isElementTable(source) || source === ALL_ELEMENTS) return undefined
  if (source === LISTED_ELEMENTS) {
    return offer(file, source, 'Chosen elements', (model, choice) => {
      const rows = (choice?.ids ?? []).map((id) => file.rowOf(id)).filter((row) => row !== NO_ROW)
      return distinct(rows.map((row) => model.at(row))).filter(isElement)
    })
  }
  const entity = source.slice(source.indexOf(':') + 1)
  const title = `${ifcModelOf(file).spelt(entity)} and properties`
  return offer(file, source, title, (model) => model.all(entity).filter(isElement))
}

export function listElementTables(file: ExchangeFile): ElementResponses['listElementTables'] {
  const model = ifcModelOf(file)
  const tables = new Map<string, ElementResponses['listElementTables'][number]>()
  for (const type of file.usedTypes) {
    const kinds = model.entityNamesOf(type)
    for (const kind of kinds.slice(0, Math.max(0, kinds.indexOf('ifcobjectdefinition')))) {
      const table = getOrAdd(tables, kind, () => ({ source: elementTable(kind), title: model.spelt(kind), count: 0 }))
      table.count += file.typeCounts[type]
    }
  }
  return [...tables.values()].sort((a, b) => (a.source < b.source ? -1 : 1))
}
