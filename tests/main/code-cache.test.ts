import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { runScriptOf, writeCaches } from '@main/code-cache'
import { scratchFolder } from '../support/workspace'

test('a script runs with no cache, with its own, and with one that V8 refuses', () => {
  const { folder, put } = scratchFolder()
  put('chunk.script.js', '(function (n) { return 2 * n })')
  const twice = (n) => (runScriptOf(pathToFileURL(join(folder, 'chunk.js')).href) as (n) => number)(n)
  expect(twice(1)).toBe(2)
  writeCaches()
  const [cache] = readdirSync(folder).filter((name) => name.endsWith('.bin'))
  expect(cache).toContain(process.versions.v8)
  expect(twice(2)).toBe(4)
  writeFileSync(join(folder, cache), 'not bytecode')
  expect(twice(3)).toBe(6)
})
