import { describe, expect, test } from 'vitest'
import { globalOutcome, nodesOfOutcome, outcomesOf } from '@shared/audit/explanation/outcomes'
import { Validator } from '@shared/rules/validator'
import { showValue } from '@shared/rules/format-value'
import { readRecords } from '../../support/exchange'
import { examples, schemaOf, validate } from './support'

const declarationsWith = (rules) => `
  CONSTANT thinnest : REAL := 3; END_CONSTANT;
  TYPE state = ENUMERATION OF (open, shut); END_TYPE;
  ENTITY part; tag : STRING; END_ENTITY;
  ENTITY valve SUBTYPE OF (part); state : state; END_ENTITY;
  ENTITY pump SUBTYPE OF (part); END_ENTITY;
  ENTITY support; holds : run; kind : STRING; END_ENTITY;
  ENTITY run; bore, wall : REAL; note : OPTIONAL STRING; feed : part; parts : LIST OF part; slopes : LIST OF REAL;
  DERIVE outside : REAL := bore + 2 * wall;
  WHERE ${rules}
  END_ENTITY;
  FUNCTION all_open(parts : LIST OF part) : BOOLEAN;
    REPEAT i := 1 TO SIZEOF(parts);
      IF parts[i]\\valve.state = shut THEN RETURN (FALSE); END_IF;
    END_REPEAT;
    RETURN (TRUE);
  END_FUNCTION;
  FUNCTION is_one_of(item : GENERIC; names : LIST OF STRING) : BOOLEAN;
    LOCAL types : SET OF STRING := TYPEOF(item); END_LOCAL;
    RETURN (SIZEOF(types * names) > 0);
  END_FUNCTION;`
const RECORDS = "#1=RUN(0.,2.,$,#2,(#2,#3,#4),(0.,0.));#2=PUMP('P1');#3=VALVE('V1',.SHUT.);#4=VALVE('V2',.SHUT.);"

test.each(
  examples(`
    bore > 0 => bore is 0; run requires a value above 0.
    1 <= bore => bore is 0; run requires a value of at least 1.
    NOT (bore < wall) => bore is 0; run requires a value of at least wall (2).
    wall >= thinnest => wall is 2; run requires a value of at least thinnest (3).
    {0 < bore <= 600} => bore is 0; run requires a value that is above 0 and at most 600.
    (wall > 0) AND (outside = 5) => outside is 4; run requires outside to be 5, and wall still to be above 0.
    (bore > 0) AND (wall < 1) AND EXISTS(feed) => bore is 0 and wall is 2; run requires bore to be above 0, and wall to be below 1.
    (bore > 0) OR (wall > 2) => bore is 0 and wall is 2; run requires either bore to be above 0, or wall to be above 2.
    (bore > 0) XOR (wall > 2) => bore is 0 and wall is 2; run requires either bore to be above 0, or wall to be above 2, but not both.
    (bore = 0) XOR (wall = 2) => wall is 2 and bore is 0; run requires either wall to be other than 2, or bore to be other than 0, but not both.
    (SIZEOF(slopes) = 2) XOR (TYPEOF(slopes[1]) <> TYPEOF(slopes[3])) => slopes has 2 members (0 and 0), and slopes[3] does not exist, which the rule takes for a difference in type; run requires (either slopes to have at most 1 member, or slopes to have at least 3 members), and slopes[3] to be of another type than slopes[1].
    (bore <> 0) OR EXISTS(note) => bore is 0, but note has no value; run requires one.
    (note = 'x') AND (bore > 0) => bore is 0; run requires a value above 0.
    NOT EXISTS(feed) OR (feed.tag = 'P2') => feed.tag is 'P1'; run requires it to be 'P2'.
    feed.tag IN ['A', 'B'] => feed.tag is 'P1'; run requires it to be 'A' or 'B'.
    feed.tag LIKE 'P##' => feed.tag is 'P1'; run requires it to match 'P##'.
    'TEST.VALVE' IN TYPEOF(feed) => feed (#2) is a pump; run requires it to be a valve.
    'TEST.TANK' IN TYPEOF(feed) => feed (#2) is a pump; run tests for a type named tank, which the schema does not have, so the rule itself is at fault.
    ('TEST.TANK' IN TYPEOF(feed)) OR (bore > 0) => bore is 0; run requires a value above 0. The rule also tests for a type named tank, which the schema does not have.
    SIZEOF(['TEST.VALVE', 'TEST.RUN'] * TYPEOF(feed)) = 1 => feed (#2) is a pump; run requires it to be exactly 1 of valve or run.
    is_one_of(feed, ['TEST.VALVE', 'TEST.RUN', 'TEST.SUPPORT']) => feed (#2) is a pump; run requires it to be a valve, a run or a support.
    SIZEOF(parts) < 3 => parts has 3 members (#2, #3 and #4); run requires at most 2 members.
    SIZEOF(QUERY(s <* slopes | s <> 0)) > 0 => slopes is (0, 0), with no member that is other than 0; run requires at least 1.
    SIZEOF(QUERY(p <* parts | p.state = shut)) = 0 => in parts, #3.state is shut; run requires it to be other than shut. So too for #4.
    SIZEOF(QUERY(s <* USEDIN(SELF, 'TEST.SUPPORT.HOLDS') | s.kind = 'anchor')) = 1 => #1 is used as holds by no support whose kind is 'anchor'; run requires exactly 1.
    SIZEOF(USEDIN(SELF, '')) > 0 => nothing refers to #1; run requires at least 1 reference.
    all_open(parts) => #3.state is shut; run requires it to be other than shut. So too for #4.
  `),
)('%s', (rule, message) => {
  expect(validate(declarationsWith(`wr1 : ${rule};`), RECORDS).map((finding) => finding.message)).toEqual([message])
})

