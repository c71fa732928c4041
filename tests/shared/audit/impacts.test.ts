import { describe, expect, test } from 'vitest'
import { classOf, UNCLASSED } from '@shared/audit/impacts/classes'
import { MODEL_CLASSES } from '@shared/audit/impacts/model-classes'
import { RECORD_CLASSES } from '@shared/audit/impacts/record-classes'
import { IFC_RULES } from '@shared/audit/impacts/ifc-rules'
import { RuleOrigins } from '@shared/audit/impacts/rule-origins'
import { SHAPE_CLASSES } from '@shared/audit/impacts/shape-classes'
import { STEP_RULES } from '@shared/audit/impacts/step-rules'
import { Pipeline } from '@shared/audit/pipeline'
import { loadProjectRules } from '@shared/express/project-rules'
import { loadSchemas } from '@shared/express/schema-set'
import { buildScene } from '@shared/geometry/build-scene'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { FAULT_SEVERITIES } from '@shared/part21/faults'
import { Validator } from '@shared/rules/validator'
import catalogue from '../../../resources/catalogue/schemas.json'
import { exchangeText, readRecords } from '../../support/exchange'
import { Drawing, idOf } from '../../support/geometry'

const schemaOf = (name, body) =>
  loadSchemas([{ file: 'a.exp', text: `SCHEMA ${name}; ${body} END_SCHEMA;` }]).schemas[0]
const audit = (records, schema?, settings?) =>
  new Pipeline('audit', schema && new Validator(schema), settings).findings(readRecords(records))
const impactsOf = (findings) => findings.map(({ rule, code, impact }) => `${rule ?? code} ${impact}`)

describe('the classes', () => {
  const entries = [RECORD_CLASSES, MODEL_CLASSES, STEP_RULES, IFC_RULES, SHAPE_CLASSES].flatMap((table) =>
    Object.entries(table),
  )

  test('have names of their own, and list each rule once', () => {
    const rules = entries.flatMap(([, each]) => each.rules?.match(/\S+/g) ?? [])
    for (const names of [entries.map(([name]) => name), rules]) expect(names).toEqual([...new Set(names)])
  })

  test('have a title where they decide the verdict', () => {
    const untitled = entries.filter(([, { impact, title }]) => ['harmful', 'suspect'].includes(impact) && !title)
    // A project's rule or specification is best known by its own name.
    expect(untitled.map(([name]) => name)).toEqual(['own-rule', 'requirement-failed', 'requirement-unchecked'])
  })

  test('never blame the file for what was not checked', () => {
    expect(entries.filter(([, { impact, isGap }]) => isGap && impact === 'harmful')).toEqual([])
  })

  test("cover all of the reader's codes", () => {
    expect(Object.keys(FAULT_SEVERITIES).filter((code) => classOf({ code }) === UNCLASSED)).toEqual([])
  })
})

describe('the place of a fault', () => {
  /** A block, a colour, a category and a property, and the impact of a lost value in one of them. */
  function impactOfBadValueIn(name) {
    const d = new Drawing()
    const value = (at) => (at === name ? '1.#QNAN' : '1.')
    const block = d.raw(`BLOCK('',${d.placement()},${value('block')},1.,1.)`)
    const { definition } = d.product([block])
    const measure = d.raw(`MEASURE_REPRESENTATION_ITEM('',COUNT_MEASURE(${value('property')}),$)`)
    const property = d.add('property_definition', "''", '$', definition)
    d.add('property_definition_representation', property, d.item('representation', [measure], d.context()))
    return audit(d.records.join('\n')).map(({ impact }) => impact)
  }

  test('decides without a schema', () => {
    expect(impactOfBadValueIn('none')).toEqual([])
    expect(impactOfBadValueIn('block')).toEqual(['harmful'])
    expect(impactOfBadValueIn('property')).toEqual(['suspect'])
  })

  test('makes an unknown entity harmful on the way to a shape, and formal in paperwork and presentation', () => {
    const d = new Drawing()
    const block = d.block()
    const { product, definition, property, shape } = d.product([block])
    const category = d.add('product_type', "'part'", '$', [product])
    const style = d.item('styled_item', [], block)
    const unused = d.point([1, 2, 3])
    const aspect = d.add('shape_aspect', "''", '$', property, '.T.')
    const findings = audit(d.records.join('\n'), schemaOf('automotive_design', ''))
    const at = (record) => findings.find(({ instance }) => instance === idOf(record)).impact
    expect([block, shape, definition].map(at)).toEqual(['harmful', 'harmful', 'harmful'])
    expect([category, style, unused].map(at)).toEqual(['formal', 'formal', 'formal'])
    expect(at(aspect)).toBe('suspect')
  })

  test('includes the attribute', () => {
    const schema = schemaOf('automotive_design', 'ENTITY sphere; name : STRING; radius : REAL; END_ENTITY;')
    expect(impactsOf(audit("#1=SPHERE($,1.);#2=SPHERE('',$);", schema))).toEqual([
      'missing-value formal',
      'missing-value harmful',
    ])
  })

  test('follows an edit elsewhere in the file', () => {
    const schema = schemaOf('automotive_design', 'ENTITY direction; x : REAL; WHERE wr1 : x <> 0; END_ENTITY;')
    const pipeline = new Pipeline('window', new Validator(schema))
    const impactWith = (items) =>
      pipeline
        .findings(readRecords(`#1=DIRECTION(0.);#2=DIRECTION(1.);#3=SHAPE_REPRESENTATION('',(${items}),$);`))
        .find(({ rule }) => rule).impact
    expect(['#1', '#2', '#1'].map(impactWith)).toEqual(['harmful', 'formal', 'harmful'])
  })
})

