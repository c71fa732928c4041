import { describe, expect, test } from 'vitest'
import { coloured, withoutSchemaName } from '@shared/audit/explanation/code'
import { Explainer } from '@shared/audit/explanation/explainer'
import { Instances } from '@shared/model/instances'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../../support/exchange'
import { schemaOf } from '../../rules/support'

const schema = schemaOf(`
TYPE positive = REAL; WHERE wr1 : SELF > 0; END_TYPE;
ENTITY pump;
  tag : OPTIONAL STRING;
  flows : LIST OF positive;
INVERSE
  driven_by : motor FOR drives;
UNIQUE
  ur1 : tag;
WHERE
  -- A tag is
  -- never empty.
  tagged : LENGTH(tag) > 0;
  runs : (SIZEOF(flows) > 0) AND
    is_fast(SELF); -- Slow pumps clog.
END_ENTITY;
ENTITY motor; drives : pump; END_ENTITY;
ENTITY loop; next : loop; DERIVE size : positive := next.size; WHERE wr1 : size > 1; END_ENTITY;
FUNCTION is_fast(p : pump) : BOOLEAN;
  IF p.flows[1] < 5 THEN RETURN (FALSE); END_IF;
  RETURN (TRUE);
END_FUNCTION;
(* Spares are not listed. *)
RULE all_driven FOR (motor); WHERE wr1 : SIZEOF(QUERY(m <* motor | m.drives.tag = 'B')) = 0; END_RULE; -- all_driven`)

const motors = Array.from({ length: 27 }, (_, at) => `#${at + 10}=MOTOR(#3);`).join('')
const records = `#1=PUMP($,(2.,-1.,-3.));#2=PUMP('B',(9.));#3=PUMP('B',(9.));#4=LOOP(#4);#5=MOTOR(#1);${motors}`
const file = readRecords(records)
const explainer = new Explainer(new Validator(schema).engineFor(file), new Instances(file, schema))

const explain = (target, toggled = {}, firstOffender = 0) => explainer.explain({ target, toggled, firstOffender })
const textOf = (tokens) => tokens.map(({ text }) => text).join('')
const valueOf = (value) => value.text ?? value.instance?.id ?? (value.tokens ? textOf(value.tokens) : value.kind)
const linesOf = ({ rows }) =>
  rows.map(
    ({ depth, tokens, value, blame }) =>
      `${' '.repeat(depth)}${textOf(tokens)}${value ? ` → ${valueOf(value)}` : ''}${blame === 'culprit' ? ' !' : ''}`,
  )
const blamedIn = ({ excerpts }) => excerpts.map(({ blamed }) => blamed.map((span) => schema.source.textOf(span)))

test('the rules of an instance come worst first', () => {
  expect(explainer.rulesOf(1).map(({ rule, verdict }) => `${rule} ${verdict}`)).toEqual([
    'pump.runs violated',
    'positive.wr1 violated',
    'positive.wr1 violated',
    'pump.tagged unknown',
    'pump.ur1 unknown',
    'pump.driven_by passed',
  ])
  expect(explainer.rulesOf(99)).toEqual([])
})

describe('a WHERE rule', () => {
  const target = { rule: 'pump.runs', instance: 1 }

  test('is open down to the blame, and stops at a function', () => {
    expect(linesOf(explain(target))).toEqual([
      '(SIZEOF(flows) > 0) AND is_fast(SELF) → FALSE',
      ' SIZEOF(flows) > 0 → TRUE',
      ' is_fast(SELF) → FALSE !',
      '  SELF → 1',
      '  FUNCTION is_fast',
    ])
    expect(blamedIn(explain(target))).toEqual([['is_fast(SELF)']])
  })

  test('stepped into, marks the blame in each source', () => {
    const explanation = explain(target, { '0.1.1': true })
    expect(linesOf(explanation).filter((line) => line.endsWith('!'))).toEqual(['   IF p.flows[1] < 5 THEN → TRUE !'])
    expect(blamedIn(explanation)).toEqual([['is_fast(SELF)'], ['IF p.flows[1] < 5 THEN ']])
  })

  test('has its source, less the shared indent, and its remarks', () => {
    const [{ lines, remark }] = explain(target).excerpts
    expect(lines.map(({ indent }) => indent)).toEqual([0, 2])
    expect(textOf(lines[0].tokens)).toBe('runs : (SIZEOF(flows) > 0) AND')
    expect(remark).toBe('Slow pumps clog.')
    expect(explain({ rule: 'pump.tagged', instance: 1 }).excerpts[0].remark).toBe('A tag is never empty.')
    expect(explain({ rule: 'all_driven.wr1' }).excerpts[0].remark).toBe('Spares are not listed.')
  })

  test('of a type is about the value that the message names', () => {
    const { message } = explainer.rulesOf(1)[2]
    expect(linesOf(explain({ rule: 'positive.wr1', instance: 1, attribute: 'flows', message }))[1]).toBe(' SELF → -3')
  })

  test('has no explanation where it does not apply', () => {
    expect(explain({ ...target, instance: 5 })).toBe(null)
    expect(explain({ ...target, instance: 99 })).toBe(null)
  })
})

test('the offenders of a global rule come in pages, in the list and in the tree', () => {
  const target = { rule: 'all_driven.wr1', instance: 10 }
  const { offenders, subject } = explain(target, {}, 500)
  expect(offenders).toMatchObject({ total: 27, offset: 25, items: [{ id: 35 }, { id: 36 }] })
  expect(subject).toBe(null)
  const first = explain(target)
  const gap = first.rows.find(({ role }) => role === 'gap')
  expect(textOf(gap.tokens)).toBe('7 more members')
  expect(blamedIn(first)).toEqual([["m.drives.tag = 'B'"]])
  expect(explain(target, { [gap.key]: true }).rows.filter(({ role }) => role === 'member')).toHaveLength(27)
})

test('UNIQUE and INVERSE show the values that they are about', () => {
  const unique = explain({ rule: 'pump.ur1', instance: 3 })
  expect([linesOf(unique), unique.offenders.items[0].id]).toEqual([["tag → 'B' !"], 2])
  expect(linesOf(explain({ rule: 'pump.driven_by', instance: 3 }))).toEqual(['SIZEOF(driven_by) → 27 !'])
})

test('a rule or a derivation that could not be evaluated shows which part fails', () => {
  expect(linesOf(explain({ rule: 'loop.wr1', instance: 4 }))).toEqual(['size > 1 → failure', ' size → failure'])
  expect(explain({ rule: 'loop.size', instance: 4 })).toMatchObject({ kind: 'derive', verdict: 'unevaluated' })
})

test('colouring keeps every character, whatever the text', () => {
  const text = "IF #12 (* or *) > 1.5 … 'cut"
  expect(textOf(coloured(text))).toBe(text)
  expect(coloured(text).flatMap(({ tone }) => tone ?? [])).toEqual(['keyword', 'id', 'comment', 'number', 'string'])
  expect(withoutSchemaName("['TEST.A', 'TEST.' + 'B', 'OTHER.C']", 'test')).toBe("['…A', '…B', 'OTHER.C']")
})
