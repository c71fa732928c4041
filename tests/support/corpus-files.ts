import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const root = resolve(process.env.STEPBENCH_CORPUS ?? '../shared/corpus')

export const hasCorpus = existsSync(join(root, 'schemas'))

export const corpusPath = (...parts) => join(root, ...parts)

export const corpusBytes = (...parts) => readFileSync(corpusPath(...parts))

/** The cases of a folder's expected.json. Without the corpus, one stand-in, so that the test shows as skipped. */
export const expectations = (folder) =>
  hasCorpus ? JSON.parse(readFileSync(corpusPath(folder, 'expected.json'), 'utf8')) : [{ file: folder }]
