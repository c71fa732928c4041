import { markdownOf } from '@shared/protocol/markdown'
import { expect, test } from 'vitest'

test('nothing in a text is taken for markup', () => {
  expect(markdownOf({ kind: 'text', text: '[a](b)\n\n# <i>' }).value).toBe('\\[a\\]\\(b\\) \\# \\<i\\>')
  expect(markdownOf({ kind: 'table', rows: [['a|b']] }).value).toContain('| a\\|b |')
})

test('code cannot close its own fence', () => {
  expect(markdownOf({ kind: 'code', language: 'plaintext', text: '```' }).value).toBe('````plaintext\n```\n````')
})
