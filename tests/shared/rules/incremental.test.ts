import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Validator } from '@shared/rules/validator'
import { bytesOf, exchangeText, readRecords } from '../../support/exchange'
import { schemaOf, TINY } from './support'

const schema = schemaOf(`
  TYPE bore = INTEGER; WHERE wr1 : SELF > 0; END_TYPE;
  ENTITY part; tag : INTEGER;
  INVERSE runs : SET [0:1] OF run FOR parts;
  UNIQUE ur1 : tag;
  END_ENTITY;
  ENTITY pipe SUBTYPE OF (part); bore : bore; feed : OPTIONAL part;
  DERIVE narrowest : INTEGER := narrowest_from(SELF, 3);
  WHERE
    steady : narrowest >= bore - 1;
    fed : NOT ('TEST.VALVE' IN TYPEOF(feed)) OR (SIZEOF(USEDIN(feed, '')) < 3);
  END_ENTITY;
  ENTITY valve SUBTYPE OF (part); stops : LIST [1:tag] OF INTEGER;
  WHERE wr1 : SIZEOF(QUERY(p <* USEDIN(SELF, 'TEST.PIPE.FEED') | p.bore > SIZEOF(stops))) = 0;
  END_ENTITY;
  ENTITY run; parts : SET OF part; WHERE wr1 : SIZEOF(QUERY(p <* parts | p.narrowest = 1)) < 2; END_ENTITY;
  FUNCTION narrowest_from(p : pipe; reach : INTEGER) : INTEGER;
    IF (reach > 0) AND (narrowest_from_feed(p, reach) < p.bore) THEN RETURN (narrowest_from_feed(p, reach)); END_IF;
    RETURN (p.bore);
  END_FUNCTION;
  FUNCTION narrowest_from_feed(p : pipe; reach : INTEGER) : INTEGER;
    RETURN (narrowest_from(p.feed, reach - 1));
  END_FUNCTION;
  RULE joins FOR (part, pipe, run);
  WHERE
    by_identity : SIZEOF(QUERY(a <* part | SIZEOF(QUERY(b <* pipe | b.feed :=: a)) > 1)) = 0;
    by_value : SIZEOF(QUERY(a <* pipe | SIZEOF(QUERY(b <* part | (a.bore = b.tag) AND (a :<>: b))) > 2)) = 0;
    by_member : SIZEOF(QUERY(a <* run | SIZEOF(QUERY(b <* part | b IN a.parts)) = 2)) = 0;
    by_holder : SIZEOF(QUERY(a <* pipe | SIZEOF(QUERY(b <* run | a IN b.parts)) = 1)) = 0;
    typed : SIZEOF(QUERY(a <* part | ('TEST.VALVE' IN TYPEOF(a)) AND (a.tag > 3))) = 0;
    used : SIZEOF(QUERY(a <* part | (a.tag > 1) AND (SIZEOF(QUERY(b <* USEDIN(a, 'TEST.PIPE.FEED') | b.bore > 2)) > 0))) = 0;
    unused : SIZEOF(QUERY(a <* part | (a.tag < 9) AND (SIZEOF(USEDIN(a, 'TEST.RUN.PARTS')) = 0))) = 0;
    hoisted : SIZEOF(QUERY(a <* pipe | a.bore > SIZEOF(QUERY(b <* run | SIZEOF(b.parts) > 2)))) = 0;
  END_RULE;
`)

const id = fc.integer({ min: 1, max: 70 })
const small = fc.integer({ min: 0, max: 4 })
const reference = id.map((target) => `#${target}`)
const listOf = (member) => fc.array(member, { maxLength: 3 }).map((members) => `(${members.join()})`)
const body = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.tuple(id, small, fc.option(reference, { nil: '$' })).map((values) => `PIPE(${values.join()})`),
  },
  { weight: 4, arbitrary: fc.tuple(small, listOf(small)).map((values) => `VALVE(${values.join()})`) },
  { weight: 6, arbitrary: listOf(reference).map((parts) => `RUN(${parts})`) },
  { weight: 1, arbitrary: fc.constantFrom('GADGET(#1)', 'PIPE(1)', "PIPE('x',1,#2)", '(PART(1)PIPE(1,#3)VALVE((1)))') },
)
const edit = fc.record({
  at: fc.nat(),
  change: fc.oneof(
    fc.record({ pattern: fc.constant(/(?<=[(,])\d+/g), text: small.map(String) }),
    fc.record({ pattern: fc.constant(/#\d+/g), text: reference }),
    fc.record({ pattern: fc.constant(/(?<==).*(?=;)/g), text: body }),
    fc.record({ pattern: fc.constant(/#.*\n/g), text: fc.constant('') }),
    fc.record({
      pattern: fc.constant(/^(?=#)/gm),
      text: fc.tuple(reference, body).map((parts) => `${parts.join('=')};\n`),
    }),
    fc.record({ pattern: fc.constant(/[(),]/g), text: fc.constantFrom('', ',', '/*', '*/', "'") }),
  ),
})

test.each([undefined, TINY])(
  'after any edits, the findings are those of a fresh run in plain mode (%o)',
  (sizes) => {
    const property = fc.property(
      fc.array(body, { minLength: 65, maxLength: 65 }),
      fc.array(edit, { minLength: 8 }),
      (bodies, edits) => {
        const records = bodies.map((one, at) => `#${at + 1}=${one};`).join('\n')
        let text = exchangeText(records)
        let file = readRecords(records)
        const validator = new Validator(schema, { sizes })
        validator.validate(file)
        for (const { at, change } of edits) {
          const matches = [...text.matchAll(change.pattern)].filter(({ index }) => index > text.indexOf('DATA;'))
          const { index: start, 0: old } = matches[at % matches.length]
          text = text.slice(0, start) + change.text + text.slice(start + old.length)
          file = file.edited({ start, end: start + old.length, bytes: bytesOf(change.text) })
          expect(validator.validate(file)).toEqual(new Validator(schema, { plain: true }).validate(file))
        }
      },
    )
    fc.assert(property, { seed: 10303, numRuns: 12 })
  },
  60_000,
)

test('only the checks whose inputs changed run again', () => {
  const records = (stop, bore) => `#1=VALVE(2,(${stop}));#2=PIPE(3,${bore},#1);#3=PIPE(4,1,$);#4=PIPE(5,1,#2);`
  const validator = new Validator(schema)
  const runsFor = (...values) => {
    const file = readRecords(records(...values))
    const { checks } = validator.engineFor(file)
    const before = checks.runs
    validator.validate(file)
    return checks.runs - before
  }
  expect(runsFor(1, 1)).toBe(6)
  expect(runsFor(1, 1)).toBe(0)
  // The check of #1, and the UNIQUE rule and the global rule, which read its tag.
  expect(runsFor(2, 1)).toBe(3)
})
