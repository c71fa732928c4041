import type { ResourceLimits, Worker } from 'node:worker_threads'
import type { CommandTaskName } from '../cli/engine/command-tasks'
import { builtFiles } from '../disk/built-files'
import { startWorker } from './memory'

/** Validation holds few values at a time, so a large young generation only takes memory. */
const LIMITS_FOR_VALIDATION: ResourceLimits = { maxYoungGenerationSizeMb: 48 }

let early: Worker | undefined
let resourceLimits: ResourceLimits | undefined

/** Starts a thread that loads a task's code while the main thread loads its own. The next pool takes it over. */
export function startWorkerEarly(task: CommandTaskName): void {
  const forget = (): void => (early = undefined)
  if (task === 'validate') resourceLimits = LIMITS_FOR_VALIDATION
  early = startWorker(builtFiles.worker, { workerData: task, resourceLimits }).on('error', forget).on('exit', forget)
  early.unref()
}

export function nextWorker(): Worker {
  const worker = early ?? startWorker(builtFiles.worker, { resourceLimits })
  early = undefined
  return worker
}