const engineOf = (declarations, records) => new Validator(schemaOf(declarations)).engineFor(readRecords(records))

/** The blamed parts of an explanation, indented, and with their values. */
const blamedLines = (parts, indent = '') =>
  parts
    .filter(({ isBlamed }) => isBlamed)
    .flatMap(({ text, value, children }) => [
      `${indent}${text}${value ? ` → ${showValue(value())}` : ''}`,
      ...blamedLines(children?.() ?? [], `${indent} `),
    ])

describe('the outcomes of an instance', () => {
  const rules = `good : wall > 0; open : note = 'x'; bad : (wall > 0) AND all_open(parts); derived : outside > 9;`
  const engine = engineOf(declarationsWith(rules), RECORDS)
  const outcomes = outcomesOf(engine, engine.machine.population.instanceWithId(1))

  test('list every rule with its verdict', () => {
    expect(outcomes.map(({ rule, verdict }) => `${rule} ${verdict}`)).toEqual([
      'run.good passed',
      'run.open unknown',
      'run.bad violated',
      'run.derived violated',
    ])
  })

  test('lead through a function to the part that made the rule FALSE', () => {
    expect(blamedLines(nodesOfOutcome(outcomes[2]))).toEqual([
      '(wall > 0) AND all_open(parts) → FALSE',
      ' all_open(parts) → FALSE',
      '  FUNCTION all_open',
      '   IF parts[i]\\valve.state = shut THEN → TRUE',
      '    parts[i]\\valve.state → shut',
    ])
  })

  test('step into a derivation', () => {
    const [body] = nodesOfOutcome(outcomes[3])[0].children()[0].children()
    expect([body.text, body.children()[0].text]).toEqual(['DERIVE run.outside', 'bore + 2 * wall'])
  })
})

