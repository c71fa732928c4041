import { definitionsAt, highlightsAt, listReferences } from '@shared/views/express-editor/navigation'
import { expect, test } from 'vitest'
import { analyse } from './marked'

test.each([
  ['an entity in another file', 'USE FROM b; ENTITY e; x : p¦; END_ENTITY;', 'ENTITY «p»; END_ENTITY;'],
  ['an alias', 'USE FROM b (p AS q); ENTITY e; x : ¦q; END_ENTITY;', 'ENTITY «p»; END_ENTITY;'],
  ['a schema', 'USE FROM ¦b;', 'SCHEMA «b»; END_SCHEMA;'],
  ['a role', "ENTITY e; «x» : e; WHERE SIZEOF(USEDIN(SELF, 'A.E.' + '¦X')) = 0; END_ENTITY;"],
  [
    'the innermost variable',
    'RULE r FOR (e); LOCAL v : e; END_LOCAL; WHERE QUERY(«v» <* e | ¦v :=: v) = []; END_RULE; ENTITY e; END_ENTITY;',
  ],
  [
    'the item of the other operand',
    'TYPE s = ENUMERATION OF (up); END_TYPE; TYPE t = ENUMERATION OF («up»); END_TYPE; ENTITY e; x : t; WHERE x IN [¦up]; END_ENTITY;',
  ],
  [
    'an attribute of a subtype',
    'ENTITY e; WHERE SELF.¦x > 0; END_ENTITY; ENTITY f SUBTYPE OF (e); «x» : REAL; END_ENTITY; ENTITY g; x : REAL; END_ENTITY;',
  ],
  ['nothing in a remark', 'ENTITY e; END_ENTITY; -- ¦e'],
])('definition of %s', (_, ...texts) => {
  const { analysis, offset, marking, expected } = analyse(...texts)
  expect(marking(definitionsAt(analysis, offset))).toEqual(expected)
})

test.each([
  [
    'an entity',
    "ENTITY «¦p»; END_ENTITY; ENTITY e; x, y : «p»; WHERE 'A.«P»' IN TYPEOF(x); 'P' <> 'B.P'; END_ENTITY;",
    'USE FROM a («p» AS «q»); TYPE t = SELECT («q»); END_TYPE;',
  ],
  [
    'a redeclared attribute',
    'ENTITY e; «x» : NUMBER; UNIQUE «x»; END_ENTITY; ENTITY f SUBTYPE OF (e); SELF\\e.«x» RENAMED «y» : REAL; WHERE «¦y» > 0; END_ENTITY; ENTITY g; x : REAL; END_ENTITY;',
  ],
  ['an inverted attribute', 'ENTITY e; «¦x» : f; END_ENTITY; ENTITY f; INVERSE users : SET OF e FOR «x»; END_ENTITY;'],
  [
    'a counter',
    'PROCEDURE p(VAR n : INTEGER); REPEAT «i» := 1 TO 2; n := «¦i»; END_REPEAT; REPEAT i := 1 TO 2; n := i; END_REPEAT; END_PROCEDURE;',
  ],
  [
    'an item',
    'TYPE t = ENUMERATION OF («¦up»); END_TYPE; FUNCTION f(x : t) : t; CASE x OF «up» : RETURN (t.«up»); END_CASE; END_FUNCTION;',
  ],
])('references of %s', (_, ...texts) => {
  const { analysis, offset, marking, expected } = analyse(...texts)
  expect(marking(listReferences(analysis, offset, '').places)).toEqual(expected)
  expect(marking(highlightsAt(analysis, offset))[0]).toEqual(expected[0])
})
