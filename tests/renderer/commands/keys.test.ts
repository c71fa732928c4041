import { isPressed, keysLabel } from '@renderer/commands/keys'
import { expect, test } from 'vitest'

const press = (key, code, held) => ({
  key,
  code,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  shiftKey: false,
  ...held,
})

test.each([
  ['Control', 'Mod+P', press('p', 'KeyP', { ctrlKey: true }), false, true],
  ['Command on macOS', 'Mod+P', press('p', 'KeyP', { metaKey: true }), true, true],
  ['Control on macOS', 'Mod+P', press('p', 'KeyP', { ctrlKey: true }), true, false],
  ['a modifier too many', 'Mod+P', press('P', 'KeyP', { ctrlKey: true, shiftKey: true }), false, false],
  ['a Dvorak layout', 'Mod+O', press('o', 'KeyS', { ctrlKey: true }), false, true],
  ['a Cyrillic layout', 'Mod+S', press('ы', 'KeyS', { ctrlKey: true }), false, true],
  ['AltGr typing a brace', 'Mod+Alt+B', press('{', 'KeyB', { ctrlKey: true, altKey: true }), false, false],
  ['an arrow', 'Alt+ArrowLeft', press('ArrowLeft', 'ArrowLeft', { altKey: true }), false, true],
])('%s', (_, keys, event, mac, expected) => {
  expect(isPressed(keys, event, mac)).toBe(expected)
})

test('keys are written as each system writes them', () => {
  expect([keysLabel('Mod+Shift+P', false), keysLabel('Mod+Shift+P', true)]).toEqual(['Ctrl+Shift+P', '⌘⇧P'])
})
