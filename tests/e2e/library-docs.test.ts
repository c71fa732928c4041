import { execSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/folders'

test.skipIf(process.platform === 'win32')('the first example of the library runs as its page says', () => {
  const blocks = readFileSync('docs/reference/library.md', 'utf8').matchAll(/^```\w+\n([^]*?)^```/gm)
  const [setup, program, run] = Array.from(blocks, ([, text]) => text)
  const pathOf = scratchFolder({ 'thicken.ts': program, 'package.json': '{}' })
  // Links stand for what `npm install` would fetch.
  mkdirSync(pathOf('node_modules/.bin'), { recursive: true })
  symlinkSync(resolve('.'), pathOf('node_modules/stepbench'))
  symlinkSync(resolve('node_modules/typescript/bin/tsc'), pathOf('node_modules/.bin/tsc'))
  const commands = (setup + run).replace(/^npm (init|install).*\n/gm, '')
  const script = `set -e\n${commands.replace('npx stepbench', 'node node_modules/stepbench/out/main/cli.js')}`
  expect(execSync(script, { cwd: pathOf(), encoding: 'utf8' })).toMatch(/\n\[\]\n$/)
  expect(readFileSync(pathOf('thicker.stp'), 'utf8')).toContain('SWEPT_DISK_SOLID')
})
