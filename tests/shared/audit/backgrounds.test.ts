import { describe, expect, test } from 'vitest'
import { Backgrounds } from '@shared/audit/explanation/backgrounds'
import { BOARD_PURPOSES } from '@shared/audit/impacts/board-purposes'
import { IFC_PURPOSES } from '@shared/audit/impacts/ifc-purposes'
import { STEP_PURPOSES } from '@shared/audit/impacts/step-purposes'
import { Pipeline } from '@shared/audit/pipeline'
import { loadSchemas } from '@shared/express/schema-set'
import { Instances } from '@shared/model/instances'
import { Belonging } from '@shared/model/structure/belonging'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { exchangeText, readRecords } from '../../support/exchange'
import { Drawing, idOf } from '../../support/geometry'

/** Of the one finding that the records have. */
function backgroundOf(body, records, { name = 'automotive_design', purpose = 'validate', settings = {} } = {}) {
  const [schema] = loadSchemas([{ file: 'a.exp', text: `SCHEMA ${name}; ${body} END_SCHEMA;` }]).schemas
  const text = exchangeText(records).replace(/FILE_SCHEMA\(\('[^']*'/, `FILE_SCHEMA(('${name}'`)
  const file = readExchangeFile(Buffer.from(text))
  const validator = new Validator(schema)
  const findings = new Pipeline(purpose, validator, settings).findings(file).filter(({ rule }) => rule)
  expect(findings).toHaveLength(1)
  return new Backgrounds(new Instances(file, schema), validator).of(findings[0])
}

describe('whose fault a violation is', () => {
  const GONE = "('AUTOMOTIVE_DESIGN.GONE' IN TYPEOF(SELF))"
  const faultOf = (condition) =>
    backgroundOf(
      `ENTITY thing; n : INTEGER; WHERE wr1 : ${condition}; END_ENTITY;
      FUNCTION fits(t : thing) : BOOLEAN;
        IF t.n = 0 THEN RETURN ('AUTOMOTIVE_DESIGN.GONE' IN TYPEOF(t)); END_IF; RETURN (TRUE);
      END_FUNCTION;`,
      '#1=THING(0);',
    ).fault

  test.each([
    ['n > 0', 'file', ''],
    [GONE, 'schema', 'The rule asks for gone, which the schema does not declare, so nothing can satisfy it.'],
    ['(n = 1) AND (n = 2)', 'schema', 'Nothing that the rule applies to can satisfy it'],
    [`(n <> 0) OR ${GONE}`, 'schema', 'In this case the rule asks for gone,'],
    ["NOT (n = 0) OR (SIZEOF(USEDIN(SELF, 'AUTOMOTIVE_DESIGN.THING.OWNER')) = 1)", 'schema', 'thing.owner,'],
    ['fits(SELF)', 'schema', 'In this case the rule asks for gone,'],
    [`(n > 0) OR ${GONE}`, 'either', 'One way to satisfy the rule needs gone,'],
    [`((n = 0) OR ${GONE}) AND (n > 5)`, 'file', ''],
    [`(n > 0) AND NOT ${GONE}`, 'file', ''],
  ])("%s is the %s's", (condition, of, reason) => {
    expect(faultOf(condition)).toEqual({ of, reason: reason ? expect.stringContaining(reason) : '' })
  })

  const PROTOCOL = `ENTITY application_protocol_definition; name : STRING; END_ENTITY;
    RULE application_protocol_definition_required FOR (application_protocol_definition);
    WHERE wr1 : SIZEOF(QUERY(each <* application_protocol_definition | each.name = 'LONG')) > 0; END_RULE;`
  const naming = (name) => `#1=APPLICATION_PROTOCOL_DEFINITION('${name}');`

  test('a known erratum is the fault of the file where it catches what it was meant to', () => {
    expect(backgroundOf(PROTOCOL, naming('automotive_design')).fault.of).toBe('schema')
    expect(backgroundOf(PROTOCOL, naming('ship_design'))).toMatchObject({
      fault: { of: 'file' },
      effect: expect.stringContaining('Programs go by the header'),
    })
  })

  test('is that of the schema where an allowed item counts as two of a list', () => {
    const AIDS = `ENTITY surface; END_ENTITY; ENTITY plane SUBTYPE OF (surface); END_ENTITY; ENTITY block; END_ENTITY;
      TYPE item = SELECT (surface, block); END_TYPE;
      ENTITY representation; name : STRING; items : SET OF item; END_ENTITY;
      ENTITY constructive_geometry_representation SUBTYPE OF (representation);
      WHERE wr2 : SIZEOF(['AUTOMOTIVE_DESIGN.SURFACE', 'AUTOMOTIVE_DESIGN.PLANE'] * TYPEOF(items[1])) = 1; END_ENTITY;`
    const holding = (item) => backgroundOf(AIDS, `#1=${item}();#2=CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',(#1));`)
    expect(['PLANE', 'BLOCK'].map((item) => holding(item).fault.of)).toEqual(['schema', 'file'])
  })

  test('is put down to exporters where many of them break a formal rule', () => {
    const DATUM = "ENTITY datum; name : STRING; WHERE wr4 : name = ''; END_ENTITY;"
    expect(backgroundOf(DATUM, "#1=DATUM('A');").fault.of).toBe('exporter')
    expect(backgroundOf(DATUM, "#1=DATUM('A');", { name: 'mine' }).fault.of).toBe('file')
  })

  test('does not change with the impact that a project chose', () => {
    const settings = { impacts: { 'application_protocol_definition_required.wr1': 'harmful' } }
    expect(backgroundOf(PROTOCOL, naming('automotive_design'), { purpose: 'audit', settings }).fault.of).toBe('schema')
  })
})

describe('the purpose of a rule', () => {
  const DIRECTION = 'ENTITY direction; n : INTEGER; WHERE wr1 : n > 0; END_ENTITY;'

  test('is given for a published schema, and not for a namesake in another', () => {
    expect(backgroundOf(DIRECTION, '#1=DIRECTION(0);').purpose).toMatch(/points nowhere/)
    expect(backgroundOf(DIRECTION, '#1=DIRECTION(0);', { name: 'mine' }).purpose).toBeUndefined()
  })

  test('is listed once', () => {
    const rules = [...STEP_PURPOSES, ...BOARD_PURPOSES, ...IFC_PURPOSES].flatMap(([names]) => names.match(/\S+/g))
    expect(rules).toEqual([...new Set(rules)])
  })
})

describe('the part that an instance belongs to', () => {
  const belongingIn = (records) => new Belonging(new Instances(readRecords(records), null))

  test('is found from its geometry, its styles and its properties', () => {
    const d = new Drawing()
    const placement = d.placement()
    const [first, second] = [1, 2].map((size) => d.raw(`BLOCK('',${placement},${size}.,1.,1.)`))
    const { definition } = d.product([first])
    d.product([second])
    const colour = d.raw("COLOUR_RGB('',1.,0.,0.)")
    d.raw(`STYLED_ITEM('',(${d.raw(`PRESENTATION_STYLE_ASSIGNMENT((${colour}))`)}),${second})`)
    const note = d.raw("DESCRIPTIVE_REPRESENTATION_ITEM('finish','matt')")
    const property = d.add('property_definition', "''", '$', definition)
    d.add('property_definition_representation', property, d.item('representation', [note], d.context()))
    const unused = d.placement()
    const names = ['bolt', 'nut']
    const belonging = belongingIn(
      d.records.join('\n').replace(/=PRODUCT\('[^']*','[^']*'/g, () => `=PRODUCT('','${names.shift()}'`),
    )
    const partOf = (...references) => belonging.describe(references.map(idOf))

    expect([first, note, second, colour].map((each) => partOf(each))).toEqual(
      ['bolt', 'bolt', 'nut', 'nut'].map((name) => `In part '${name}'`),
    )
    expect(partOf(placement)).toBe("Shared by part 'bolt' and 1 other")
    expect(partOf(first, second)).toBe("In part 'bolt' and 1 other")
    expect(partOf(unused)).toBeUndefined()
    expect(belonging.describe([999_999])).toBeUndefined()
  })
})
