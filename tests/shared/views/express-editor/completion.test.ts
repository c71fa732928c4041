import { completionsAt } from '@shared/views/express-editor/completion'
import { expect, test } from 'vitest'
import { analyse, SHAPES } from './marked'

function labels(text: string) {
  const { analysis, offset } = analyse(
    SHAPES + text,
    'ENTITY far; END_ENTITY; FUNCTION f : REAL; RETURN (1); END_FUNCTION;',
  )
  return completionsAt(analysis, offset, () => ['elsewhere'])
    .sort((a, b) => a.rank - b.rank)
    .map(({ label }) => label)
}

test.each([
  ['ENTITY e; d : disc; WHERE w : d.¦ END_ENTITY;', ['Tag', 'paint', 'radius']],
  ['ENTITY e; s : sheet; WHERE SIZEOF(QUERY(q <* s.shapes | q.pa¦', ['Tag', 'paint']],
  ['ENTITY e; s : sheet; WHERE s.shapes[1]\\disc.¦', ['Tag', 'paint', 'radius']],
  ['ENTITY e SUBTYPE OF (disc); DERIVE SELF\\¦', ['shape', 'disc', 'e']],
  ['ENTITY e; WHERE colour.¦', ['red', 'green']],
  ['ENTITY e; INVERSE on : SET OF sheet FOR ¦', ['shapes']],
  ['RULE r FOR (disc); WHERE SIZEOF(QUERY(d <* disc | (d.¦', ['Tag', 'paint', 'radius']],
  ['PROCEDURE p(s : sheet); ALIAS one FOR s.shapes[1]; IF one.¦', ['Tag', 'paint']],
  ['ENTITY e SUBTYPE OF (¦', ['shape', 'disc', 'sheet', 'e']],
  ['ENTITY e; x : REAL; ¦ END_ENTITY;', ['DERIVE', 'INVERSE', 'UNIQUE', 'WHERE', 'END_ENTITY']],
  ['USE FROM ¦', ['b', 'elsewhere']],
  ['USE FROM b (¦', ['far']],
  ['ENTITY na¦', []],
  ['ENTITY e; WHERE 1.¦', []],
  ['-- a remark ¦', []],
  ["ENTITY e; WHERE 'te¦xt' = ''; END_ENTITY;", []],
])('%s offers exactly %j', (text, expected) => expect(labels(text)).toEqual(expected))

test.each([
  ['EN¦', ['ENTITY', 'USE FROM'], ['disc']],
  ['ENTITY e; x : LIST OF co¦', ['colour', 'disc', 'REAL'], ['scaled', 'red']],
  ['TYPE t = ¦', ['ENUMERATION', 'colour'], ['scaled']],
  ['ENTITY e SUBTYPE OF (disc); WHERE w : ra¦', ['radius', 'Tag', 'scaled', 'SIZEOF', 'SELF'], ['shapes', 'x']],
  ['ENTITY e SUBTYPE OF (disc); WHERE paint = ¦', ['red', 'green'], ['amber']],
  ['FUNCTION g(n : REAL; m : ¦', ['REAL', 'GENERIC', 'disc'], ['scaled']],
  [
    'FUNCTION g(n : REAL) : REAL; LOCAL m : REAL; END_LOCAL; REPEAT i := 1 TO 2; m := ¦',
    ['n', 'm', 'i'],
    ['x', 'SELF'],
  ],
  ['FUNCTION g(n : REAL) : REAL; IF n > 0 THEN ¦', ['RETURN', 'n'], ['disc']],
  ['FUNCTION g(n : REAL) : REAL; IF n > 0 ¦', ['THEN', 'AND'], ['n']],
])('%s offers %j but not %j', (text, wanted, unwanted) => {
  const offered = labels(text)
  expect(offered).toEqual(expect.arrayContaining(wanted))
  expect(offered.filter((label) => unwanted.includes(label))).toEqual([])
})
