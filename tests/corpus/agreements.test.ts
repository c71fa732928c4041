import { packFor } from '@shared/audit/agreements/packs'
import { Pipeline } from '@shared/audit/pipeline'
import { IN_EXPRESS } from '@shared/common/explainable'
import { getOrAdd } from '@shared/common/get-or-add'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { expect, test } from 'vitest'
import { corpusBytes, describeCorpus, expectations } from '../support/corpus'
import { readRecords } from '../support/exchange'

const EDITIONS = ['ifc2x3', 'ifc4', 'ifc4x3_add1', 'ifc4x3_add2']
const validators = new Map()

/** A file of an edition that the corpus has no schema for is read against the latest. */
function validatorFor(edition) {
  const file = `${EDITIONS.includes(edition) ? edition : 'ifc4x3_add2'}.exp`
  return getOrAdd(validators, file, () => {
    const { schemas } = loadSchemas([{ file, text: corpusBytes('schemas', file).toString('latin1') }])
    return new Validator(schemas[0], { incremental: false })
  })
}

describeCorpus("buildingSMART's test files", () => {
  const rows = expectations('ifc-agreements')
  test.each(rows)('$file', ({ file: name, rule, broken }) => {
    const file = readExchangeFile(corpusBytes('ifc-agreements', name))
    const findings = new Pipeline('audit', validatorFor(file.schemas[0]?.name)).findings(file)
    const kinds = new Set(findings.filter((finding) => finding.rule === rule).map(({ kind }) => kind))
    expect([...kinds]).toEqual(broken ? ['agreement'] : [])
  })
})

