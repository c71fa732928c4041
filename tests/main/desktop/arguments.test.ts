import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { argumentsFor, filesNamedIn } from '@main/desktop/arguments'
import { expect, test } from 'vitest'

test('the app reads what the launcher writes, even a file named like a switch', () => {
  for (const sample of [true, false]) {
    const argv = ['electron', 'app', ...argumentsFor({ paths: ['--sample', 'a b.stp'], sample })]
    expect(filesNamedIn(argv, false)).toEqual({ paths: [resolve('--sample'), resolve('a b.stp')], sample })
  }
})

test('the system names files by path or by URL, among switches', () => {
  const path = resolve('Kühler #2.stp')
  expect(filesNamedIn(['stepbench', '--lang=de', pathToFileURL(path).href, path], true).paths).toEqual([path, path])
  expect(filesNamedIn(['electron', '.', 'a.stp'], false).paths).toEqual([resolve('a.stp')])
  expect(filesNamedIn(['stepbench', 'file:///a%2Fb'], true).paths).toEqual(['file:///a%2Fb'])
})
