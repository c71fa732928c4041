import fc from 'fast-check'
import { expect, test } from 'vitest'
import { inspect } from '@shared/views/browse/inspector'
import { Instances } from '@shared/model/instances'
import { checkEdit } from '@shared/views/forms/check'
import { creatableEntities, entityForm } from '@shared/views/forms/form-types'
import { planEdit } from '@shared/views/forms/plan'
import { WrittenValue } from '@shared/views/forms/written-value'
import { Validator } from '@shared/rules/validator'
import { schemaOf } from '../../rules/support'
import { edited, instancesOf, recordsOf } from './support'

const schema = schemaOf(`
  TYPE size = REAL; WHERE positive : SELF > 0; END_TYPE;
  TYPE code = STRING(3); END_TYPE;
  TYPE whole = INTEGER; END_TYPE;
  TYPE bits = BINARY; END_TYPE;
  TYPE truth = LOGICAL; END_TYPE;
  TYPE nest = LIST OF anything; END_TYPE;
  TYPE anything = SELECT (size, code, whole, bits, truth, nest, point); END_TYPE;
  ENTITY point; xyz : LIST [1:3] OF REAL; END_ENTITY;
  ENTITY cloud; points : LIST OF LIST OF REAL; END_ENTITY;
  ENTITY holder ABSTRACT SUPERTYPE; held : anything; END_ENTITY;
  ENTITY box SUBTYPE OF (holder); END_ENTITY;
  ENTITY gauge SUBTYPE OF (holder); SELF\\holder.held : size; END_ENTITY;
  ENTITY pinned SUBTYPE OF (holder); at : point; DERIVE SELF\\holder.held : size := 1.0; WHERE flat : SIZEOF(at.xyz) < 3; END_ENTITY;
  ENTITY tagged SUBTYPE OF (holder); tag : code; UNIQUE once : tag; END_ENTITY;`)

const real = (text) => ({ kind: 'real', text })

/** Opens the form of a value of #1, and lets `change` edit or replace the value. */
function editing(records, change, { part = 0, position = 0, of = schema } = {}) {
  const instances = instancesOf(records, of)
  const address = { instance: 1, part, position }
  const written = new WrittenValue(instances, address)
  const { value, checksum } = written.toForm()
  const edit = { kind: 'set', address, checksum, value: change(value, written) ?? value }
  return {
    edit,
    edits: () => planEdit(instances, edit).edits,
    records: () => recordsOf(edited(instances, edit)),
    check: () => checkEdit(instances, of && new Validator(of), edit),
  }
}

const POINT = '#1=POINT(( 1.50E0, /* y */ 2.0, 3 ));'

test('a form that is left alone changes nothing', () => {
  expect(editing(POINT, () => null).edits()).toEqual([])
})

test.each([
  ['edited', ({ members }) => void (members[1].text = '.5e1'), '( 1.50E0, /* y */ 0.5E1, 3 )'],
  ['removed', ({ members }) => void members.splice(1, 1), '( 1.50E0, 3 )'],
  ['added', ({ members }) => void members.push(real('4')), '( 1.50E0, /* y */ 2.0, 3,4. )'],
  ['moved', ({ members }) => void members.reverse(), '( 3, /* y */ 2.0,1.50E0 )'],
])('when a member is %s, the others keep their spelling', (_, change, expected) => {
  expect(editing(POINT, change).records()).toBe(`#1=POINT(${expected});`)
})

test('a long list comes in runs, and an edit in the middle touches one number', () => {
  const points = Array.from({ length: 5000 }, (_, at) => `(${at}.0,0.)`)
  const { edits, records } = editing(`#1=CLOUD((${points.join(',\n')}));`, ({ members }, written) => {
    const run = members.pop()
    expect(run).toMatchObject({ kind: 'run', from: 20, count: 4980 })
    const [point] = written.members(run.list, 3000, 1)
    point.members[1].text = '7'
    members.push({ ...run, count: 2980 }, point, { ...run, from: 3001, count: 1999 })
  })
  expect(edits().map(({ start, end }) => end - start)).toEqual([2])
  expect(records()).toBe(`#1=CLOUD((${points.with(3000, '(3000.0,7.)').join(',\n')}));`)
})

test('a SELECT that is redeclared as one of its types is still written with the name', () => {
  expect(editing('#1=GAUGE(SIZE(1.));', ({ value }) => void (value.text = '2')).records()).toBe('#1=GAUGE(SIZE(2.));')
})

test('a part of a complex instance is edited on its own', () => {
  const { records } = editing("#1=(BOX()HOLDER(WHOLE(1))TAGGED('a'));", (value) => void (value.text = 'é'), { part: 2 })
  expect(records()).toBe("#1=(BOX()HOLDER(WHOLE(1))TAGGED('\\X2\\00E9\\X0\\'));")
})

