import { planRename, renamableAt } from '@shared/views/express-editor/rename'
import { spliced } from '@shared/views/express-editor/splices'
import { expect, test } from 'vitest'
import { analyse } from './marked'

function rename(name: string, ...texts: string[]) {
  const { analysis, offset, expected } = analyse(...texts)
  const { changes, unsure } = planRename(analysis, renamableAt(analysis, offset).meaning, name)
  const after = analysis.sources.map((source) =>
    spliced(source.text, changes.find((change) => change.source === source)?.splices ?? []),
  )
  return {
    after,
    unsure,
    expected: expected.map((text) =>
      text.replace(/«(\w+)»/g, (_, old) => (/[a-z]/.test(old) ? name : name.toUpperCase())),
    ),
  }
}

test.each([
  [
    'an entity, but not its alias',
    "ENTITY «¦p»; WHERE 'A.«P»' IN TYPEOF(SELF); END_ENTITY;",
    'USE FROM a («p» AS q); TYPE t = SELECT (q); END_TYPE;',
  ],
  ['an alias alone', 'USE FROM b (p AS «q»); TYPE t = SELECT («¦q»); END_TYPE;', 'ENTITY p; END_ENTITY;'],
  ['a schema', "SCHEMA «¦a»; ENTITY p; WHERE '«A».' + 'P' IN TYPEOF(SELF); END_ENTITY; END_SCHEMA;", 'USE FROM «a»;'],
  [
    'an attribute, up to where it is RENAMED',
    "ENTITY e; «x» : e; WHERE USEDIN(SELF, 'A.E.«X»') = []; END_ENTITY; ENTITY f SUBTYPE OF (e); SELF\\e.«¦x» : f; END_ENTITY; ENTITY g SUBTYPE OF (e); SELF\\e.«x» RENAMED y : g; WHERE EXISTS(y); END_ENTITY;",
  ],
  [
    'a parameter',
    'FUNCTION f(«¦x» : REAL) : REAL; RETURN («x»); END_FUNCTION; FUNCTION g(fresh : REAL) : REAL; RETURN (fresh); END_FUNCTION;',
  ],
])('renames %s', (_, ...texts) => {
  const { after, expected } = rename('fresh', ...texts)
  expect(after).toEqual(expected)
})

test('renames a name that is split over two strings', () => {
  const { after } = rename('pump', "ENTITY ¦big_fan; WHERE 'A.BIG_' + 'FAN' IN TYPEOF(SELF); END_ENTITY;")
  expect(after[0]).toContain("ENTITY pump; WHERE 'A.PUMP' + '' IN")
})

test('leaves, and reports, a use that may be of another attribute', () => {
  const text =
    'ENTITY e; «¦x» : REAL; END_ENTITY; ENTITY f; x : REAL; END_ENTITY; FUNCTION g(v : GENERIC) : REAL; RETURN (v.x); END_FUNCTION;'
  const { after, expected, unsure } = rename('y', text)
  expect([after, unsure.length]).toEqual([expected, 1])
})

test.each([
  ['select', /reserved word/, 'ENTITY ¦e; END_ENTITY;'],
  ['2nd', /is a letter/, 'ENTITY ¦e; END_ENTITY;'],
  ['F', /already taken in a.exp/, 'ENTITY ¦e; END_ENTITY; ENTITY f; END_ENTITY;'],
  ['f', /already taken in b.exp/, 'ENTITY ¦e; END_ENTITY;', 'USE FROM a; ENTITY f; END_ENTITY;'],
  [
    'y',
    /f already has an attribute y/,
    'ENTITY e; ¦x : REAL; END_ENTITY; ENTITY f SUBTYPE OF (e); y : REAL; END_ENTITY;',
  ],
  [
    'x',
    /a.exp:2, x would then mean something else/,
    'CONSTANT ¦c : REAL := 1; END_CONSTANT; FUNCTION f(x : REAL) : REAL; RETURN (x + c); END_FUNCTION;',
  ],
  [
    'c',
    /would then mean something else/,
    'CONSTANT c : REAL := 1; END_CONSTANT; FUNCTION f(¦x : REAL) : REAL; RETURN (x + c); END_FUNCTION;',
  ],
  ['x', /Only a name/, 'ENT¦ITY e; END_ENTITY;'],
])('refuses %s: %s', (name, reason, ...texts) => {
  expect(() => rename(name, ...texts)).toThrow(reason)
})
