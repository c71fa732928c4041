import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { rename } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { SHARE_ENV } from 'node:worker_threads'
import { startWorker } from '@main/workers/memory'
import { Pool } from '@main/workers/pool'
import { appFolder } from '@main/disk/built-files'
import { createApi } from '@main/workspace/requests/api'
import { Workspace } from '@main/workspace/workspace'
import { beforeAll, inject, onTestFinished, vi } from 'vitest'
import { alias } from '../../aliases.config'
import { ifcData } from '../../ifc-data.config'

/** A folder that is removed when the test ends. `put` writes a file in it and gives its path. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'stepbench-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const put = (name, content) => {
    mkdirSync(join(folder, name, '..'), { recursive: true })
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }
  return { folder, put }
}

/** Bundles the worker from the sources, once for a run, and gives the path of the script. */
export function useWorkerScript() {
  const folder = inject('runFolder')
  const script = join(folder, 'worker.js')
  beforeAll(async () => {
    if (existsSync(script)) return
    // Two test files may get here at once. The first to finish is used.
    const outDir = `${folder}-${crypto.randomUUID()}`
    const { build } = await import('vite')
    await build({
      configFile: false,
      plugins: [ifcData],
      logLevel: 'error',
      resolve: { alias },
      ssr: { noExternal: true },
      build: { ssr: join(appFolder, 'src-main/worker.ts'), outDir },
    })
    await rename(outDir, folder).catch(() => rmSync(outDir, { recursive: true }))
  })
  return script
}

const LANES = ['foreground', 'text', 'requests', 'validation', 'audit', 'geometry']

/** The threads follow the environment that each test sets. */
const newPool = (script, threadsPerLane) =>
  new Pool({ start: () => startWorker(script, { env: SHARE_ENV }), threadsPerLane })

let lastingPool

/** One pool for all tests of a process, since starting threads would take most of their time. */
export const sharedPool = (script) => (lastingPool ??= newPool(script, 1))

/** Gives the function that makes a workspace, with real workers, for one test. */
export function useWorkspaces() {
  const script = useWorkerScript()
  return (options?) => testWorkspace(script, options)
}

/** With `threadsPerLane`, it has a pool of its own. */
function testWorkspace(script, { searchPath = '', home = '', threadsPerLane = 0 } = {}) {
  const { folder, put } = scratchFolder()
  vi.stubEnv('STEPBENCH_HOME', home || join(folder, 'home'))
  vi.stubEnv('STEPBENCH_SCHEMA_PATH', searchPath)
  const pool = threadsPerLane ? newPool(script, threadsPerLane) : sharedPool(script)
  const threads = (lanes = LANES) => [lanes].flat().flatMap((lane) => pool.workersOf(lane))
  const killThreads = (lanes?) => Promise.all(threads(lanes).map((worker) => worker.terminate()))
  const workspace = new Workspace({ host: 'browser', pool })
  const api = createApi(workspace)
  const events = []
  workspace.onEvent((event) => events.push(event))
  onTestFinished(async () => {
    await workspace.close()
    if (threadsPerLane) await pool.close()
    vi.unstubAllEnvs()
  })

  const stateOf = (id) => workspace.document(id).state
  const until = async (id, condition) => {
    await vi.waitUntil(() => condition(stateOf(id)), { timeout: 50_000, interval: 5 })
    return stateOf(id)
  }
  const isSettled = ({ status, validation, tasks }) =>
    status === 'failed' || (tasks.length === 0 && !['pending', 'running'].includes(validation))
  const settled = (id) => until(id, isSettled)
  const open = async (path) => settled((await api.openFile({ path })).id)

  /** Replaces the first `old` in the text, as the editor would. */
  const replace = async (documentId, old, text) => {
    const { version, text: whole } = await api.getText({ documentId })
    if (!whole.includes(old)) throw new Error(`The text has no ${old}`)
    const placeOf = (offset) => {
      const lines = whole.slice(0, offset).split(/\r\n?|\n/)
      return [lines.length, lines.at(-1).length + 1]
    }
    const [line, column] = placeOf(whole.indexOf(old))
    const [endLine, endColumn] = placeOf(whole.indexOf(old) + old.length)
    return api.editText({ documentId, version, edits: [{ line, column, endLine, endColumn, text }] })
  }

  /** The size of each group of problems, by title, once checking has finished. */
  const problems = async (documentId) => {
    await settled(documentId)
    const groups = await api.getProblemGroups({ documentId, filter: {} })
    return Object.fromEntries(groups.map(({ title, count }) => [title, count]))
  }

  return { workspace, api, events, threads, killThreads, folder, put, open, until, settled, replace, problems }
}
