import { Findings } from '@main/workspace/document/findings'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const errors = (count) => Array.from({ length: count }, () => ({ severity: 'error' }))

function afterCheck(count) {
  const changed = vi.fn()
  const findings = new Findings(changed)
  findings.endCheck(errors(count))
  changed.mockClear()
  return { findings, changed, shown: () => findings.shown.counts.error }
}

test('a first check shows its findings as they come', () => {
  const { findings, shown } = afterCheck(0)
  findings.beginCheck(errors(1))
  vi.advanceTimersByTime(1)
  expect(shown()).toBe(1)
  findings.add(errors(2))
  vi.advanceTimersByTime(300)
  expect(shown()).toBe(3)
})

test('a quick check replaces the old findings in one step', () => {
  const { findings, changed, shown } = afterCheck(5)
  findings.beginCheck([])
  findings.add(errors(1))
  vi.advanceTimersByTime(500)
  findings.endCheck(errors(4))
  vi.runAllTimers()
  expect([shown(), changed.mock.calls.length]).toEqual([4, 1])
})

test('a slow check stops showing the old findings, and a cancelled one keeps what it found', () => {
  const { findings, shown } = afterCheck(5)
  findings.beginCheck(errors(1))
  vi.runAllTimers()
  expect(shown()).toBe(1)
  findings.add(errors(1))
  findings.endCheck()
  expect(shown()).toBe(2)
})

test("the findings of drawing outlast a check's", () => {
  const { findings, shown } = afterCheck(5)
  findings.setGeometry(errors(1))
  findings.endCheck([])
  expect(shown()).toBe(1)
})
