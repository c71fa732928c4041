import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { compare } from '@shared/model/compare/compare'
import { Instances } from '@shared/model/instances'
import { NO_ROW } from '@shared/part21/links'
import type { Inspection, Link, Page } from '@shared/protocol/browsing'
import type { Comparison } from '@shared/protocol/comparison'
import type { QueryRow } from '@shared/protocol/queries'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { evaluateQuery, hasFailed } from '@shared/rules/query'
import { holds } from '@shared/views/browse/attributes'
import { inspect } from '@shared/views/browse/inspector'
import { instanceJson, valueJson, type InstanceJson, type Json } from '@shared/views/browse/instance-json'
import { pageOf } from '@shared/views/browse/paging'
import { queryRows, summaryOf } from '@shared/views/browse/query-value'
import { linksTo } from '@shared/views/browse/reference-rows'
import { schemaAdvice } from '../output/findings-text'
import type { ProgressSteps } from '../output/progress'
import { auditTask } from './audit-task'
import { readDataFile } from './data-file'
import { fixTask } from './fix-task'
import { meshTask } from './mesh-task'
import { openWithSchema, type FileRequest } from './open-with-schema'
import { validateTask } from './validate-task'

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

export interface ShownInstance extends Inspection {
  usedBy: Link[]
}

const MAX_USERS_SHOWN = 20
const MAX_MEMBERS_SHOWN = 100

/** What `runTask` can run. Requests and results are plain data. */
export const commandTasks = {
  query(request: FileRequest & { text: string }, progress?: ProgressSteps): Answer {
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
  },

  audit: auditTask,
  validate: validateTask,
  diff: diffTask,
  fix: fixTask,
  mesh: meshTask,

  getJson(request: FileRequest & { ids: number[] }, progress?: ProgressSteps): GetResult<InstanceJson> {
    return get(request, progress, instanceJson)
  },

  getShown(request: FileRequest & { ids: number[] }, progress?: ProgressSteps): GetResult<ShownInstance> {
    return get(request, progress, (instances, row) => ({
      ...inspect(instances, row),
      usedBy: pageOf(linksTo(instances, row), { offset: 0, limit: MAX_USERS_SHOWN }).items,
    }))
  },
}

export type CommandTaskName = keyof typeof commandTasks

interface GetResult<Item> {
  status: SchemaStatus
  items: Item[]
}

function get<Item>(
  request: FileRequest & { ids: number[] },
  progress: ProgressSteps | undefined,
  describe: (instances: Instances, row: number) => Item,
): GetResult<Item> {
  const { file, status, engine } = openWithSchema(request, progress)
  const missing = request.ids.filter((id) => file.rowOf(id) === NO_ROW).map((id) => `#${id}`)
  if (missing.length > 0)
    throw new UserError('no-such-instance', `${request.path}: The file has no ${listed(missing, 'or')}.`)
  const instances = new Instances(file, engine?.schema ?? null)
  return { status, items: request.ids.map((id) => describe(instances, file.rowOf(id))) }
}

export interface DiffResult extends Comparison {
  schema: string | null
  /** The errors met in reading either file. What was lost to them is not compared. */
  findings: PlacedFinding[]
}

/** Both files are read by the schema of the first, so that their attributes go by the same names. */
function diffTask(request: FileRequest & { otherPath: string }, progress?: ProgressSteps): DiffResult {
  const { file, engine } = openWithSchema(request, progress)
  const other = readDataFile(request.otherPath, request.options, progress)
  const schema = engine?.schema ?? null
  const findings = [file, other].flatMap(({ findings: all, lines }, at) =>
    all
      .filter(({ severity, kind }) => severity === 'error' && kind === 'syntax')
      .map((finding) => ({ ...placeFinding(finding, lines), file: at === 0 ? request.path : request.otherPath })),
  )
  const comparison = compare(new Instances(file, schema), new Instances(other, schema), progress?.step('Comparing'))
  return { ...comparison, schema: schema?.name ?? null, findings }
}
