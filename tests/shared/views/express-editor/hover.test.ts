import { completionsAt } from '@shared/views/express-editor/completion'
import { hoverAt } from '@shared/views/express-editor/hover'
import { signatureAt } from '@shared/views/express-editor/signature'
import { foldsOf, symbolsOf } from '@shared/views/express-editor/structure'
import { expect, test } from 'vitest'
import { analyse, SHAPES } from './marked'

test.each([
  [
    'TYPE t = ¦disc; END_TYPE;',
    [
      'ENTITY disc SUBTYPE OF (shape); radius : REAL; END_ENTITY;',
      '-- Inherited from shape\nTag : STRING;\npaint : colour;',
    ],
  ],
  [
    'ENTITY e; d : disc; WHERE EXISTS(d.¦tag); END_ENTITY;',
    ['Tag : STRING;', 'Explicit attribute of shape', 'What people call it.'],
  ],
  [
    'CONSTANT c : REAL := ¦scaled(1, 2); END_CONSTANT;',
    ['FUNCTION scaled(x : REAL; by_how_much : INTEGER) : REAL;', 'Twice as much.'],
  ],
  ['TYPE ¦t = REAL; END_TYPE;\n\n(*"a.t" In metres. *)', ['TYPE t = REAL; END_TYPE;', 'In metres.']],
  ['CONSTANT c : REAL := SQ¦RT(2); END_CONSTANT;', ['SQRT(v : NUMBER) : REAL', 'The square root.']],
  ['ENT¦ITY e; END_ENTITY;', undefined],
])('hover on %s', (text, expected) => {
  const { analysis, offset } = analyse(SHAPES + text)
  expect(hoverAt(analysis, offset)?.blocks.map((block) => block.text)).toEqual(expected)
})

test.each([
  ['scaled(¦', 'x : REAL'],
  ['scaled(ABS(1), [1, 2, ¦', 'by_how_much : INTEGER'],
  ["disc(1) || shape('a', ¦", 'paint : colour'],
  ['NVL(1, (2 + ¦', 'substitute : GENERIC'],
  ['scaled(1, 2) ¦', null],
])('the parameter at %s', (text, expected) => {
  const { analysis, offset } = analyse(`${SHAPES}ENTITY e; WHERE ${text}`)
  const found = signatureAt(analysis, offset)
  expect(found && found.label.slice(...found.parameters[found.active])).toBe(expected)
})

const NESTED = `(* one
two *)
ENTITY e;
  x : LIST OF UNIQUE
    e;
WHERE
  TRUE;
END_ENTITY;
FUNCTION f : REAL;
  IF TRUE THEN
    RETURN (1);
  ELSE
    RETURN (2);
  END_IF;
END_FUNCTION;`

test('folds remarks, declarations, sections and statements', () => {
  const folds = foldsOf(analyse(NESTED).analysis.source).map(({ line, endLine }) => `${line}-${endLine}`)
  expect(folds).toEqual(['1-16', '2-3', '4-8', '7-8', '10-15', '11-14', '13-14'])
})

test('symbols nest as the declarations do', () => {
  expect(symbolsOf(analyse(NESTED).analysis.source)).toMatchObject([
    { name: 'a', children: [{ name: 'e', children: [{ name: 'x', kind: 'attribute' }] }, { name: 'f' }] },
  ])
})

test('answers at every point of typing a schema', () => {
  const text = `SCHEMA a; USE FROM b (c AS d);${SHAPES}${NESTED} RULE r FOR (e); ALIAS y FOR e[1]; END_ALIAS; WHERE QUERY(q <* e | q\\e.x = 'A.E.X'); END_RULE;`
  for (let end = 'SCHEMA '.length; end <= text.length; end++) {
    const { analysis } = analyse(text.slice(0, end))
    const ask = () => [hoverAt(analysis, end), signatureAt(analysis, end), completionsAt(analysis, end, () => [])]
    expect(ask, text.slice(0, end)).not.toThrow()
  }
})
