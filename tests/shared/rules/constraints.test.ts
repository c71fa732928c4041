import { describe, expect, test } from 'vitest'
import { loadProjectRules } from '@shared/express/project-rules'
import { loadSchemas } from '@shared/express/schema-set'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../support/exchange'
import { schemaOf, summaries, validate } from './support'

const check = (declarations, records) => summaries(validate(declarations, records))

test('only FALSE violates a rule, and a rule with no label goes by its position', () => {
  const pipe = 'ENTITY pipe; wall : OPTIONAL REAL; WHERE wall < 9; wall > 0; END_ENTITY;'
  expect(check(pipe, '#1=PIPE(1.);#2=PIPE($);#3=PIPE(0.);')).toEqual(['#3 pipe.wr2'])
})

test('rules still run on an instance with structural faults, whose bad values are indeterminate', () => {
  const pipe = 'ENTITY pipe; wall, bore : REAL; WHERE thick : wall > 0; wide : bore > 0; END_ENTITY;'
  expect(check(pipe, "#1=PIPE('x',-1.);#2=PIPE(-1.);")).toEqual([
    '#1 pipe.wide',
    '#1 wrong-type',
    '#2 pipe.thick',
    '#2 attribute-count',
  ])
})

test('the rules of a type reach members, SELECT values, renamed types and derived values', () => {
  const declarations = `
    TYPE positive = REAL; WHERE wr1 : SELF > 0; END_TYPE;
    TYPE bore = positive; END_TYPE;
    TYPE size = SELECT (bore); END_TYPE;
    ENTITY reducer; ends : LIST OF bore; nominal : size;
    DERIVE drop : positive := ends[1] - ends[2];
    END_ENTITY;`
  const findings = validate(declarations, '#1=REDUCER((2.,1.),BORE(1.));#2=REDUCER((-1.,3.),BORE(0.));')
  expect(findings.map(({ instance, attribute, message }) => [instance, attribute, message])).toEqual([
    [2, 'drop', 'drop is -4; positive requires a value above 0.'],
    [2, 'ends', 'ends[1] is -1; positive requires a value above 0.'],
    [2, 'nominal', 'nominal is 0; positive requires a value above 0.'],
  ])
})

test('a nested SELECT constrains a value unless another way admits it', () => {
  const declarations = `
    ENTITY valve; END_ENTITY; ENTITY pump; END_ENTITY; ENTITY tank; END_ENTITY;
    TYPE anything = SELECT (valve, pump, tank); END_TYPE;
    TYPE valves = anything; WHERE wr1 : 'TEST.VALVE' IN TYPEOF(SELF); END_TYPE;
    TYPE served = SELECT (valves, tank); END_TYPE;
    ENTITY service; item : served; END_ENTITY;`
  const records = '#1=VALVE();#2=PUMP();#3=TANK();#4=SERVICE(#1);#5=SERVICE(#2);#6=SERVICE(#3);'
  expect(check(declarations, records)).toEqual(['#5 valves.wr1'])
})

test('INVERSE bounds the number of users', () => {
  const declarations = `
    ENTITY nozzle; INVERSE owner : tank FOR nozzles; END_ENTITY;
    ENTITY tank; nozzles : SET OF nozzle; END_ENTITY;`
  const findings = validate(declarations, '#1=NOZZLE();#2=NOZZLE();#3=NOZZLE();#4=TANK((#2,#3));#5=TANK((#3));')
  expect(findings).toMatchObject([
    { kind: 'inverse', instance: 1, message: '#1 is used as nozzles by no tank; nozzle.owner requires exactly 1.' },
    { kind: 'inverse', instance: 3, rule: 'nozzle.owner', related: [4, 5] },
  ])
})

test('UNIQUE covers subtypes, compares entities by identity and passes over unset values', () => {
  const declarations = `
    ENTITY area; END_ENTITY;
    ENTITY part; tag : OPTIONAL STRING; area : area; UNIQUE place : tag, area; END_ENTITY;
    ENTITY valve SUBTYPE OF (part); END_ENTITY;`
  const records = "#1=AREA();#2=AREA();#3=PART('a',#1);#4=PART('a',#2);#5=VALVE('a',#1);#6=PART($,#1);#7=PART($,#1);"
  expect(validate(declarations, records)).toMatchObject([
    { kind: 'unique', rule: 'part.place', instance: 5, related: [3] },
  ])
})

test('a global rule runs its statements, and names its offenders', () => {
  const declarations = `
    ENTITY pump; flow : REAL; END_ENTITY;
    RULE capacity FOR (pump);
      LOCAL total : REAL := 0; END_LOCAL;
      REPEAT i := 1 TO SIZEOF(pump); total := total + pump[i].flow; END_REPEAT;
    WHERE
      enough : total >= 10;
      running : SIZEOF(QUERY(p <* pump | p.flow = 0)) = 0;
    END_RULE;`
  expect(validate(declarations, '#1=PUMP(5.);#2=PUMP(0.);#3=PUMP(0.);')).toMatchObject([
    {
      kind: 'global',
      rule: 'capacity.enough',
      message: 'the sum of #1.flow, #2.flow and #3.flow is 5; capacity requires a value of at least 10.',
    },
    { kind: 'global', rule: 'capacity.running', instance: 2, related: [2, 3] },
  ])
})

