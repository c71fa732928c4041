import { getOrAdd } from '@shared/common/get-or-add'
import { loadProjectRules, type ProjectRules } from '@shared/express/project-rules'
import type { SchemaText } from '@shared/express/schema-set'
import type { Container } from '@shared/part21/archives/container'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { SchemaStatus } from '@shared/protocol/schemas'
import { Validator } from '@shared/rules/validator'
import { findSchema } from '../../schemas/lookup'
import { loadSchema, type LoadedSchema } from '../../schemas/source'
import { readStoredFile } from './data-file'
import type { AllOption, DataOptions } from '../options'
import type { ProgressSteps } from '../output/progress'

export interface FileRequest {
  path: string
  options: DataOptions & AllOption
  /** The same for every request to one thread. */
  rules?: SchemaText[]
}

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

export function openWithSchema(request: FileRequest, progress?: ProgressSteps): OpenedFile & { container: Container } {
  const { file, container } = readStoredFile(request.path, request.options, progress)
  return { ...withSchema(file, request, progress), container }
}

export function withSchema(
  file: ExchangeFile,
  { path, options, rules = [] }: FileRequest,
  progress?: ProgressSteps,
): OpenedFile {
  progress?.step('Loading the schema')
  const { status, source } = findSchema(file, { dataPath: path, chosenPath: options.schema })
  if (!source) return { file, status, engine: null }

  const files = source.texts.map((text) => text.file)
  const key = [source.name, ...files].join('\n')
  const engine = getOrAdd(engines, key, () => {
    const loaded = loadSchema(source)
    const project = loadProjectRules(loaded.schema, rules)
    const validator = new Validator(loaded.schema, { incremental: false, projectRules: project.rules })
    return { ...loaded, project, validator, files }
  })
  // A map keeps its order, so the first is the one unused for longest.
  engines.delete(key)
  engines.set(key, engine)
  if (engines.size > MAX_KEPT_ENGINES) engines.delete([...engines.keys()][0])
  return { file, status, engine }
}