test('without a schema, or with a value missing, values are Part 21 text', () => {
  const change = (value) => void (value.text = value.text.replace('1', '2'))
  expect(editing('#1=BOX(WHOLE(1));', change, { of: null }).records()).toBe('#1=BOX(WHOLE(2));')
  expect(editing('#1=TAGGED(WHOLE(1));', change, { position: null }).records()).toBe('#1=TAGGED(WHOLE(2));')
  expect(inspect(instancesOf('#1=TAGGED(WHOLE(1));', schema), 0).attributes.map(({ editable }) => editable)).toEqual([
    { part: 0, position: 0 },
    { part: 0, position: null },
  ])
})

test.each([
  [POINT, ({ members }) => void (members[1].text = '1,5'), 'xyz[2] must be a number, such as 2.5 or 1E-3.'],
  [POINT, ({ members }) => void (members[0].text = '1e999'), 'xyz[1] is too large a number.'],
  ['#1=BOX(WHOLE(1));', ({ value }) => void (value.text = '1.5'), 'held must be a whole number.'],
  ['#1=BOX(7);', (value) => void (value.text = '1,2'), 'Give one value. A list is written in ( ).'],
])('a malformed value is refused (%#)', (records, change, message) => {
  expect(editing(records, change).check().malformed).toBe(message)
  expect(editing(records, change).edits).toThrow(message)
})

test.each([
  ['bounds', POINT, ({ members }) => void members.splice(0), 0, /xyz is empty/],
  ['a width', "#1=BOX(CODE('a'));", ({ value }) => void (value.text = 'abcd'), 0, /at most 3/],
  ['a rule of its type', '#1=BOX(SIZE(1.));', ({ value }) => void (value.text = '-1'), 0, /-1/],
  ['a rule of a user', '#1=POINT((1.,2.));#2=PINNED(*,#1);', ({ members }) => void members.push(real('3')), 0, /3/],
  ['UNIQUE', "#1=TAGGED(WHOLE(1),'a');#2=TAGGED(WHOLE(1),'b');", (value) => void (value.text = 'b'), 1, /'b'/],
])('a value that breaks %s is reported', (_, records, change, position, message) => {
  const { malformed, problems } = editing(records, change, { position }).check()
  expect([malformed, problems]).toEqual([null, [{ severity: 'error', message: expect.stringMatching(message) }]])
})

test('an edit is refused when the value has changed since the form was opened', () => {
  const { edit } = editing(POINT, () => null)
  expect(() => planEdit(instancesOf('#1=POINT((9.));', schema), edit)).toThrow(/changed elsewhere/)
})

test('an instance is created together with the new ones that it refers to', () => {
  expect(creatableEntities(schema, ['holder'])).toEqual(['box', 'gauge', 'pinned', 'tagged'])
  expect(entityForm(schema, 'pinned').fields.map(({ name }) => name)).toEqual(['at'])
  const point = { kind: 'new', entity: 'point', values: [{ kind: 'list', members: [real('1')] }] }
  const file = edited(instancesOf(POINT, schema), { kind: 'create', entity: 'pinned', values: [point] })
  expect(recordsOf(file)).toBe(`${POINT}\n#2=POINT((1.));\n#3=PINNED(*,#2);`)
})

test('whatever a form writes reads back the same', () => {
  const typed = (name, kind, text) => text.map((text) => ({ kind: 'typed', name, value: { kind, text } }))
  const { anything } = fc.letrec((tie) => ({
    anything: fc.oneof(
      { maxDepth: 3 },
      typed('size', 'real', fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)),
      typed('code', 'string', fc.oneof(fc.string({ unit: 'binary' }), fc.stringMatching(/^['\\SX02\n]*$/))),
      typed('whole', 'integer', fc.bigInt().map(String)),
      typed('bits', 'binary', fc.stringMatching(/^[01]*$/)),
      typed('truth', 'enumeration', fc.constantFrom('t', 'f', 'u')),
      fc
        .array(tie('anything'), { maxLength: 4 })
        .map((members) => ({ kind: 'typed', name: 'nest', value: { kind: 'list', members } })),
    ),
  }))
  const meaningOf = (value) =>
    JSON.stringify(value, (key, inner) =>
      key === 'origin' ? undefined : inner.kind === 'real' ? Number(inner.text) : inner,
    )
  fc.assert(
    fc.property(anything, (value) => {
      const { edit } = editing('#1=BOX($);', () => value)
      const file = edited(instancesOf('#1=BOX($);', schema), edit)
      expect(file.findings).toEqual([])
      const read = new WrittenValue(new Instances(file, schema), edit.address).toForm().value
      expect(meaningOf(read)).toBe(meaningOf(value))
    }),
    { seed: 4, numRuns: 300 },
  )
})
