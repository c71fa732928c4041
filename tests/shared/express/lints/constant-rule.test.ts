import { expect, test } from 'vitest'
import { lint, withRule } from './support'

test.each([
  ['SIZEOF(heads) >= 0', 'fail'],
  ['0 > SIZEOF(heads)', 'hold'],
  ['EXISTS(SELF\\item.tag)', 'fail'],
  ['NOT EXISTS(speed) AND on', 'hold'],
  ['speed = speed', 'fail'],
  ['last :<>: last', 'hold'],
  ['on OR TRUE', 'fail'],
  ['1 > 2', 'hold'],
  ["'S.ITEM' IN TYPEOF(SELF)", 'fail'],
  ["'S.VALVE' IN TYPEOF(SELF)", 'hold'],
  ["'S.SITE' IN TYPEOF(SELF)", 'hold'],
  ['{5 < speed < -3}', 'hold'],
  ['{1 <= speed < 1}', 'hold'],
  ["(tag <> 'a') OR (tag <> 'b')", 'fail'],
  ['SIZEOF(QUERY(h <* heads | (h = 1) AND (h = 2))) = 0', 'fail'],
])('%s can never %s', (rule, verb) => {
  expect(lint('constant-rule', withRule(`«wr1» : ${rule}`))).toContain(`wr1 can never ${verb}`)
})

test.each([
  'SIZEOF(heads) > 0',
  'SIZEOF(heads) <= 0',
  'SIZEOF(heads) <> 0',
  'EXISTS(note)',
  'EXISTS(heads[2])',
  'EXISTS(SELF\\spare.tag)',
  'EXISTS(tag) AND on',
  'heads[1] = heads[2]',
  "'S.SPARE' IN TYPEOF(SELF)",
  "'S.PUMP' IN TYPEOF(last)",
  '{1 <= speed <= 1}',
  "(tag = 'a') OR (tag = 'b')",
  '(speed = 1) AND (speed = 1.0)',
])('%s depends on the data', (rule) => void lint('constant-rule', withRule(rule)))

test('an attribute that a subtype derives may not exist', () => {
  const derived = 'ENTITY idle SUBTYPE OF (pump); DERIVE SELF\\pump.speed : REAL := ?; END_ENTITY;'
  lint('constant-rule', withRule('EXISTS(speed)') + derived)
})

test('a subtype of both joins two entities', () => {
  lint('constant-rule', `${withRule("'S.SITE' IN TYPEOF(SELF)")} ENTITY depot SUBTYPE OF (site, spare); END_ENTITY;`)
})
