import { inspect } from '@shared/browse/inspector'
import { instanceJson, type InstanceJson } from '@shared/browse/instance-json'
import { Instances } from '@shared/browse/instances'
import { pageOf } from '@shared/browse/paging'
import { linksTo } from '@shared/browse/reference-rows'
import { compareFindings, placeFinding, type PlacedFinding } from '@shared/common/finding'
import { kept } from '@shared/common/kept'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { NO_ROW } from '@shared/part21/links'
import type { Inspection, Link } from '@shared/protocol/browsing'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { Validator } from '@shared/rules/validator'
import { schemaFindings } from '../workspace/schemas/findings'
import { findSchema } from '../workspace/schemas/lookup'
import { loadSchema, type LoadedSchema } from '../workspace/schemas/source'
import { readDataFile } from './data-file'
import type { DataOptions } from './options'
import type { ProgressSteps } from './progress'

interface FileRequest {
  path: string
  options: DataOptions
}

export interface Validation {
  status: SchemaStatus
  instances: number
  findings: PlacedFinding[]
  /** In shared memory, for excerpts. */
  bytes: Uint8Array
  encoding: string
}

export interface ShownInstance extends Inspection {
  usedBy: Link[]
}

interface Engine extends LoadedSchema {
  validator: Validator
}

const MOST_USERS_SHOWN = 20
/** A folder mixes a few schemas, and a large one takes tens of megabytes once loaded. */
const MOST_KEPT_ENGINES = 4
const engines = new Map<string, Engine>()

/** What `EngineThread` can run. Requests and results are plain data. */
export const engineTasks = {
  validate(request: FileRequest, progress?: ProgressSteps): Validation {
    const { file, status, engine } = open(request, progress)
    const violations = engine?.validator.validate(file, { onProgress: progress?.step(`Validating ${request.path}`) })
    const findings = [...file.findings, ...schemaFindings(file, status, engine?.set), ...(violations ?? [])]
    const placed = findings.sort(compareFindings).map((finding) => placeFinding(finding, file.lines))
    return { status, instances: file.instanceCount, findings: placed, bytes: file.bytes, encoding: file.encoding }
  },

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
  const { file, status, engine } = open(request, progress)
  const missing = request.ids.filter((id) => file.rowOf(id) === NO_ROW).map((id) => `#${id}`)
  if (missing.length > 0)
    throw new UserError('no-such-instance', `${request.path}: The file has no ${listed(missing, 'or')}.`)
  const instances = new Instances(file, engine?.schema ?? null)
  return { status, items: request.ids.map((id) => describe(instances, file.rowOf(id))) }
}

function open(
  { path, options }: FileRequest,
  progress?: ProgressSteps,
): { file: ExchangeFile; status: SchemaStatus; engine: Engine | null } {
  const file = readDataFile(path, options, progress)
  progress?.step('Loading the schema')
  const { status, source } = findSchema(file, { dataPath: path, chosenPath: options.schema })
  if (!source) return { file, status, engine: null }

  const key = [source.name, ...source.texts.map((text) => text.file)].join('\n')
  const engine = kept(engines, key, () => {
    const loaded = loadSchema(source)
    return { ...loaded, validator: new Validator(loaded.schema, { incremental: false }) }
  })
  // A map keeps its order, so the first is the one unused for longest.
  engines.delete(key)
  engines.set(key, engine)
  if (engines.size > MOST_KEPT_ENGINES) engines.delete([...engines.keys()][0])
  return { file, status, engine }
}