test('a global rule is explained down to its offenders, through a QUERY or through its statements', () => {
  const engine = engineOf(
    `ENTITY pump; flow : REAL; END_ENTITY;
     RULE running FOR (pump); WHERE wr1 : SIZEOF(QUERY(p <* pump | p.flow = 0)) = 0; END_RULE;
     RULE looped FOR (pump);
       LOCAL fine : BOOLEAN := TRUE; END_LOCAL;
       REPEAT i := 1 TO SIZEOF(pump); IF pump[i].flow = 0 THEN fine := FALSE; END_IF; END_REPEAT;
     WHERE wr1 : fine;
     END_RULE;`,
    Array.from({ length: 300 }, (_, at) => `#${at + 1}=PUMP(${at === 1 ? 0 : 1}.);`).join(''),
  )
  const [running, looped] = ['running.wr1', 'looped.wr1'].map((rule) => globalOutcome(engine, rule))
  expect(blamedLines(nodesOfOutcome(running)).slice(3)).toEqual([
    '   p → #2',
    '    p.flow = 0 → TRUE',
    '     p.flow → 0',
  ])
  expect(looped).toMatchObject({ offenders: [2], message: '#2.flow is 0; looped requires it to be other than 0.' })
  expect(blamedLines(nodesOfOutcome(looped))).toContain(' IF pump[i].flow = 0 THEN → TRUE')
})

test('findings that follow from another name it as their cause', () => {
  const declarations = `
    ENTITY gauge; range : REAL; WHERE wr1 : range > 0; END_ENTITY;
    ENTITY panel; gauge : gauge;
    WHERE typed : 'TEST.GAUGE' IN TYPEOF(gauge); readable : half(gauge) > 0; END_ENTITY;
    ENTITY bracket; on : OPTIONAL bracket; WHERE wr1 : is_held(SELF); END_ENTITY;
    FUNCTION half(g : gauge) : REAL; RETURN (g.range / 2); END_FUNCTION;
    FUNCTION is_held(b : bracket) : BOOLEAN; RETURN (SIZEOF(USEDIN(b, '')) > 1); END_FUNCTION;`
  const records = '#1=GAUGE(0.);#2=PANEL(#1);#3=PANEL($);#4=PANEL(#99);#5=BRACKET(#6);#6=BRACKET(#7);#7=BRACKET($);'
  const causes = validate(declarations, records).map(({ instance, rule, code, cause }) => [
    instance,
    rule ?? code,
    cause,
  ])
  const unheld = { instance: 5, code: 'rule-violated', rule: 'bracket.wr1' }
  expect(causes).toEqual([
    [1, 'gauge.wr1', undefined],
    [2, 'panel.readable', { instance: 1, code: 'rule-violated', rule: 'gauge.wr1' }],
    [3, 'panel.typed', { instance: 3, code: 'missing-value' }],
    [3, 'missing-value', undefined],
    [4, 'panel.typed', { instance: 4, code: 'dangling-reference' }],
    [5, 'bracket.wr1', undefined],
    [6, 'bracket.wr1', unheld],
    [7, 'bracket.wr1', unheld],
  ])
})

test('a message does not say the same thing twice', () => {
  const [{ message }] = validate(
    `ENTITY item; WHERE wr1 : NOT ('TEST.PUMP' IN TYPEOF(SELF)) OR ('TEST.DRIVEN' IN TYPEOF(SELF)); END_ENTITY;
     ENTITY pump SUBTYPE OF (item); END_ENTITY;
     ENTITY driven SUBTYPE OF (item); END_ENTITY;`,
    '#1=PUMP();',
  )
  expect(message).toBe('#1 is a pump; item requires it to be a driven.')
})

test('a rule that stops at its first repeat is explained without going through them all', () => {
  const [{ message }] = validate(
    `ENTITY pump; tag : STRING; END_ENTITY;
     RULE tagged FOR (pump);
       LOCAL fine : BOOLEAN := TRUE; seen : BAG OF STRING := []; END_LOCAL;
       REPEAT i := 1 TO SIZEOF(pump);
         IF pump[i].tag IN seen THEN fine := FALSE; ESCAPE; END_IF;
         seen := seen + pump[i].tag;
       END_REPEAT;
     WHERE wr1 : fine;
     END_RULE;`,
    Array.from({ length: 300 }, (_, at) => `#${at + 1}=PUMP('P');`).join(''),
  )
  expect(message).toBe(
    "#2.tag is 'P', as is #1.tag; tagged requires it to be unique. So too for #3, #4, #5 and #6. It may fail for others too.",
  )
})
