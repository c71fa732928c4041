import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Auditor } from '@shared/audit/auditor'
import { offersFor } from '@shared/audit/fixes/offers'
import { Version } from '@shared/audit/fixes/trials'
import { Pipeline } from '@shared/audit/pipeline'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Validator } from '@shared/rules/validator'
import { compareOutcomes } from '@shared/audit/fixes/trial'
import { samplePath } from '../../../support/samples'
import { fixing } from './support'

const fix = fixing(`
  TYPE span = REAL; END_TYPE;
  TYPE size = SELECT (span, span_with_unit); END_TYPE;
  ENTITY si_unit; prefix : OPTIONAL prefix; name : unit_name; END_ENTITY;
  TYPE prefix = ENUMERATION OF (milli); END_TYPE;
  TYPE unit_name = ENUMERATION OF (metre); END_TYPE;
  ENTITY global_unit_assigned_context; units : SET OF si_unit; END_ENTITY;
  ENTITY span_with_unit; amount : span; unit : si_unit; END_ENTITY;
  ENTITY pen; width : size; WHERE measured : 'TEST.SPAN_WITH_UNIT' IN TYPEOF(width); END_ENTITY;
  ENTITY sheet; pens : SET OF pen; context : global_unit_assigned_context; END_ENTITY;

  ENTITY shape; END_ENTITY;
  ENTITY block SUBTYPE OF (shape); END_ENTITY;
  ENTITY solid SUBTYPE OF (shape); name : STRING; root : block; END_ENTITY;
  ENTITY model; items : SET [1:?] OF shape;
    WHERE solids : SIZEOF(QUERY(i <* items | NOT ('TEST.SOLID' IN TYPEOF(i)))) = 0; END_ENTITY;

  ENTITY part; name : STRING; INVERSE held_by : SET [0:1] OF link FOR held; END_ENTITY;
  ENTITY valve SUBTYPE OF (part); WHERE on_a_line : SIZEOF(held_by) = 1; END_ENTITY;
  ENTITY link; holder : part; held : part; WHERE apart : holder :<>: held; END_ENTITY;

  ENTITY item; WHERE used : SIZEOF(USEDIN(SELF, 'TEST.CRATE.ITEMS')) > 0; END_ENTITY;
  ENTITY crate; items : SET OF item; END_ENTITY;
  ENTITY note; crate : crate; about : item; END_ENTITY;

  ENTITY cap; kind : STRING; bore : REAL; WHERE blind : (kind <> 'cap') OR (bore = 0); END_ENTITY;
  ENTITY pump; tag : STRING; WHERE named : tag <> 'TBD'; END_ENTITY;
  ENTITY tank; tag : STRING; WHERE form : tag LIKE 'TK-###'; END_ENTITY;
  ENTITY code; text : STRING; WHERE long : LENGTH(text) = 5; END_ENTITY;
  ENTITY day; name : STRING; WHERE known : name IN ['monday', 'tuesday', 'friday', 'saturday', 'sunday']; END_ENTITY;
  ENTITY knot; a : REAL; WHERE never : a * a < 0; END_ENTITY;

  ENTITY point; name : STRING; coordinates : LIST [2:3] OF REAL; END_ENTITY;
  ENTITY peg; place : point; END_ENTITY;
  ENTITY arrow; ratios : LIST [2:3] OF REAL; WHERE points : SIZEOF(QUERY(r <* ratios | r <> 0)) > 0; END_ENTITY;
  ENTITY frame; axis : OPTIONAL point; side : OPTIONAL point; WHERE one : NOT EXISTS(axis) OR NOT EXISTS(side); END_ENTITY;
  ENTITY badge; tag : STRING; owner : STRING; UNIQUE one : tag; END_ENTITY;`)

const titlesOf = (records) =>
  fix(records)
    .offer()
    .fixes.map(({ title }) => title)
const firstOf = (records) => fix(records).offer().fixes[0]