describe('a violated rule', () => {
  const PIPE = 'ENTITY pipe; bore : REAL; WHERE wide : bore > 10; END_ENTITY;'

  test("is suspect in a published schema if it has no class, and harmful in the user's own", () => {
    for (const { name } of catalogue.schemas)
      expect(impactsOf(audit('#1=PIPE(5.);', schemaOf(name, PIPE))), name).toEqual(['pipe.wide suspect'])
    expect(impactsOf(audit('#1=PIPE(5.);', schemaOf('acme', PIPE)))).toEqual(['pipe.wide harmful'])
  })

  test("is harmful in the user's schema even under the name of a formal one", () => {
    const person = 'ENTITY person; age : INTEGER; WHERE wr1 : age > 0; END_ENTITY;'
    expect(impactsOf(audit('#1=PERSON(0);', schemaOf('pdm_schema', person)))).toEqual(['person.wr1 formal'])
    expect(impactsOf(audit('#1=PERSON(0);', schemaOf('acme', person)))).toEqual(['person.wr1 harmful'])
  })

  test("belongs to the schema that declares it, where the user's schema uses a published one", () => {
    const text = `SCHEMA acme; USE FROM pdm_schema; ENTITY duct; bore : REAL; WHERE wide : bore > 10; END_ENTITY;
      END_SCHEMA; SCHEMA pdm_schema; ${PIPE} END_SCHEMA;`
    const [schema] = loadSchemas([{ file: 'a.exp', text }]).schemas
    expect(impactsOf(audit('#1=PIPE(5.);#2=DUCT(5.);', schema))).toEqual(['pipe.wide suspect', 'duct.wide harmful'])
  })

  test("is harmful in a project's rules", () => {
    const schema = schemaOf('automotive_design', PIPE)
    const text = 'RULE pipe_requires_approval FOR (pipe); WHERE wr1 : SIZEOF(pipe) = 0; END_RULE;'
    const validator = new Validator(schema, { projectRules: loadProjectRules(schema, [{ file: 'r.exp', text }]).rules })
    const findings = new Pipeline('audit', validator).findings(readRecords('#1=PIPE(50.);'))
    expect(impactsOf(findings)).toEqual(['pipe_requires_approval.wr1 harmful'])
  })

  test('with no class is no graver than its cause', () => {
    const schema = schemaOf('pdm_schema', 'ENTITY tag; name : STRING; WHERE named : EXISTS(name); END_ENTITY;')
    expect(impactsOf(audit('#1=TAG($);', schema))).toEqual(['tag.named formal', 'missing-value formal'])
  })

  test("takes the project's impact by its most specific name, also while streaming", () => {
    const impacts = { 'rule-violated': 'suspect', pipe: 'formal', 'pipe.wide': 'note' } as const
    const streamed = []
    const pipeline = new Pipeline('audit', new Validator(schemaOf('acme', PIPE)), { impacts })
    const findings = pipeline.findings(readRecords('#1=PIPE(5.);'), { onFindings: (batch) => streamed.push(...batch) })
    expect(impactsOf([...findings, ...streamed])).toEqual(['pipe.wide note', 'pipe.wide note'])
    expect(classOf(findings[0]).reason).toBe('The project chose to count this as note.')
  })

  test('gains only its impact in validate', () => {
    const validator = new Validator(schemaOf('acme', PIPE))
    const file = readRecords('#1=PIPE(5.);')
    const [plain] = validator.validate(file)
    expect(new Pipeline('validate', validator).findings(file)).toEqual([{ ...plain, impact: 'harmful' }])
  })
})

