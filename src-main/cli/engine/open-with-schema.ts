import { getOrAdd } from '@shared/common/get-or-add'
import { loadProjectRules, type ProjectRules } from '@shared/express/project-rules'
import type { SchemaText } from '@shared/express/schema-set'
import type { Container } from '@shared/part21/archives/container'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { newClaims, type Helpers, type Share } from '@shared/rules/shares'
import { Validator } from '@shared/rules/validator'
import { findSchema } from '../../schemas/lookup'
import { loadSchema, type LoadedSchema, type SchemaSource } from '../../schemas/source'
import type { Job } from '../../workers/job'
import { readStoredFile } from './data-file'
import type { ShareRequest } from './share-task'
import type { AllOption, DataOptions } from '../options'
import type { ProgressSteps } from '../output/progress'

export interface FileRequest {
  path: string
  options: DataOptions & AllOption
  /** The same for every request to one thread. */
  rules?: SchemaText[]
  /** How many other threads are to help with validating it. */
  helpers?: number
}

/** What a task is given by the thread that runs it. */
export type TaskHost = ProgressSteps & Partial<Pick<Job, 'delegate'>>

interface Engine extends LoadedSchema {
  validator: Validator
  project: ProjectRules
  /** The schema's own, and those that it interfaces. */
  files: string[]
}

/** A folder mixes a few schemas, and a large one takes tens of megabytes once loaded. */
const MAX_KEPT_ENGINES = 4
const engines = new Map<string, Engine>()

export interface OpenedFile {
  file: ExchangeFile
  status: SchemaStatus
  engine: Engine | null
}

export function openWithSchema(request: FileRequest, progress?: TaskHost): OpenedFile & { container: Container } {
  const { file, container } = readStoredFile(request.path, request.options, progress)
  return { ...withSchema(file, request, progress), container }
}

export function withSchema(
  file: ExchangeFile,
  { path, options, rules = [], helpers = 0 }: FileRequest,
  progress?: TaskHost,
): OpenedFile {
  progress?.step('Loading the schema')
  const { status, source } = findSchema(file, { dataPath: path, chosenPath: options.schema })
  if (!source) return { file, status, engine: null }

  const extended = { ...source, rules }
  // They are called first, so that they load the schema while this thread does.
  const others = helpers > 0 && progress && callHelpers({ path, file, source: extended }, helpers, progress)
  const engine = engineFor(extended)
  if (others) engine.validator.shareWith(others, file)
  return { file, status, engine }
}

function callHelpers(
  { path, file, source }: { path: string; file: ExchangeFile; source: SchemaSource },
  count: number,
  host: TaskHost,
): Helpers | null {
  const claims = newClaims()
  const data = { ...file.data, derived: { users: file.users } }
  const collect = host.delegate?.('share', { path, data, source, claims } satisfies ShareRequest, count)
  return collect ? { claims, collect: () => collect() as (Share | null)[] } : null
}

export function engineFor(source: SchemaSource): Engine {
  const files = source.texts.map((text) => text.file)
  const key = [source.name, ...files].join('\n')
  const engine = getOrAdd(engines, key, () => {
    const loaded = loadSchema(source)
    const project = loadProjectRules(loaded.schema, source.rules ?? [])
    const validator = new Validator(loaded.schema, { incremental: false, projectRules: project.rules })
    return { ...loaded, project, validator, files }
  })
  // A map keeps its order, so the first is the one unused for longest.
  engines.delete(key)
  engines.set(key, engine)
  if (engines.size > MAX_KEPT_ENGINES) engines.delete([...engines.keys()][0])
  return engine
}