describe('what cannot be finished is reported as unevaluated', () => {
  const unevaluated = (findings) => findings.map(({ kind, code, instance }) => `${kind} ${code} #${instance}`)

  test('recursion round a cycle of instances', () => {
    const declarations = `
      ENTITY pipe; feed : OPTIONAL pipe; WHERE wr1 : depth(SELF) < 2; END_ENTITY;
      FUNCTION depth(p : pipe) : INTEGER;
        IF EXISTS(p.feed) THEN RETURN (depth(p.feed) + 1); END_IF; RETURN (0);
      END_FUNCTION;`
    expect(unevaluated(validate(declarations, '#1=PIPE(#2);#2=PIPE(#1);#3=PIPE($);#4=PIPE(#3);#5=PIPE(#4);'))).toEqual([
      'unevaluated endless-recursion #1',
      'unevaluated endless-recursion #2',
      'where rule-violated #5',
    ])
  })

  test('an endless loop, on however many instances', () => {
    const declarations = `
      ENTITY pipe; WHERE wr1 : spin(1); END_ENTITY;
      FUNCTION spin(n : INTEGER) : BOOLEAN; REPEAT WHILE n > 0; ; END_REPEAT; RETURN (TRUE); END_FUNCTION;`
    const ids = Array.from({ length: 30 }, (_, at) => at + 1)
    const file = readRecords(ids.map((id) => `#${id}=PIPE();`).join(''))
    for (const plain of [true, false]) {
      let heartbeats = 0
      const validator = new Validator(schemaOf(declarations), { plain, minSteps: 200_000 })
      const findings = validator.validate(file, { onProgress: () => heartbeats++ })
      expect(unevaluated(findings)).toEqual(ids.map((id) => `unevaluated over-budget #${id}`))
      // There is one every 10,000 steps. Only the first three instances get the whole budget.
      expect(heartbeats).toBeLessThan(3 * 22 + 27 * 3 + 10)
    }
  })

  test('a rule that the schema gets wrong', () => {
    const text = 'SCHEMA test;\nENTITY pipe;\nWHERE wr1 : missing(SELF);\nwr2 : 1 +;\nEND_ENTITY; END_SCHEMA;'
    const findings = validate(loadSchemas([{ file: 'test.exp', text }]).schemas[0], '#1=PIPE();')
    expect(findings.map(({ message }) => message)).toEqual([
      'pipe.wr1 could not be checked: missing is not declared, on line 3 of the schema.',
      'pipe.wr2 could not be checked: an expression could not be read, on line 4 of the schema.',
    ])
  })
})

describe('the rules of a project', () => {
  const schema = schemaOf('ENTITY pump; tag : STRING; END_ENTITY;')
  const RULE = "RULE tagged FOR (pump); WHERE wr1 : SIZEOF(QUERY(p <* pump | NOT (p.tag LIKE 'P-###'))) = 0; END_RULE;"

  test.each([RULE, `SCHEMA site; ${RULE} END_SCHEMA;`, `SCHEMA site; USE FROM test (pump); ${RULE} END_SCHEMA;`])(
    '%s',
    (text) => {
      const { rules, findings } = loadProjectRules(schema, [{ file: 'site.exp', text }])
      expect(findings).toEqual([])
      expect(summaries(validate(schema, "#1=PUMP('P-101');#2=PUMP('spare');", { projectRules: rules }))).toEqual([
        '#2 tagged.wr1',
      ])
    },
  )

  test('cannot add to the entities of the schema', () => {
    const { findings } = loadProjectRules(schema, [
      { file: 'site.exp', text: 'ENTITY fan SUBTYPE OF (pump); END_ENTITY;' },
    ])
    expect(findings).toMatchObject([{ code: 'not-a-rule', line: 1, column: 8 }])
    expect(schema.entities.get('pump').subtypes).toEqual([])
  })
})

test('findings stream as they are found, those of small populations first, and a cancelled run can be taken up again', () => {
  const validator = new Validator(
    schemaOf(`ENTITY pump; flow : REAL; WHERE wr1 : flow > 0; END_ENTITY;
      RULE one FOR (pump); WHERE wr1 : SIZEOF(pump) = 1; END_RULE;`),
  )
  const file = readRecords("#1=PUMP(0.);#2=PUMP('x');")
  const cancel = (fraction) => {
    if (fraction > 0.5) throw new Error('cancelled')
  }
  expect(() => validator.validate(file, { onProgress: cancel })).toThrow('cancelled')
  const kinds = []
  validator.validate(file, { onFindings: (batch) => kinds.push(batch.map(({ kind }) => kind)) })
  expect(kinds).toEqual([['global'], ['where'], ['structure']])
})
