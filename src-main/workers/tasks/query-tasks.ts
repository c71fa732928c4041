import type { PageRequest } from '@shared/views/browse/paging'
import { completeQuery } from '@shared/views/browse/query-completion'
import { queryExamples } from '@shared/views/browse/query-examples'
import { literalOf, queryRows, summaryOf } from '@shared/views/browse/query-value'
import type { PlacedFinding } from '@shared/common/finding'
import type { Page } from '@shared/protocol/browsing'
import type { QueryCompletion, QueryExample, QueryOutcome, QueryRow } from '@shared/protocol/queries'
import { checkQuery, hasFailed } from '@shared/rules/query'
import type { Job } from '../job'
import type { Session } from '../session'

interface Query {
  text: string
}

const MAX_COPY_LENGTH = 50_000_000

/** The console's work. Each task names its query, so that a new worker, or one given a new version, can answer. */
export const queryTasks = {
  runQuery(session: Session, { text }: Query, job: Job): QueryOutcome {
    const result = session.evaluate(text, job)
    const { value, findings, milliseconds } = result
    return { findings, milliseconds, summary: hasFailed(result) ? null : summaryOf(value) }
  },

  getQueryRows(session: Session, request: Query & PageRequest & { parent: string | null }, job: Job): Page<QueryRow> {
    return queryRows(session.instances, session.evaluate(request.text, job).value, request.parent, request)
  },

  getQueryLiteral: (session: Session, { text }: Query, job: Job): string =>
    literalOf(session.evaluate(text, job).value, MAX_COPY_LENGTH),

  checkQuery: ({ validator, file, projectRules }: Session, { text }: Query): PlacedFinding[] =>
    checkQuery(validator.engineFor(file), text, projectRules),

  completeQuery: ({ validator, file, projectRules }: Session, { text }: Query): QueryCompletion[] =>
    completeQuery(validator.engineFor(file).machine, text, projectRules.declarations),

  getQueryExamples: ({ validator, file }: Session): QueryExample[] => queryExamples(validator.engineFor(file).machine),
}
