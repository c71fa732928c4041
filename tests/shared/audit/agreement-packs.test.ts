import { describe, expect, test } from 'vitest'
import { packChecksOf } from '@shared/audit/agreements/pack-checks'
import { Auditor } from '@shared/audit/auditor'
import { Explainer } from '@shared/audit/explanation/explainer'
import { offersFor } from '@shared/audit/fixes/offers'
import { tryChoice, Version } from '@shared/audit/fixes/trials'
import { checkStatuses, Pipeline } from '@shared/audit/pipeline'
import { splitMuted } from '@shared/common/muting'
import { loadSchemas } from '@shared/express/schema-set'
import { Instances } from '@shared/model/instances'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../support/exchange'

// Just enough of IFC for a few agreements. The others are left out for lack of their entities.
const [schema] = loadSchemas([
  {
    file: 'small.exp',
    text: `SCHEMA test;
      ENTITY IfcRoot; GlobalId : STRING; Name : OPTIONAL STRING; END_ENTITY;
      ENTITY IfcProject SUBTYPE OF (IfcRoot); END_ENTITY;
      ENTITY IfcPropertySet SUBTYPE OF (IfcRoot); END_ENTITY;
      ENTITY IfcObjectDefinition SUBTYPE OF (IfcRoot); END_ENTITY;
      ENTITY IfcStair SUBTYPE OF (IfcObjectDefinition); END_ENTITY;
      ENTITY IfcBeam SUBTYPE OF (IfcObjectDefinition); END_ENTITY;
      ENTITY IfcRelAggregates; RelatingObject : IfcRoot; RelatedObjects : SET OF IfcRoot; END_ENTITY;
    END_SCHEMA;`,
  },
]).schemas

const id = (digit) => `'${String(digit).repeat(22)}'`
const PROJECT = `#1=IFCPROJECT(${id(0)},'Depot');`
const STAIR = `${PROJECT}
#2=IFCSTAIR(${id(1)},'North');
#3=IFCBEAM(${id(2)},$);
#4=IFCRELAGGREGATES(#2,(#3));
#5=IFCPROPERTYSET(${id(3)},'Sizes');`
const only = ({ name }) => name === 'agreement-rules'
const findingsOf = (records, validator = new Validator(schema), settings = {}) =>
  new Pipeline('audit', validator, settings).findings(readRecords(records), { only })

