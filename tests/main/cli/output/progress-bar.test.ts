import { FilesProgress, ProgressLine } from '@main/cli/output/progress'
import { expect, onTestFinished, test, vi } from 'vitest'

function drawn(isTTY) {
  vi.stubEnv('TERM', 'xterm')
  onTestFinished(() => vi.unstubAllEnvs())
  const write = vi.fn()
  const sizes = new Map([
    ['in/big.stp', 2_800_000],
    ['in/small.stp', 800_000],
  ])
  const bar = new FilesProgress(sizes, new ProgressLine({ isTTY, columns: 100, write }))
  for (const path of sizes.keys()) bar.stepsOf(path).step('Reading')
  bar.finish('in/small.stp')
  return write.mock.lastCall?.[0]
}

test('the bar goes by size, and names the files that are being checked', () => {
  expect(drawn(true)).toMatch(/█{6}░{18} 25% {2}1 of 2 files {2}big\.stp$/)
})

test('a pipe gets no bar', () => {
  expect(drawn(false)).toBeUndefined()
})
