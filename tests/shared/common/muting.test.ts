import { splitMuted } from '@shared/common/muting'
import { expect, test } from 'vitest'

const violation = (rule) => ({ code: 'rule-violated', rule })

test('a finding counts for the most specific name that mutes it, and a prefix mutes nothing', () => {
  const findings = [violation('tank.wr1'), violation('tank.wr2'), violation('tanker.wr1'), { code: 'wrong-type' }]
  const { shown, rules } = splitMuted(findings, ['tank', 'tank.wr1', 'wrong-type', 'pump'])
  expect(shown).toEqual([violation('tanker.wr1')])
  expect(rules).toEqual(['tank', 'tank.wr1', 'wrong-type'].map((name) => ({ name, count: 1 })))
})

test('what follows from a muted finding stands on its own', () => {
  const effect = { ...violation('pipe.wr1'), cause: { instance: 1, ...violation('tank.wr1') } }
  expect(splitMuted([effect], ['tank']).shown).toEqual([violation('pipe.wr1')])
})
