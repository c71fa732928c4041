import { expect, it } from 'vitest'
import { showsColours } from '@main/cli/output/style'

it.each([
  ['a terminal', { isTTY: true }, { TERM: 'xterm' }, true],
  ['a terminal with an empty NO_COLOR', { isTTY: true }, { NO_COLOR: '' }, true],
  ['a terminal with NO_COLOR', { isTTY: true }, { NO_COLOR: '1' }, false],
  ['a dumb terminal', { isTTY: true }, { TERM: 'dumb' }, false],
  ['a pipe', {}, { TERM: 'xterm' }, false],
  ['a pipe on a build server', {}, { CI: 'true' }, false],
])('decides on colours for %s', (_, stream, env, expected) => {
  expect(showsColours(stream, env)).toBe(expected)
})
