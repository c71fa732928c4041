import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { Instances } from '@shared/model/instances'
import { NO_ROW } from '@shared/part21/links'
import type { Inspection, Link } from '@shared/protocol/browsing'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { inspect } from '@shared/views/browse/inspector'
import { instanceJson, type InstanceJson } from '@shared/views/browse/instance-json'
import { pageOf } from '@shared/views/browse/paging'
import { linksTo } from '@shared/views/browse/reference-rows'
import type { ProgressSteps } from '../output/progress'
import { openWithSchema, type FileRequest } from './open-with-schema'

export interface ShownInstance extends Inspection {
  usedBy: Link[]
}

interface GetResult<Item> {
  status: SchemaStatus
  items: Item[]
}

const MAX_USERS_SHOWN = 20

export function getJsonTask(
  request: FileRequest & { ids: number[] },
  progress?: ProgressSteps,
): GetResult<InstanceJson> {
  return get(request, progress, instanceJson)
}

export function getShownTask(
  request: FileRequest & { ids: number[] },
  progress?: ProgressSteps,
): GetResult<ShownInstance> {
  return get(request, progress, (instances, row) => ({
    ...inspect(instances, row),
    usedBy: pageOf(linksTo(instances, row), { offset: 0, limit: MAX_USERS_SHOWN }).items,
  }))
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
