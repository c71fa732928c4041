import type { PlacedFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { Instances } from '@shared/model/instances'
import type { Page } from '@shared/protocol/browsing'
import type { QueryRow } from '@shared/protocol/queries'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { evaluateQuery, hasFailed } from '@shared/rules/query'
import { holds } from '@shared/views/browse/attributes'
import { valueJson, type Json } from '@shared/views/browse/instance-json'
import { queryRows, summaryOf } from '@shared/views/browse/query-value'
import { schemaAdvice } from '../output/findings-text'
import type { ProgressSteps } from '../output/progress'
import { openWithSchema, type FileRequest } from './open-with-schema'

export interface Answer {
  status: SchemaStatus
  /** Of the rules files and the query. With an error among them, there is no value. */
  findings: PlacedFinding[]
  /** For JSON. */
  value: Json
  /** For text. */
  summary: string
  rows: Page<QueryRow>
}

const MAX_MEMBERS_SHOWN = 100

export function queryTask(request: FileRequest & { text: string }, progress?: ProgressSteps): Answer {
  const { file, status, engine } = openWithSchema(request, progress)
  if (!engine) {
    throw new UserError('no-schema', `${request.path}: A query needs the file's schema. ${schemaAdvice(status)}`)
  }
  const { project, validator, schema } = engine
  progress?.step('Evaluating')
  const { value, declaredType, findings } = hasFailed(project)
    ? { value: null, declaredType: undefined, findings: [] }
    : evaluateQuery(validator.engineFor(file), request.text, project)
  const { format, all } = request.options
  const page = { offset: 0, limit: format === 'json' ? 0 : all ? Infinity : MAX_MEMBERS_SHOWN }
  return {
    status,
    findings: [...project.findings, ...findings],
    value: format === 'json' ? valueJson(value, holds('select', declaredType)) : null,
    summary: summaryOf(value),
    rows: queryRows(new Instances(file, schema), value, null, page, all ? Infinity : undefined),
  }
}
