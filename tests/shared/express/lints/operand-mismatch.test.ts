import { test } from 'vitest'
import { lint, withRule } from './support'

test.each([
  '«tag = 1»',
  '«SELF\\item = running»',
  '«now = ajar»',
  '«now <> door.stopped»',
  'now IN [running, «ajar»]',
  '«tag IN heads»',
  'speed IN «tag»',
  '«on + 1» > 0',
  '«on» / 2 > 0',
  '«tag - tag» = tag',
  'on AND «speed»',
  "{0 < speed < «'9'»}",
  "«TYPEOF(SELF) = 'S.PUMP'»",
])('%s cannot match', (rule) => void lint('operand-mismatch', withRule(rule)))

test.each([
  'speed > 1',
  'now = stopped',
  'now IN [state.running, stopped]',
  'last = running',
  'speed IN heads + 1',
  'SIZEOF([on] + on) = 1',
  "tag + 'x' LIKE tag[1:2]",
  'NVL(note, 1) = ?',
  'on = UNKNOWN',
])('%s can match', (rule) => void lint('operand-mismatch', withRule(rule)))

test('an extension matches its base, and a CASE label must match its selector', () => {
  lint(
    'operand-mismatch',
    `TYPE a = EXTENSIBLE ENUMERATION OF (x); END_TYPE; TYPE b = ENUMERATION BASED_ON a WITH (y); END_TYPE;
     TYPE nest = LIST OF nest; END_TYPE;
     FUNCTION f(p : a; n : nest) : LOGICAL; CASE p OF b.y : ; «1» : ; END_CASE; RETURN (n[1] IN n); END_FUNCTION;`,
  )
})
