import { placeToRename, planAddition } from '@shared/views/express-editor/diagram-edits/plan'
import { spliced } from '@shared/views/express-editor/splices'
import { describe, expect, test } from 'vitest'
import { analyse, SHAPES } from './marked'

const entity = (name) => ({ kind: 'entity', schema: 'a', name })
const subtype = (name, of = 'p') => ({ kind: 'subtype', schema: 'a', entity: of, name })
const attribute = (name, type, more = {}) => ({
  ...{ kind: 'attribute', schema: 'a', entity: 'p', name, type, optional: false, aggregate: null },
  ...more,
})
const aggregate = (kind, lower, upper) => ({ aggregate: { kind, lower, upper } })

/** What the addition must insert stands between « and ». */
function check(addition, marked, ...others) {
  const { analysis } = analyse(marked.replace(/«[^»]*»/g, ''), ...others)
  const [expected] = analyse(marked, ...others).analysis.sources
  expect(spliced(analysis.source.text, planAddition(analysis, addition))).toBe(expected.text)
}

// prettier-ignore
describe('what is added looks like its neighbours', () => {
  test.each([
    ['an entity follows the last, and its remark', entity('q'), '  ENTITY p;\n  END_ENTITY; (* p *) -- too«\n\n  ENTITY q;\n  END_ENTITY;»\nRULE r FOR (p); WHERE TRUE; END_RULE;'],
    ['an entity in an empty schema', entity('q'), 'SCHEMA a; -- new«\n\nENTITY q;\nEND_ENTITY;»\nEND_SCHEMA;'],
    ['an entity comes after constants', entity('q'), 'CONSTANT c : REAL := 1.0; END_CONSTANT;«\n\nENTITY q;\nEND_ENTITY;»'],
    ['small keywords', entity('Q'), 'entity p; end_entity;«\n\nentity Q;\nend_entity;»'],
    ['capitalised keywords', subtype('q'), 'Entity P; End_Entity;«\n\nEntity q\n  Subtype Of (P);\nEnd_Entity;»'],
    ['one line', entity('q'), 'SCHEMA a; ENTITY p; END_ENTITY;« ENTITY q; END_ENTITY;» END_SCHEMA;'],
    ['an attribute comes before DERIVE', attribute('y', 'real'), 'ENTITY p;\n\tx: REAL; -- across«\n\ty: REAL;»\nDERIVE\n\tz: REAL := x;\nEND_ENTITY;'],
    ['colons in a column', attribute('y', 'p'), 'ENTITY p;\n  x      : REAL;\n  height : REAL;«\n  y      : p;»\nEND_ENTITY;'],
    ['a first attribute', attribute('y', 'STRING(8)', { optional: true, ...aggregate('LIST', '1', '') }), 'entity o;\n    x : real;\nend_entity;\nentity p\n  subtype of (o);«\n    y : optional list [1:?] of string(8);»\nwhere\n  x > 0;\nend_entity;'],
    ['a subtype joins ONEOF', subtype('r'), 'ENTITY p SUPERTYPE OF (ONEOF (q«, r»)); END_ENTITY;\nENTITY q SUBTYPE OF (p); END_ENTITY;«\n\nENTITY r SUBTYPE OF (p);\nEND_ENTITY;»\nENTITY z; END_ENTITY;'],
    ['a ONEOF of a name a line', subtype('r'), 'ENTITY p SUPERTYPE OF (ONEOF (\n    q«,» -- first«\n    r»\n  )); END_ENTITY;\nENTITY q\n   SUBTYPE OF (p); END_ENTITY;«\n\nENTITY r\n   SUBTYPE OF (p);\nEND_ENTITY;»'],
    ['a ONEOF in a constraint, after brackets', subtype('s'), 'ENTITY p; END_ENTITY;\nENTITY q SUBTYPE OF (p); END_ENTITY;\nENTITY r SUBTYPE OF (p); END_ENTITY;«\n\nENTITY s SUBTYPE OF (p);\nEND_ENTITY;»\nSUBTYPE_CONSTRAINT c FOR p; ONEOF (q, (q AND r)«, s»); END_SUBTYPE_CONSTRAINT;'],
    ['an error elsewhere is no obstacle', attribute('y', 'REAL'), 'ENTITY o; x : nothing; END_ENTITY;\nENTITY p;«\n  y : REAL;»\nEND_ENTITY;'],
  ])('%s', (_, addition, marked) => check(addition, marked))

  test('a subtype of a used entity names its alias', () => {
    check(subtype('q'), 'USE FROM b (part AS p);«\n\nENTITY q\n  SUBTYPE OF (p);\nEND_ENTITY;»', 'ENTITY part; END_ENTITY;')
  })
})

test.each([
  [entity('2d'), 'A name is a letter'],
  [entity('select'), 'SELECT is a reserved word'],
  [entity('Colour'), 'already taken, at a.exp:3'],
  [subtype('ring', 'colour'), 'a has no entity colour'],
  [attribute('TAG', 'REAL', { entity: 'disc' }), 'shape already has an attribute tag'],
  [attribute('radius', 'REAL', { entity: 'shape' }), 'disc already has an attribute radius'],
  [attribute('x', 'color', { entity: 'disc' }), 'color'],
  [attribute('x', ' ', { entity: 'disc' }), 'needs a type'],
  [attribute('x', 'REAL; y : REAL', { entity: 'disc' }), 'the type alone'],
  [attribute('x', 'LIST OF', { entity: 'disc' }), 'type'],
  [attribute('x', 'REAL', { entity: 'disc', ...aggregate('ARRAY', '1', '?') }), 'needs an upper bound'],
  [attribute('x', 'REAL', { entity: 'disc', ...aggregate('SET', '3', '2') }), 'above the upper bound'],
])('%j is refused', (addition, reason) => {
  expect(() => planAddition(analyse(SHAPES).analysis, addition)).toThrow(reason)
})

test('an entity of another file takes no attribute', () => {
  const { analysis } = analyse('USE FROM b;', 'ENTITY p; END_ENTITY;')
  expect(() => planAddition(analysis, attribute('x', 'REAL'))).toThrow('b is in b.exp. Edit it there.')
})

test.each([
  [{ declaration: 'p' }, 'ENTITY o; x : p; END_ENTITY; ENTITY ¦p; END_ENTITY;'],
  [{ declaration: 'p', attribute: 'x' }, 'ENTITY o; x : p; END_ENTITY; ENTITY p; ¦x : o; END_ENTITY;'],
  [{ declaration: 'p' }, 'USE FROM b (part AS ¦p);'],
])('renaming %j starts from its declaration', (named, marked) => {
  const { analysis, offset } = analyse(marked, 'ENTITY part; END_ENTITY;')
  expect(placeToRename(analysis, { schema: 'a', ...named })).toEqual(analysis.source.positionOf(offset))
})