describe('an agreement in a pack', () => {
  test('is reported at the record of the offender, and names what is involved', () => {
    const file = readRecords(STAIR)
    expect(findingsOf(STAIR)).toEqual([
      {
        kind: 'agreement',
        code: 'agreement-broken',
        rule: 'blt003',
        severity: 'info',
        impact: 'formal',
        instance: 3,
        related: [2],
        message: expect.stringContaining("#3 (IfcBeam) is a part of #2 (IfcStair 'North')."),
        ...file.spanOf(file.rowOf(3)),
      },
    ])
  })

  test('can be about the whole file', () => {
    expect(findingsOf(`#2=IFCSTAIR(${id(1)},$);`)).toMatchObject([{ rule: 'pjs101', start: 0 }])
  })

  test('is no concern of validate', () => {
    expect(new Pipeline('validate', new Validator(schema)).findings(readRecords(STAIR))).toEqual([])
  })

  test('can be muted with all others, and given another impact', () => {
    expect(splitMuted(findingsOf(STAIR), ['agreement-broken']).shown).toEqual([])
    expect(findingsOf(STAIR, undefined, { impacts: { blt003: 'harmful' } })).toMatchObject([{ impact: 'harmful' }])
  })

  test('is said to be unchecked without a schema, unless the file is not IFC', () => {
    const statusOf = (records) => checkStatuses(new Pipeline('audit').run(readRecords(records), { only })).find(only)
    expect(statusOf(STAIR)).toMatchObject({ ran: false, applies: true, reason: 'There is no schema.' })
    expect(statusOf("#1=PRODUCT('a');")).toMatchObject({ ran: false, applies: false })
  })

  test('is reported where it cannot be evaluated', () => {
    const text = `SCHEMA test; ENTITY IfcProject; END_ENTITY;
      ENTITY IfcPropertySet; DERIVE Name : STRING := Name + 's'; END_ENTITY; END_SCHEMA;`
    const validator = new Validator(loadSchemas([{ file: 'endless.exp', text }]).schemas[0])
    expect(findingsOf('#1=IFCPROJECT();\n#2=IFCPROPERTYSET();', validator)).toMatchObject([
      { kind: 'unevaluated', rule: 'pse002', instance: 2 },
    ])
  })

  test('runs again only where an edit has changed something that it read', () => {
    const validator = new Validator(schema)
    const checks = packChecksOf(validator.engineFor(readRecords(STAIR)))
    const after = (records) => {
      const { runs } = checks
      const findings = findingsOf(records, validator)
      expect(findings).toEqual(findingsOf(records))
      return [checks.runs - runs, findings.map(({ rule }) => rule).join()]
    }
    expect(after(STAIR)).toEqual([4, 'blt003'])
    expect(after(STAIR.replace('Sizes', 'PSet Sizes'))).toEqual([1, 'blt003,pse002'])
    expect(after(STAIR.replace(id(3), "'short'"))).toEqual([1, 'blt003,pjs003'])
    expect(after(STAIR)).toEqual([1, 'blt003'])
    // The message of #3 has the name of the stair.
    expect(after(STAIR.replace('North', 'South'))).toEqual([2, 'blt003'])
    expect(after(STAIR.replace(/#4=.*\n/, ''))[1]).toBe('')
    expect(after(`${STAIR}\n#6=IFCPROJECT(${id(0)},$);`)[1]).toBe('blt003,pjs101')
  })

  test('is explained down to the part to blame', () => {
    const file = readRecords(`${PROJECT}\n#2=IFCPROJECT(${id(1)},$);`)
    const explainer = new Explainer(new Validator(schema).engineFor(file), new Instances(file, schema))
    const explain = (instance) =>
      explainer.explain({ target: { rule: 'pjs101', instance }, toggled: {}, firstOffender: 0 })
    const { kind, verdict, rows } = explain(2)
    const culprit = rows.find(({ blame }) => blame === 'culprit').tokens.map(({ text }) => text)
    expect([kind, verdict, culprit.join('')]).toEqual(['agreement', 'violated', 'project :=: IfcProject[1]'])
    expect([explain(1).verdict, explain(undefined).verdict]).toEqual(['passed', 'passed'])
  })
})

describe('a GlobalId', () => {
  test.each([
    ['3$_aZ00000000000000000', undefined],
    ['4$_aZ00000000000000000', 'does not start with 0, 1, 2 or 3.'],
    ['', 'has a length of 0 instead of 22.'],
    ['0,00000000000000000000', "holds ',', where only digits, A to Z, a to z, _ and $ are allowed."],
  ])("'%s'", (text, fault) => {
    const messages = findingsOf(`#1=IFCPROJECT( /* ( */ '${text}',$);`).map(({ message }) => message)
    expect(messages).toEqual(fault ? [`The GlobalId '${text}' ${fault}`] : [])
  })

  test('that is malformed is replaced, each by one of its own', () => {
    const validator = new Validator(schema)
    const file = readRecords("#1=IFCPROJECT('x',$);\n#2=IFCBEAM('x',$);")
    const version = new Version(file, new Auditor(new Pipeline('audit', validator), null), validator)
    const finding = version.ofRecords.find(({ rule }) => rule === 'pjs003')
    const [{ key }] = offersFor(version, finding).fixes
    const { after } = tryChoice(version, finding, { fix: key, answer: '', all: true })
    expect(after.ofRecords.filter(({ rule }) => rule === 'pjs003')).toEqual([])
    expect(new Set(new TextDecoder().decode(after.file.bytes).match(/'[\w$]{22}'/g)).size).toBe(2)
  })
})