describe('a rule that no data can satisfy', () => {
  const classNameOf = (condition) => {
    const body = `ENTITY a; n : INTEGER; parts : SET OF a; WHERE wr1 : ${condition}; END_ENTITY;`
    return new RuleOrigins(schemaOf('s', body), []).classNameOf('a.wr1')
  }
  const NONE_BUT = "SIZEOF(QUERY(p <* parts | NOT ('S.B' IN TYPEOF(p)))) = 0"

  test.each([
    "'S.B' IN TYPEOF(SELF)",
    "'S.' + 'B' IN TYPEOF(SELF)",
    "'S.a' IN TYPEOF(SELF)",
    "(n > 0) AND ('S.B' IN TYPEOF(SELF))",
    "('S.B' IN TYPEOF(SELF)) XOR ('S.C' IN TYPEOF(SELF))",
    "SIZEOF(['S.B', 'S.C'] * TYPEOF(SELF)) = 1",
    "SIZEOF(QUERY(p <* parts | 'S.B' IN TYPEOF(p))) > 0",
    "SIZEOF(USEDIN(SELF, 'S.A.WHOLES')) > 0",
    '(n = 1) AND (n = 2)',
    NONE_BUT,
  ])('%s is one', (condition) => {
    expect(classNameOf(condition)).toBe('unsatisfiable-rule')
  })

  test.each([
    "(n > 0) OR ('S.B' IN TYPEOF(SELF))",
    "(n > 0) XOR ('S.B' IN TYPEOF(SELF))",
    "(n > 0) AND NOT ('S.B' IN TYPEOF(SELF))",
    "SIZEOF(['S.A', 'S.B'] * TYPEOF(parts[1])) = 1",
    "SIZEOF(QUERY(p <* parts | (p.n > 0) AND NOT ('S.B' IN TYPEOF(p)))) = 0",
    "SIZEOF(USEDIN(SELF, 'S.A.PARTS')) > 0",
    'SIZEOF(QUERY(p <* parts | TRUE)) = 0',
    `(n > 0) AND (${NONE_BUT})`,
    `(n > 0) OR (${NONE_BUT})`,
  ])('%s is none', (condition) => {
    expect(classNameOf(condition)).toBe('own-rule')
  })

  test("is an erratum in the user's schema too", () => {
    const schema = schemaOf('s', "ENTITY a; WHERE wr1 : 'S.B' IN TYPEOF(SELF); END_ENTITY;")
    expect(impactsOf(audit('#1=A();', schema))).toEqual(['a.wr1 erratum'])
  })
})

describe('other findings', () => {
  test('a guessed encoding is suspect, and raw UTF-8 formal', () => {
    const impactIn = (encoding) => {
      const bytes = Buffer.from(exchangeText("#1=PRODUCT('válvula de pressão','',$,());"), encoding)
      return impactsOf(new Pipeline('audit').findings(readExchangeFile(bytes)))
    }
    expect([impactIn('latin1'), impactIn('utf8')]).toEqual([['raw-character suspect'], ['raw-character formal']])
  })

  test("a project's choice leaves the findings that the file keeps as they were", () => {
    const file = readRecords('#1=A(#2);')
    new Pipeline('audit', null, { impacts: { 'dangling-reference': 'note' } }).findings(file)
    expect(impactsOf(new Pipeline('audit').findings(file))).toEqual(['dangling-reference harmful'])
  })

  test('bad geometry is harmful in a shape, and a note in a construction aid', () => {
    const d = new Drawing()
    const circle = () => d.item('circle', d.placement(), -1)
    d.product([d.block(), d.item('geometric_curve_set', [circle()])])
    d.item('constructive_geometry_representation', [circle()], d.context())
    const file = readRecords(d.records.join('\n'))
    const impactsWith = (aids) =>
      impactsOf(new Pipeline('audit').findings(file, { shapes: buildScene(file, { aids }) }))
    expect(impactsWith(false)).toEqual(['bad-geometry harmful'])
    expect(impactsWith(true)).toEqual(['bad-geometry harmful', 'bad-geometry note'])
  })
})
