import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { corpusPath } from '../support/corpus-files'
import { inputFolder } from './inputs'

const built = (name) => resolve('test-results', 'bench', `${name}.js`)

/** Runs a script in a process of its own, so that nothing is warm and no peer shares its heap. */
function measure(nodeArguments, env = {}) {
  const started = performance.now()
  const { status, signal, output } = spawnSync(
    process.execPath,
    ['--import', pathToFileURL(built('usage')).href, ...nodeArguments],
    {
      env: { ...process.env, STEPBENCH_SCHEMA_PATH: corpusPath('schemas'), STEPBENCH_HOME: inputFolder(), ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: Infinity,
    },
  )
  const seconds = (performance.now() - started) / 1000
  const [, printed, complaint, usage] = output.map((bytes) => bytes?.toString() ?? '')
  if (signal || !usage || !printed)
    throw new Error(`${nodeArguments.join(' ')} ended with ${signal ?? status}.\n${complaint}`)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage)
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakBytes: maxRSS * 1024, printed }
}

/** Runs the built command line, and gives what it used, with its JSON as `result`. */
export const measureCommand = (...words) => measureCommandWith({}, ...words)

/** As `measureCommand`, with flags for Node, more variables in the environment, or the `out` folder of another build. */
export function measureCommandWith({ nodeFlags = [], env = {}, build = 'out' }, ...words) {
  const cli = resolve(build, 'main', 'cli.js')
  const { printed, ...used } = measure([...nodeFlags, cli, ...words, '--format', 'json'], env)
  return { ...used, result: JSON.parse(printed) }
}

/** Runs a script of `jobs/`, whose last line of output is its `result`, as JSON. */
export function measureJob(name, ...words) {
  const { printed, ...used } = measure([built(name), ...words])
  return { ...used, result: JSON.parse(printed.trimEnd().split('\n').at(-1)) }
}

/** The run that took the median time. */
export function medianRun(count, run) {
  return Array.from({ length: count }, run).sort((a, b) => a.seconds - b.seconds)[count >> 1]
}
