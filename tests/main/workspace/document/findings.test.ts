import { Findings } from '@main/workspace/document/findings'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const errors = (count) => Array.from({ length: count }, () => ({ severity: 'error', code: 'fault' }))

function endWith(findings, pieces) {
  findings.endStage('schema', { edition: null, byCheck: { pieces } })
  findings.endStage('model', { edition: null, byCheck: { pieces: [] } })
  findings.endCheck()
}

function afterCheck(count) {
  const changed = vi.fn()
  const findings = new Findings(changed)
  endWith(findings, errors(count))
  changed.mockClear()
  return { findings, changed, shown: () => findings.shown.counts.error }
}

test('a first check shows its findings as they come', () => {
  const { findings, shown } = afterCheck(0)
  findings.expectPreviews()
  findings.preview('schema', errors(1))
  vi.advanceTimersByTime(1)
  expect(shown()).toBe(1)
  findings.preview('schema', errors(2))
  vi.advanceTimersByTime(300)
  expect(shown()).toBe(3)
})

test('a quick check replaces the old findings in one step', () => {
  const { findings, changed, shown } = afterCheck(5)
  findings.expectPreviews()
  findings.preview('schema', [])
  findings.preview('schema', errors(1))
  vi.advanceTimersByTime(500)
  endWith(findings, errors(4))
  vi.runAllTimers()
  expect([shown(), changed.mock.calls.length]).toEqual([4, 1])
})

test('a slow check stops showing the old findings, and a cancelled one keeps what it found', () => {
  const { findings, shown } = afterCheck(5)
  findings.expectPreviews()
  findings.preview('schema', errors(1))
  vi.runAllTimers()
  expect(shown()).toBe(1)
  findings.preview('schema', errors(1))
  findings.endCheck()
  expect(shown()).toBe(2)
})

test("the findings of drawing outlast a check's", () => {
  const { findings, shown } = afterCheck(5)
  findings.setGeometry(errors(1))
  endWith(findings, [])
  expect(shown()).toBe(1)
})

test("after an edit, the schema's findings do not wait for a slow check of the model, whose old ones stay", () => {
  const { findings, shown } = afterCheck(5)
  findings.endStage('model', { edition: null, byCheck: { pieces: errors(2) } })
  findings.dropCheck()
  findings.endStage('schema', { edition: null, byCheck: { pieces: [{ from: 1, to: 4, lines: 0 }] } })
  findings.showNow()
  expect(shown()).toBe(5)
})

test('an edit that changes no finding keeps the list, with all that it has sorted', () => {
  const { findings } = afterCheck(5)
  const { shown } = findings
  endWith(findings, [{ from: 0, to: 5, lines: 0 }])
  expect(findings.shown).toBe(shown)
})
