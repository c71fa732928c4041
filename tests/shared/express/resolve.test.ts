import { describe, expect, it } from 'vitest'
import { explicitAttributes, findAttribute } from '@shared/express/entities'
import { findEntity } from '@shared/express/reach'
import { describeType, enumerationItems, selectLeaves } from '@shared/express/types'
import { check, load } from './support'

const names = (items) => items.map(({ name }) => name)
const PUMP = 'TYPE state = ENUMERATION OF (running, stopped); END_TYPE; ENTITY pump; speed : REAL; END_ENTITY;'
const inFunction = (body) => `${PUMP} FUNCTION f (given : pump) : GENERIC; ${body} END_FUNCTION;`

describe('names', () => {
  it.each([
    [`${PUMP} ENTITY a; p : «pmup»; END_ENTITY;`, 'unknown-name', 'pump'],
    [`${PUMP} ENTITY a SUBTYPE OF (pump); WHERE «sped» > 0; END_ENTITY;`, 'unknown-name', 'speed'],
    [inFunction('RETURN (given.«spede»);'), 'unknown-attribute', 'speed'],
    [inFunction('RETURN («givn»);'), 'unknown-name', 'given'],
    [inFunction('RETURN («runing»);'), 'unknown-name', 'running'],
    ['SCHEMA a; USE FROM «basis»; END_SCHEMA; SCHEMA basics; END_SCHEMA;', 'unknown-schema', 'basics'],
  ])('suggests a name in %s', (text, code, meant) => {
    expect(check(text, code).findings[0].message).toContain(`Did you mean ${meant}?`)
  })

  it.each([
    ['ENTITY a; END_ENTITY; TYPE a = REAL; END_TYPE;', 'duplicate-name'],
    ['ENTITY a SUBTYPE OF (b); END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;', 'circular-inheritance'],
    ['TYPE a = b; END_TYPE; TYPE b = a; END_TYPE;', 'circular-type'],
    [`${PUMP} ENTITY a SUBTYPE OF (state); END_ENTITY;`, 'wrong-kind'],
    [`${PUMP} ENTITY a; SELF\\pump.speed : REAL; END_ENTITY;`, 'not-a-supertype'],
    [`${PUMP} TYPE more = ENUMERATION BASED_ON state WITH (idle); END_TYPE;`, 'not-extensible'],
    [inFunction('RETURN (f(given, 2));'), 'argument-count'],
    [inFunction('RETURN (SELF);'), 'misplaced-self'],
    [inFunction('ESCAPE;'), 'outside-loop'],
    [inFunction('running := 1;'), 'not-assignable'],
  ])('reports %s', (text, code) => expect(load(text).findings.map((finding) => finding.code)).toEqual([code]))

  it('ends a variable with its query or loop', () => {
    check(
      inFunction('REPEAT i := 1 TO 2; ; END_REPEAT; RETURN (QUERY(x <* [] | x) + «x» + «i»);'),
      'unknown-name',
      'unknown-name',
    )
  })

  it("lets an expression reach for a subtype's attribute", () => {
    check(`${inFunction('RETURN (given.stages);')} ENTITY multi SUBTYPE OF (pump); stages : INTEGER; END_ENTITY;`)
  })
})

describe('the model', () => {
  it('orders the attributes of a diamond as Part 21 writes them', () => {
    const { entities } = check(`ENTITY top; t : NUMBER; END_ENTITY;
      ENTITY l SUBTYPE OF (top); SELF\\top.t : INTEGER; x : REAL; END_ENTITY;
      ENTITY r SUBTYPE OF (top); y : LIST [1:?] OF UNIQUE STRING(3); END_ENTITY;
      ENTITY both SUBTYPE OF (r, l); z : REAL; END_ENTITY;`).schemas[0]
    const both = entities.get('both')
    expect(names(explicitAttributes(both))).toEqual(['t', 'y', 'x', 'z'])
    expect(findAttribute(both, 't').owner.name).toBe('l')
    expect(describeType(findAttribute(both, 'y').syntax.type, both.schema.source)).toBe(
      'LIST [1:?] OF UNIQUE STRING(3)',
    )
  })

  it('gives an extensible type the values of its extensions, but not an extension those of its siblings', () => {
    const { types } = check(`TYPE base = EXTENSIBLE ENUMERATION OF (a); END_TYPE;
      TYPE one = ENUMERATION BASED_ON base WITH (b); END_TYPE; TYPE two = ENUMERATION BASED_ON base WITH (c); END_TYPE;
      TYPE inner = SELECT (one, e); END_TYPE; TYPE outer = SELECT (inner, two); END_TYPE; ENTITY e; END_ENTITY;`)
      .schemas[0]
    expect(enumerationItems(types.get('base'))).toEqual(['a', 'b', 'c'])
    expect(enumerationItems(types.get('one'))).toEqual(['a', 'b'])
    expect(names(selectLeaves(types.get('outer'))).sort()).toEqual(['e', 'one', 'two'])
  })
})

describe('interfaces', () => {
  const PARTS = `SCHEMA parts; ENTITY item; END_ENTITY; ENTITY bolt SUBTYPE OF (item); END_ENTITY; ENTITY nut; END_ENTITY;
    FUNCTION one : INTEGER; RETURN (1); END_FUNCTION; END_SCHEMA;`

  it('brings in names across files, under their aliases, with what they need', () => {
    const { schemas, findings } = load(
      'USE FROM middle (screw); REFERENCE FROM parts (one AS unit); ENTITY a; s : screw; WHERE unit = 1; END_ENTITY;',
      'SCHEMA middle; USE FROM parts (bolt AS screw); USE FROM s (a); END_SCHEMA;',
      PARTS,
    )
    expect(findings).toEqual([])
    expect(['screw', 'item', 'nut'].map((name) => findEntity(schemas[0], name)?.name)).toEqual([
      'bolt',
      'item',
      undefined,
    ])
  })

  it('reports a name that the other schema lacks, in the file that asks for it', () => {
    const { findings } = load(PARTS, 'USE FROM parts (bolts);')
    expect(findings).toMatchObject([
      { file: '1.exp', line: 2, severity: 'error', message: expect.stringContaining('Did you mean bolt?') },
    ])
  })
})