describeCorpus('the packs of agreements', () => {
  test('name only what each edition declares, but for the types that a later one has', () => {
    const packs = EDITIONS.map((edition) => packFor(validatorFor(edition).schema))
    const faults = packs.map(({ set, clauses }) => [
      ...set.findings,
      ...clauses.flatMap(({ message }) => message.flatMap(({ source }) => source?.findings ?? [])),
    ])
    expect(faults.flat().filter(({ code }) => !['unknown-type-name', 'unknown-role'].includes(code))).toEqual([])
    expect(faults.slice(2).flat()).toEqual([])
    expect(new Set(packs.flatMap(({ clauses }) => clauses.map(({ code }) => code)))).toEqual(new Set(IN_EXPRESS))
  })

  const id = "'0000000000000000000000',$,$,$"
  const product = (entity, rest = '$,$') => `${entity}(${id},$,${rest})`
  const parts = (whole, part) => `IFCRELAGGREGATES(${id},${whole},(${part}))`
  const shaped = (...reps) => [
    product('IFCWALL', '$,#2'),
    `IFCPRODUCTDEFINITIONSHAPE($,$,(${reps.map((_, at) => `#${at + 3}`).join()}))`,
    ...reps.map((labels) => `IFCSHAPEREPRESENTATION($,${labels},())`),
  ]
  const mapping = (identifier) => [
    "IFCSHAPEREPRESENTATION($,'Body','MappedRepresentation',(#2))",
    'IFCMAPPEDITEM(#3,$)',
    'IFCREPRESENTATIONMAP($,#4)',
    `IFCSHAPEREPRESENTATION($,${identifier},'Brep',())`,
  ]
  const placedPart = (whole, relativeTo) => [
    product('IFCWALL', `${whole},$`),
    product('IFCBEAM', '#4,$'),
    parts('#1', '#2'),
    `IFCLOCALPLACEMENT(${relativeTo},$)`,
    'IFCLOCALPLACEMENT($,$)',
  ]
  const typedDoor = [
    product('IFCDOOR', '$,$,$,$,$,$,.REVOLVING.,$'),
    `IFCDOORTYPE(${id})`,
    `IFCRELDEFINESBYTYPE(${id},(#1),#2)`,
  ]
  const nested = (entity) => [product(entity), product('IFCANNOTATION'), `IFCRELNESTS(${id},#1,(#2))`]
  const rigid = (type) => [`IFCRIGIDOPERATION($,$,IFCPLANEANGLEMEASURE(1.),${type}(2.),$)`]
  const LATEST = 'ifc4x3_add2'

  // What the test files leave out. The records are numbered from 1, and the last column has the offenders.
  test.each([
    ['blt001', 'ifc4', typedDoor, [1]],
    ['gem003', 'ifc4', shaped("$,'Brep'", "$,'Brep'"), []],
    ['gem004', 'ifc2x3', shaped("'Facetation','Brep'", "'Body','Tessellation'"), [4]],
    ['gem004', 'ifc4', shaped("'Body-Fallback','Brep'", "'Axis','Segment'", '$,$'), [3, 4]],
    ['gem004', 'ifc4x3_add1', shaped("'Body-Fallback','Brep'", "'Axis','Segment'"), []],
    ['gem004', 'ifc4', ["IFCSHAPEREPRESENTATION($,'Unused','Unknown',())"], []],
    ['grf003', 'ifc2x3', [product('IFCBUILDING')], []],
    ['grf003', LATEST, [product('IFCBRIDGE')], [1]],
    ['grf003', LATEST, [product('IFCBRIDGE'), "IFCGEOGRAPHICCRS('EPSG:4326')"], []],
    ['grf006', LATEST, ["IFCPROJECTEDCRS('EPSG:25832')", "IFCPROJECTEDCRS('Local')", 'IFCPROJECTEDCRS($)'], [2, 3]],
    ['grf008', LATEST, rigid('IFCPLANEANGLEMEASURE'), []],
    ['grf008', LATEST, rigid('IFCMASSMEASURE'), [1]],
    ['mpd001', 'ifc4', mapping("'Body'"), []],
    ['mpd001', 'ifc4', mapping("'Axis'"), [1]],
    ['ojp001', 'ifc4', placedPart('#5', '#5'), []],
    ['ojp001', 'ifc4', placedPart('#5', '$'), [2]],
    ['ojp001', 'ifc4', placedPart('$', '#5'), [2]],
    ['ojp001', 'ifc4', placedPart('$', '$'), []],
    ['ojp001', LATEST, placedPart('#5', '$'), []],
    [
      'pse002',
      'ifc4',
      ["'PSET'", "'Pset'", "'Pse'", "'Pset_'", '$'].map((name) => `IFCPROPERTYSET($,$,${name})`),
      [1, 2],
    ],
    ['sps001', 'ifc2x3', [product('IFCSITE'), product('IFCSITE')], []],
    ['sps002', 'ifc4', [`IFCPROJECT(${id})`, product('IFCBUILDINGSTOREY'), parts('#1', '#2')], [2]],
    ['sps002', 'ifc4', [product('IFCSPATIALZONE')], []],
    ['sps002', LATEST, [product('IFCSITE'), product('IFCALIGNMENT'), parts('#1', '#2')], [1, 2]],
    ['sps005', 'ifc2x3', [product('IFCWALL'), product('IFCBEAM'), `IFCRELNESTS(${id},#1,(#2))`], [1]],
    [
      'sps005',
      LATEST,
      [product('IFCWALL'), product('IFCSURFACEFEATURE'), `IFCRELADHERESTOELEMENT(${id},#1,(#2))`],
      [1],
    ],
    ['sps007', 'ifc2x3', [product('IFCGRID'), product('IFCOPENINGELEMENT')], [1]],
    ['sps007', 'ifc4', nested('IFCANNOTATION'), [1]],
    ['sps007', 'ifc4', nested('IFCSPACE'), [2]],
    ['sps008', 'ifc2x3', [product('IFCSITE', '$,#2'), 'IFCPRODUCTDEFINITIONSHAPE($,$,())'], []],
    ['sps008', 'ifc4', [product('IFCSITE', '$,#2'), 'IFCPRODUCTDEFINITIONSHAPE($,$,())'], [1]],
  ])('%s in %s, case %#', (rule, edition, records, offenders) => {
    const file = readRecords(records.map((record, at) => `#${at + 1}=${record};`).join('\n'))
    const only = ({ name }) => name === 'agreement-rules'
    const findings = new Pipeline('audit', validatorFor(edition)).findings(file, { only })
    expect(findings.filter((finding) => finding.rule === rule).map(({ instance }) => instance)).toEqual(offenders)
  })
})
