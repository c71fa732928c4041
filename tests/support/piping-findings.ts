import { Pipeline } from '@shared/audit/pipeline'

/** What the `piping` command finds, without the reader's errors. */
export function pipingFindings(file, settings = {}) {
  return new Pipeline('piping', null, settings).findings(file, { only: ({ name }) => name !== 'lost-records' })
}
