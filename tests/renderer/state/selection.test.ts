import { Selection } from '@renderer/state/selection'
import { expect, test } from 'vitest'

test('back and forward retrace the choices, and a new choice ends the way forward', () => {
  const selection = new Selection()
  for (const instance of [1, 2, 3]) selection.select(instance, 'link')
  selection.back()
  selection.back()
  expect([selection.instance, selection.canGoBack]).toEqual([1, false])
  selection.forward()
  expect(selection.instance).toBe(2)
  selection.select(9, 'link')
  expect(selection.canGoForward).toBe(false)
})

test('a run of arrow keys takes one place in the history', () => {
  const selection = new Selection()
  selection.select(1, 'link')
  for (const instance of [2, 3, 4]) selection.select(instance, 'tree', true)
  selection.back()
  expect(selection.instance).toBe(1)
})

test('back from no selection returns to the last one', () => {
  const selection = new Selection()
  selection.select(0, 'link')
  selection.select(null, 'viewer')
  selection.back()
  expect(selection.instance).toBe(0)
})
