import { standardSetsOf } from '@shared/model/ifc/standard-sets'
import { expect, test } from 'vitest'
import { corpusBytes, describeCorpus } from '../support/corpus'

/** The rows of the validation service's tables. Some are not well formed, so they are read by pattern. */
function published(edition) {
  const tables = edition === 'IFC2X3' ? ['pset'] : ['pset', 'qto']
  const text = tables
    .map((kind) => corpusBytes('ifc-agreements', 'tables', edition, `${kind}_definitions.csv`))
    .join('\n')
  return text.match(/^(Pset|Qto)_.*/gm).map((line) => {
    const [head, ...definitions] = line.split("{'property_name': '")
    const properties = definitions.map((each) => ({
      name: each.split("'")[0],
      entity: /'property_type': '(\w+)/.exec(each)?.[1],
      dataType: /'instance': '? ?(Ifc\w+)/.exec(each)?.[1],
      values: [...(/'values': \[(.*?)\]/.exec(each)?.[1] ?? '').matchAll(/'(.*?)(?:\\n)?'/g)].map(([, value]) => value),
    }))
    const predefinedTypes = [...head.matchAll(/(?:\/|PredefinedType=)([\w ]+)/g)].map(([, item]) => item.toUpperCase())
    const entities = [...head.matchAll(/'(Ifc\w+)/g)].map(([, entity]) => entity)
    return {
      name: head.split(',')[0],
      isForOccurrences: /(OCCURRENCE|PERFORMANCE)DRIVEN/.test(head),
      entities,
      predefinedTypes,
      properties,
    }
  })
}

const KINDS = {
  IfcPropertyEnumeratedValue: 'enumeration',
  IfcPropertyReferenceValue: 'reference',
  IfcPropertyTableValue: 'table',
}
/** The tables list the members of these sets' complex properties as if they were the sets' own. */
const FLATTENED = /^Pset_(MaterialWoodBased|ConcreteElement\w*QuantityGeneral|Draughting|QuantityTakeOff)/

/** What would make the audit object to a set that is as the table has it. */
function* falseAlarms(edition, row, set) {
  if (!set) return yield 'unknown'
  if (
    set.isForOccurrences &&
    !row.isForOccurrences &&
    !/^Pset_(Material|Profile)/.test(row.name) &&
    row.entities.some((each) => each.endsWith('Type'))
  )
    yield 'not for types'
  if (
    set.predefinedTypes.length > 0 &&
    `${set.predefinedTypes.toSorted()}` !== `${[...new Set(row.predefinedTypes)].sort()}`
  )
    yield 'predefined types'
  for (const { name, entity, dataType, values } of row.properties) {
    const property = set.properties.get(name)
    const isPlain = /Quantity|Single|Enumerated|List|Bounded/.test(entity ?? '')
    if (!property) {
      if (!set.isPartial && !FLATTENED.test(row.name) && (isPlain || edition === 'IFC4X3')) yield `${name} unknown`
    } else if (property.kind === 'unknown') continue
    else if (property.kind !== (KINDS[entity] ?? 'single')) yield `${name} is no ${property.kind}`
    else if (
      entity === 'IfcPropertySingleValue' &&
      dataType &&
      dataType.toLowerCase() !== property.dataType.toLowerCase()
    )
      yield `${name} is ${dataType}`
    else if (property.kind === 'enumeration' && values.some((value) => !property.enumeration.includes(value)))
      yield `${name} lacks values: ${values.filter((value) => !property.enumeration.includes(value))}`
  }
}

describeCorpus('the standard sets', () => {
  test.each([
    ['IFC2X3', [], 7],
    ['IFC4', ['Pset_DoorWindowShadingType'], 19],
    ['IFC4X3', [], 75],
  ])('of %s agree with the tables of the validation service', (edition, extra, unknownPredefinedTypes) => {
    const [rows, sets] = [published(edition), standardSetsOf(edition)]
    expect
      .soft(
        rows.flatMap((row) => [...falseAlarms(edition, row, sets.get(row.name))].map((each) => `${row.name}: ${each}`)),
      )
      .toEqual([])
    expect.soft([...sets.keys()].filter((name) => !rows.some((row) => row.name === name))).toEqual(extra)
    expect
      .soft(rows.filter((row) => row.isForOccurrences && !sets.get(row.name).isForOccurrences).map(({ name }) => name))
      .toEqual([])
    const open = rows.filter((row) => row.predefinedTypes.length > 0 && sets.get(row.name).predefinedTypes.length === 0)
    expect(open.length).toBe(unknownPredefinedTypes)
  })
})
