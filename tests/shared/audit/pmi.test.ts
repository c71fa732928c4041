import { expect, test } from 'vitest'
import { Pipeline } from '@shared/audit/pipeline'
import { readRecords } from '../../support/exchange'
import { Drawing } from '../../support/geometry'

/** A part with a size, and a position against datum A. */
function addPart(d, { isAttached = true, letter = "'A'", stated = {}, references = 'A' } = {}) {
  const solid = d.block()
  const { property, shape } = d.product([solid])
  const aspect = (type, ...rest) => d.add(type, "''", '$', property, '.T.', ...rest)
  const attach = (each) => d.add('geometric_item_specific_usage', "''", '$', each, shape, solid)
  const [face, feature, datum] = [aspect('shape_aspect'), aspect('datum_feature'), aspect('datum', letter)]
  attach(feature)
  if (isAttached) attach(face)
  d.add('shape_aspect_relationship', "''", '$', feature, datum)
  d.add('dimensional_size', face, "'diameter'")
  const system = aspect('datum_system', [aspect('datum_reference_compartment', datum, '$')])
  const tolerance = d.raw(
    `(GEOMETRIC_TOLERANCE('',$,$,${face})GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((${system}))POSITION_TOLERANCE())`,
  )
  const state = (subject, items) => {
    const definition = d.add('property_definition', "'pmi validation property'", '$', subject)
    d.add('property_definition_representation', definition, d.item('representation', items, '$'))
  }
  const counts = Object.entries(stated).map(([name, count]) =>
    d.raw(`INTEGER_REPRESENTATION_ITEM('number of ${name}',${count})`),
  )
  state(property, counts)
  state(tolerance, [d.raw(`DESCRIPTIVE_REPRESENTATION_ITEM('datum references','${references}')`)])
}

function resultOf(...parts) {
  const d = new Drawing()
  for (const part of parts) addPart(d, part)
  return new Pipeline('audit').run(readRecords(d.records.join('\n'))).find(({ name }) => name === 'pmi')
}

const faultsOf = (...parts) => resultOf(...parts).findings.map(({ code, impact }) => `${code} ${impact}`)

test('a file without PMI has nothing to check', () => {
  expect(resultOf()).toMatchObject({ isIdle: true })
})

test('attached PMI with true counts passes, in each of two parts', () => {
  const stated = { 'dimensional sizes': 1, 'geometric tolerances': 1, datums: 1, 'datum targets': 0, views: 0 }
  expect(faultsOf({ stated })).toEqual([])
  expect(faultsOf({ stated }, { stated, references: 'none' })).toEqual([])
})

test('a dimension and a tolerance on an aspect with no geometry are suspect', () => {
  expect(faultsOf({ isAttached: false })).toEqual(['pmi-unattached suspect', 'pmi-unattached suspect'])
})

test('a datum that is named must exist', () => {
  expect(faultsOf({ letter: "''" })).toEqual(['datum-missing harmful'])
  expect(resultOf({ references: 'A(M),B-C' }).findings).toMatchObject([{ message: expect.stringContaining('B and C') }])
})

test('a count is harmful where tolerances were lost, and else suspect', () => {
  expect(faultsOf({ stated: { 'geometric tolerances': 2 } })).toEqual(['pmi-lost harmful'])
  expect(faultsOf({ stated: { 'geometric tolerances': 2 } }, {})).toEqual(['pmi-lost harmful'])
  expect(faultsOf({ stated: { 'geometric tolerances': 0 } })).toEqual(['pmi-count-differs suspect'])
  expect(faultsOf({ stated: { annotations: 3 } })).toEqual(['pmi-count-differs suspect'])
})

test('a count that is not compared is said to be so', () => {
  expect(faultsOf({ stated: { facets: 9 } })).toEqual(['pmi-count-unchecked note'])
})
