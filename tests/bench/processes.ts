import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { corpusPath } from '../support/corpus-files'
import { inputFolder } from './inputs'

const built = (name) => resolve('test-results', 'bench', `${name}.js`)

/** Runs a program in a process of its own, so that nothing is warm and no peer shares its heap. */
function measureProgram(program, words, env = {}) {
  const started = performance.now()
  const { status, signal, output, error } = spawnSync(program, words, {
    env: { ...process.env, STEPBENCH_SCHEMA_PATH: corpusPath('schemas'), STEPBENCH_HOME: inputFolder(), ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  })
  const seconds = (performance.now() - started) / 1000
  if (error) throw error
  const [, printed, complaint, usage] = output.map((bytes) => bytes?.toString() ?? '')
  if (signal || !usage || !printed) throw new Error(`${words.join(' ')} ended with ${signal ?? status}.\n${complaint}`)
  const { userCPUTime, systemCPUTime, maxRSS, minorPageFault: pageFaults } = JSON.parse(usage)
  const [cpuSeconds, systemSeconds] = [(userCPUTime + systemCPUTime) / 1e6, systemCPUTime / 1e6]
  return { seconds, cpuSeconds, systemSeconds, pageFaults, peakBytes: maxRSS * 1024, printed }
}

const measure = (nodeArguments, env?) =>
  measureProgram(process.execPath, ['--import', pathToFileURL(built('usage')).href, ...nodeArguments], env)

const withResult = ({ printed, ...used }: ReturnType<typeof measureProgram>) => ({
  ...used,
  result: JSON.parse(printed.trimEnd().split('\n').at(-1)),
})

/** Runs the built command line, and gives what it used, with its JSON as `result`. */
export const measureCommand = (...words) => measureCommandWith({}, ...words)

/** As `measureCommand`, with flags for Node, more variables in the environment, or the `out` folder of another build. */
export function measureCommandWith({ nodeFlags = [], env = {}, build = 'out' }, ...words) {
  const cli = resolve(build, 'main', 'cli.js')
  const { printed, ...used } = measure([...nodeFlags, cli, ...words, '--format', 'json'], env)
  return { ...used, result: JSON.parse(printed) }
}

/** Runs a script of `jobs/`, whose last line of output is its `result`, as JSON. */
export const measureJob = (name, ...words) => withResult(measure([built(name), ...words]))

/** The same for a script of `python/`. */
export const measurePython = (python, name, ...words) =>
  withResult(measureProgram(python, ['-B', resolve('tests', 'bench', 'python', `${name}.py`), ...words]))

/** Node with nothing to do but print. */
export const measureBareNode = () => withResult(measure(['--print', '0']))

/** The run that took the median time. */
export const medianRun = (count, run) => medianRuns(count, run)[0]

/** The same for each of several, which take turns, so that they meet the machine in the same state. */
export function medianRuns(count, ...runs) {
  const rounds = Array.from({ length: count }, () => runs.map((run) => run()))
  return runs.map((_, at) => rounds.map((round) => round[at]).sort((a, b) => a.seconds - b.seconds)[count >> 1])
}
