import { test } from 'vitest'
import { lint, withRule } from './support'

const inFunction = (name, body) => `${withRule('on')} FUNCTION ${name}(p : pump) : INTEGER; ${body} END_FUNCTION;`

test.each([
  ';',
  'IF p.on THEN RETURN (1); END_IF;',
  'IF p.on THEN RETURN (1); ELSE ; END_IF;',
  'CASE p.now OF running : RETURN (1); END_CASE;',
  'REPEAT i := 1 TO SIZEOF(p.heads); RETURN (i); END_REPEAT;',
  'REPEAT; IF p.on THEN ESCAPE; END_IF; RETURN (1); END_REPEAT;',
])('there is a way past %s', (body) => void lint('missing-return', inFunction('«f»', body)))

test.each([
  'IF p.on THEN RETURN (1); END_IF; RETURN (?);',
  'IF p.on THEN RETURN (1); ELSE BEGIN RETURN (2); END; END_IF;',
  'CASE p.now OF running : RETURN (1); state.stopped : RETURN (2); END_CASE;',
  'CASE p.on OF TRUE : RETURN (1); FALSE : RETURN (2); END_CASE;',
  'CASE p.speed OF 1 : RETURN (1); OTHERWISE : RETURN (2); END_CASE;',
  'REPEAT WHILE TRUE; REPEAT; ESCAPE; END_REPEAT; IF p.on THEN RETURN (1); END_IF; END_REPEAT;',
])('there is no way past %s', (body) => void lint('missing-return', inFunction('f', body)))

test('a function that could not be read is left alone', () => {
  lint('missing-return', inFunction('f', 'RETRUN 1 1;'), { faulty: true })
})
