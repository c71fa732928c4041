import type { Worker } from 'node:worker_threads'
import type { CommandTaskName } from '../cli/engine/command-tasks'
import { builtFiles } from '../disk/built-files'
import { startWorker } from './memory'

let early: Worker | undefined

/** Starts a thread that loads a task's code while the main thread loads its own. The next pool takes it over. */
export function startWorkerEarly(task: CommandTaskName): void {
  const forget = (): void => (early = undefined)
  early = startWorker(builtFiles.worker, { workerData: task }).on('error', forget).on('exit', forget)
  early.unref()
}

export function nextWorker(): Worker {
  const worker = early ?? startWorker(builtFiles.worker)
  early = undefined
  return worker
}
