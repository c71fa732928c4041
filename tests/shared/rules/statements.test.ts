import { expect, test } from 'vitest'
import { evaluator } from './support'

const OTHERS = `
  TYPE grade = ENUMERATION OF (low, high); END_TYPE;
  ENTITY gauge; readings : LIST OF INTEGER; END_ENTITY;
  PROCEDURE swap(VAR a, b : INTEGER; unused : INTEGER);
    LOCAL t : INTEGER := a; END_LOCAL;
    a := b; b := t; unused := 0;
  END_PROCEDURE;`

const resultOf = (body) => evaluator(`${OTHERS} FUNCTION f(n : INTEGER) : GENERIC; ${body} END_FUNCTION;`)('f(3)')
const withList = (statements) => `LOCAL r : LIST OF GENERIC := []; END_LOCAL; ${statements} RETURN (r);`

test.each([
  ['counts up', withList('REPEAT i := 1 TO n; r := r + i; END_REPEAT;'), '(1, 2, 3)'],
  ['counts down', withList('REPEAT i := n TO 0 BY -2; r := r + i; END_REPEAT;'), '(3, 1)'],
  ['skips a loop with an unknown bound', withList('REPEAT i := 1 TO ?; r := r + i; END_REPEAT;'), '()'],
  ['reads the bounds once', withList('REPEAT i := 1 TO n; n := 9; r := r + i; END_REPEAT;'), '(1, 2, 3)'],
  ['ends WHILE on UNKNOWN', withList('REPEAT WHILE n > ?; r := r + 1; END_REPEAT;'), '()'],
  ['tests UNTIL after SKIP', withList('REPEAT i := 1 TO 9 UNTIL i = 2; r := r + i; SKIP; END_REPEAT;'), '(1, 2)'],
  ['escapes one loop', withList('REPEAT i := 1 TO 2; REPEAT; ESCAPE; END_REPEAT; r := r + i; END_REPEAT;'), '(1, 2)'],
  ['takes ELSE on UNKNOWN', 'IF n > ? THEN RETURN (1); ELSE RETURN (2); END_IF;', '2'],
  ['takes the first matching CASE', 'CASE n OF 1, 3 : RETURN (low); 3 : RETURN (high); END_CASE;', 'low'],
  ['takes OTHERWISE for ?', 'CASE ? OF 1 : RETURN (1); OTHERWISE : BEGIN ; RETURN (2); END; END_CASE;', '2'],
  ['gives ? with no RETURN', 'n := 1;', '?'],
  ['inserts and removes', withList('INSERT(r, 1, 0); INSERT(r, 2, 0); INSERT(r, 3, 2); REMOVE(r, 2);'), '(2, 3)'],
  ['assigns through ALIAS', withList('r := [1, 2]; ALIAS a FOR r[2]; a := a + 5; END_ALIAS;'), '(1, 7)'],
  ['passes VAR both ways', withList('r := [1, 2]; swap(r[1], r[2], n); r := r + n;'), '(2, 1, 3)'],
  [
    'keeps earlier versions of an aggregate',
    'LOCAL a, b, c : SET OF INTEGER; END_LOCAL; a := [1]; b := a + 2; c := a + 3; RETURN ([a, b, c, 2 IN c]);',
    '((1), (1, 2), (1, 3), FALSE)',
  ],
  [
    'fills an array with computed bounds',
    'LOCAL a : ARRAY [n:n + 1] OF ARRAY [0:1] OF INTEGER; END_LOCAL; a[4][0] := 7; RETURN ([a, LOINDEX(a)]);',
    '((?, (7, ?)), 3)',
  ],
  ['assigns into a string', "LOCAL s : STRING := 'DN50'; END_LOCAL; s[3:4] := '100'; RETURN (s);", "'DN100'"],
  [
    'assigns into an entity',
    'LOCAL g : gauge := gauge([1, 2]); END_LOCAL; g\\gauge.readings[2] := n; RETURN (g);',
    'gauge((1, 3))',
  ],
  [
    'lets an inner function see the variables of the current call',
    `FUNCTION inner : INTEGER; RETURN (n + k); END_FUNCTION;
     CONSTANT k : INTEGER := 10; END_CONSTANT;
     IF n = 2 THEN RETURN (inner); END_IF; RETURN ([f(2), inner]);`,
    '(12, 13)',
  ],
  ['makes an integer REAL', 'LOCAL x : REAL := n; END_LOCAL; RETURN (TYPEOF(x));', "('REAL', 'NUMBER')"],
])('%s', (_, body, result) => expect(resultOf(body)).toBe(result))