test('a value is kept, and gets the unit of the context above it', () => {
  const units = '#3=SI_UNIT($,.METRE.); #4=GLOBAL_UNIT_ASSIGNED_CONTEXT((#3)); #5=SI_UNIT(.MILLI.,.METRE.);'
  const records = `#1=PEN(SPAN(0.1)); ${units} #6=GLOBAL_UNIT_ASSIGNED_CONTEXT((#5)); #7=SHEET((#1),#6);`
  const title = "Keep 0.1, in a span_with_unit with the file's unit, mm"
  expect(titlesOf(records)[0]).toBe(title)
  expect(fix(records).after(title).records).toMatch(/^#1=PEN\(#8\);.* #8=SPAN_WITH_UNIT\(0.1,#5\);$/)
  expect(fix(records).trial(title)).toMatchObject({ losses: [], placeholders: 0, adds: [] })
  // Outside both contexts, the unit would be a guess. Nor is the width replaced by 0.
  expect(titlesOf(records.replace(' #7=SHEET((#1),#6);', '')).join()).not.toMatch(/Keep|Create/)
})

test('a fix is made for every offender, where one would not clear the finding', () => {
  expect(titlesOf('#1=MODEL((#2,#3)); #2=BLOCK(); #3=BLOCK();')).toEqual([
    'Keep #2, in a solid, and likewise for the other offenders',
  ])
})

test('a stray reference is put right, from either end', () => {
  const parts = "#2=PART('line'); #3=PART('tank'); #4=LINK(#2,#3);"
  expect(titlesOf(`#1=VALVE('v'); ${parts} #5=LINK(#2,#3);`)[0]).toMatch(/^Set #[45].held to #1$/)
  expect(titlesOf(`${parts} #5=VALVE('v'); #6=LINK(#2,#3);`)[0]).toBe('Set #6.held to #5')
})

test("the sample's flange is put back on its line by the record that was meant for it", () => {
  const text = readFileSync(samplePath('piping_skid.exp'), 'utf8')
  const validator = new Validator(loadSchemas([{ file: 'skid.exp', text }]).schemas[0])
  const file = readExchangeFile(readFileSync(samplePath('skid-with-faults.stp')))
  const version = new Version(file, new Auditor(new Pipeline('audit', validator)), validator)
  const finding = version.ofRecords.find(({ rule }) => rule?.endsWith('none_left_over'))
  expect(offersFor(version, finding).fixes[0].title).toBe('Set #461.related_product_definition to #460')
})

test('nothing is taken from an instance that needs it', () => {
  expect(titlesOf("#1=VALVE('v'); #2=PART('line'); #3=PART('tank'); #4=LINK(#2,#3);").join()).not.toContain('#4')
})

test('the nearest instance with room comes first, whatever the order of the file', () => {
  expect(titlesOf('#1=ITEM(); #2=CRATE(()); #3=CRATE(()); #4=CRATE(()); #5=NOTE(#4,#1);')[0]).toBe('Add #1 to #4.items')
})

test('a rule is not evaded by a new name, unless a new name is what it asks for', () => {
  expect(titlesOf("#1=CAP('cap',5.);")).toEqual(['Set bore to 0.'])
  expect(titlesOf("#1=PUMP('TBD');")).toEqual(["Give tag a value other than 'TBD'…"])
})

test.each([
  ["#1=TANK('tank');", 'TK-111'],
  ["#1=CODE('ab');", 'AAAAA'],
  ['#1=ARROW((0.,0.,0.));', '(1.,0.,0.)'],
])('a question is offered once an answer is found that helps: %s', (records, example) => {
  expect(firstOf(records).example).toBe(example)
})

test('an answer is chosen for the user only where the file points to it', () => {
  expect(firstOf("#1=DAY('Fryday');")).toMatchObject({ title: "Set name to 'friday'", input: null })
  expect(firstOf("#1=DAY('x');").isGuess).toBe(true)
  expect(firstOf("#1=LINK(#2,#2); #2=PART('a'); #3=PART('b');")).toMatchObject({ example: '3', isGuess: true })
})

test('a new point is asked for by its axes', () => {
  const title = 'Create a point for place…'
  const offer = fix('#1=PEG($);')
  expect(offer.offer().fixes[0]).toMatchObject({ title, input: { axes: ['x', 'y', 'z'] } })
  expect(offer.after(title, { answer: '(1,1,2.5)' }).records).toBe("#1=PEG(#2); #2=POINT('',(1.,1.,2.5));")
  expect(offer.trial(title, { answer: '(1,1,2.5)' }).placeholders).toBe(0)
})

test('of two values the later one is given up first, and the trial says so', () => {
  const offer = fix("#1=FRAME(#2,#3); #2=POINT('up',(0.,1.)); #3=POINT('east',(1.,0.));")
  expect(offer.offer().fixes[0].title).toBe('Leave side unset, with $')
  expect(offer.trial('Leave side unset, with $').losses).toEqual([
    expect.stringMatching(/^Takes #3 \(east.*\) out of side of #1 \(frame\), which is left empty\.$/),
  ])
})

test('only twins that say the same are merged', () => {
  expect(titlesOf("#1=BADGE('a','x'); #2=BADGE('a','x');")).toContain('Use #1 in place of #2, and delete #2')
  expect(titlesOf("#1=BADGE('a','x'); #2=BADGE('a','y');").join()).not.toContain('in place of')
})

test('an empty string is counted as a placeholder', () => {
  expect(fix('#1=PART($);').trial("Write an empty string, ''").placeholders).toBe(1)
})

test('where nothing helps, that is said', () => {
  expect(fix('#1=KNOT(2.);').offer()).toMatchObject({ fixes: [], whyNone: '1 change was tried, and none clears it.' })
})

test('an empty string is not offered where it breaks a rule', () => {
  expect(titlesOf('#1=CODE($);')).not.toContain("Write an empty string, ''")
})

test('a finding that was past the limit of the list is not put down to the fix', () => {
  const at = (instance) => ({ code: 'width', instance, message: 'Too long.' })
  const rest = (error) => ({ code: 'too-many-findings', message: `${error} more`, unlisted: { error, warning: 0 } })
  expect(compareOutcomes([at(1), at(2), rest(5)], [at(2), at(3), rest(4)])).toMatchObject({
    cleared: [at(1)],
    added: [],
  })
})
