import { describe } from 'vitest'
import { hasCorpus } from './corpus-files'

export * from './corpus-files'

/** A suite that is reported as skipped where the corpus is absent. */
export const describeCorpus = describe.skipIf(!hasCorpus)
