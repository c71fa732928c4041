import { expect, test } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()

test('the scene follows an edit, and is still searched after its worker has died', async () => {
  const { api, put, open, replace, until, workers } = start()
  const records = "#1=CARTESIAN_POINT('',(0.,0.,0.));#2=CARTESIAN_POINT('',(10.,0.,0.));#3=POLYLINE('',(#1,#2));"
  const { id: documentId, revisions } = await open(put('a.stp', exchangeText(records)))
  const length = async () => {
    const [{ lines }] = (await api.getScene({ documentId })).shapes
    return lines[3] - lines[0]
  }
  expect(await length()).toBe(10)
  await replace(documentId, '10.', '30.')
  await until(documentId, (state) => state.revisions.scene > revisions.scene)
  expect(await length()).toBe(30)
  await workers.geometry.terminate()
  expect(await api.findInScene({ documentId, instance: 2 })).toEqual({ occurrences: [0] })
})

test('the samples open and are checked, and cannot be saved over', async () => {
  const { api, open } = start()
  const { samples } = await api.getWorkspace({})
  const states = await Promise.all(samples.map(({ path }) => open(path)))
  for (const state of states) expect(state).toMatchObject({ validation: 'complete', needsSaveAs: true })
  expect((await api.getScene({ documentId: states[0].id })).occurrences).not.toHaveLength(0)
  await expect(api.save({ documentId: states[0].id })).rejects.toThrow('Use Save As')
})
