import { expect, test } from 'vitest'
import { failureOf } from './cases'

const SEEDS = Array.from({ length: 60 }, (_, seed) => seed)

test.each(SEEDS)('npm run fuzz -- 0 %d: nothing throws or hangs, and findings are inside the file', async (seed) => {
  expect((await failureOf(seed))?.error).toBeUndefined()
})
