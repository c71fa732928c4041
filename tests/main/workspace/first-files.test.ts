import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { openFirstFiles } from '@main/workspace/first-files'
import { createApi } from '@main/workspace/requests/api'
import { Workspace } from '@main/workspace/workspace'
import { expect, onTestFinished, test, vi } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { scratchFolder, sharedPool, useWorkerScript } from '../../support/workspace'

const script = useWorkerScript()

/** Three files and a user folder. Each `run` ends the run before it. */
function machine() {
  const { folder, put } = scratchFolder()
  vi.stubEnv('STEPBENCH_HOME', folder)
  const [a, b, c] = ['a.stp', 'b.stp', 'c.stp'].map((name) => put(name, exchangeText('#1=PIPE();')))
  let workspace
  onTestFinished(async () => {
    await workspace.close()
    vi.unstubAllEnvs()
  })
  async function run(paths = [], sample = false) {
    await workspace?.close()
    workspace = new Workspace({ host: 'browser', pool: sharedPool(script) })
    await openFirstFiles(workspace, { paths, sample })
    const api = createApi(workspace)
    const state = await api.getWorkspace({})
    const front = state.documents.find(({ id }) => id === state.frontId)?.name
    return { ...state, api, workspace, front, tabs: state.documents.map(({ name }) => name) }
  }
  return { run, put, folder, a, b, c }
}

test('the tabs come back in order, with the same one in front and without those that were closed', async () => {
  const { run, a, b, c } = machine()
  const { api, front } = await run([b, a, c])
  expect(front).toBe('b.stp')
  await api.closeDocument({ documentId: 2 })
  await api.bringToFront({ documentId: 3 })
  await api.openBytes({ name: 'dropped.stp', bytes: readFileSync(a) })
  expect(await run()).toMatchObject({ tabs: ['b.stp', 'c.stp'], front: 'c.stp', notices: [] })
})

test('a file that has gone is mentioned once, and stays among the recent files', async () => {
  const { run, a, b } = machine()
  const { workspace } = await run([a, b])
  await vi.waitUntil(() => workspace.state.recentFiles.length === 2, 30_000)
  rmSync(a)
  expect(await run()).toMatchObject({
    tabs: ['b.stp'],
    front: 'b.stp',
    notices: [{ severity: 'info', message: 'a.stp was open last time, but is no longer there.' }],
    recentFiles: expect.arrayContaining([a]),
  })
  expect((await run()).notices).toEqual([])
})

test('named files take the place of the tabs, unless none of them opens', async () => {
  const { run, a, b } = machine()
  await run([a])
  expect((await run([b])).tabs).toEqual(['b.stp'])
  expect(await run([`${a}.misspelt`])).toMatchObject({ tabs: ['b.stp'], notices: [{ severity: 'error' }] })
})

test('the sample is shown only when there is nothing else', async () => {
  const { run, a } = machine()
  expect((await run([], true)).tabs).toEqual(['skid.stp'])
  expect((await run([a], true)).tabs).toEqual(['a.stp'])
  expect((await run([], true)).tabs).toEqual(['a.stp'])
})

test('an impossible part of layout.json costs only itself', async () => {
  const { run, put, a } = machine()
  put('layout.json', JSON.stringify({ version: 1, tabs: [a], panes: { splits: 'wide' }, window: 3 }))
  expect(await run()).toMatchObject({ tabs: ['a.stp'], panes: null, notices: [] })
})

test('a damaged layout.json is reported and replaced, and that of a newer version is left as it is', async () => {
  const { run, put, folder, a } = machine()
  put('layout.json', '{"version": 1, "ta')
  expect((await run([a])).notices).toMatchObject([{ message: expect.stringContaining('could not be read') }])
  const { workspace, ...second } = await run()
  expect(second).toMatchObject({ tabs: ['a.stp'], notices: [] })
  await workspace.close()

  put('layout.json', '{"version": 3}')
  expect((await run([a])).notices).toMatchObject([{ message: expect.stringContaining('from a newer Stepbench') }])
  await run()
  expect(readFileSync(join(folder, 'layout.json'), 'utf8')).toBe('{"version": 3}')
})
