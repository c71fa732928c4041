import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe } from 'vitest'

const root = process.env.STEPBENCH_CORPUS ?? fileURLToPath(new URL('../../../shared/corpus', import.meta.url))

export const hasCorpus = existsSync(join(root, 'schemas'))

/** A suite that is reported as skipped where the corpus is absent. */
export const describeCorpus = describe.skipIf(!hasCorpus)

export const corpusPath = (...parts) => join(root, ...parts)

export const corpusBytes = (...parts) => readFileSync(corpusPath(...parts))

/** The cases of a folder's expected.json. Without the corpus, one stand-in, so that the test shows as skipped. */
export const expectations = (folder) =>
  hasCorpus ? JSON.parse(readFileSync(corpusPath(folder, 'expected.json'), 'utf8')) : [{ file: folder }]
