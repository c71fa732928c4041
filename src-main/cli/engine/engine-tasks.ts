import { holds } from '@shared/browse/attributes'
import { inspect } from '@shared/browse/inspector'
import { instanceJson, valueJson, type InstanceJson, type Json } from '@shared/browse/instance-json'
import { Instances } from '@shared/browse/instances'
import { pageOf } from '@shared/browse/paging'
import { queryRows, summaryOf } from '@shared/browse/query-value'
import { linksTo } from '@shared/browse/reference-rows'
import type { PlacedFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { NO_ROW } from '@shared/part21/links'
import type { Inspection, Link, Page } from '@shared/protocol/browsing'
import type { QueryRow } from '@shared/protocol/queries'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { evaluateQuery, hasFailed } from '@shared/rules/query'
import { diffTask } from './diff-task'
import { fixTask } from './fix-task'
import { meshTask } from './mesh-task'
import { openWithSchema, type FileRequest } from './open-with-schema'
import { validateTask } from './validate-task'
import type { ProgressSteps } from '../output/progress'
import { schemaAdvice } from '../output/schema-advice'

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

const MOST_USERS_SHOWN = 20
const MOST_MEMBERS_SHOWN = 100

/** What `EngineThread` can run. Requests and results are plain data. */
export const engineTasks = {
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
    const page = { offset: 0, limit: format === 'json' ? 0 : all ? Infinity : MOST_MEMBERS_SHOWN }
    return {
      status,
      findings: [...project.findings, ...findings],
      value: format === 'json' ? valueJson(value, holds('select', declaredType)) : null,
      summary: summaryOf(value),
      rows: queryRows(new Instances(file, schema), value, null, page, all ? Infinity : undefined),
    }
  },

  validate: validateTask,
  diff: diffTask,
  fix: fixTask,
  mesh: meshTask,

  getJson(request: FileRequest & { ids: number[] }, progress?: ProgressSteps): Got<InstanceJson> {
    return get(request, progress, instanceJson)
  },

  getShown(request: FileRequest & { ids: number[] }, progress?: ProgressSteps): Got<ShownInstance> {
    return get(request, progress, (instances, row) => ({
      ...inspect(instances, row),
      usedBy: pageOf(linksTo(instances, row), { offset: 0, limit: MOST_USERS_SHOWN }).items,
    }))
  },
}

interface Got<Item> {
  status: SchemaStatus
  items: Item[]
}

function get<Item>(
  request: FileRequest & { ids: number[] },
  progress: ProgressSteps | undefined,
  describe: (instances: Instances, row: number) => Item,
): Got<Item> {
  const { file, status, engine } = openWithSchema(request, progress)
  const missing = request.ids.filter((id) => file.rowOf(id) === NO_ROW).map((id) => `#${id}`)
  if (missing.length > 0)
    throw new UserError('no-such-instance', `${request.path}: The file has no ${listed(missing, 'or')}.`)
  const instances = new Instances(file, engine?.schema ?? null)
  return { status, items: request.ids.map((id) => describe(instances, file.rowOf(id))) }
}
