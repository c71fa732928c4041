import { updatedScene } from '@shared/protocol/scene-update'
import { expect, test } from 'vitest'
import { exchangeText } from '../../../support/exchange'
import { Drawing, idOf } from '../../../support/geometry'
import { useWorkspaces } from '../../../support/workspace'

const start = useWorkspaces()

test('the scene follows an edit, and is still searched after its worker has died', async () => {
  const { api, put, open, replace, until, killThreads } = start()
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
  await killThreads('geometry')
  expect(await api.findInScene({ documentId, instance: 2 })).toEqual({ occurrences: [0] })
})

test('a window is sent only the shapes that an edit or the tolerance has changed', async () => {
  const { api, put, open, replace, until, killThreads } = start()
  const d = new Drawing()
  d.shape([d.block(), d.raw(`SPHERE('',7.,${d.point([0, 0, 0])})`)])
  const { id: documentId } = await open(put('a.stp', exchangeText(d.records.join('\n'))))
  let [held, scene, revision] = [null, null, 0]
  const shapesSent = async () => {
    revision = (await until(documentId, (state) => state.revisions.scene > revision && !state.tasks.length)).revisions
      .scene
    const { edition, update } = await api.getSceneUpdate({ documentId, held })
    ;[held, scene] = [edition, updatedScene(scene, update)]
    expect(scene).toEqual(await api.getScene({ documentId }))
    return update.shapes.map((shape) => typeof shape !== 'number')
  }
  expect(await shapesSent()).toEqual([true, true])
  await replace(documentId, "'',7.", "'',8.")
  expect(await shapesSent()).toEqual([false, true])
  await killThreads('geometry')
  await replace(documentId, "'',8.", "'',9.")
  expect(await shapesSent()).toEqual([false, true])
  const before = scene.shapes[1].triangles.length
  await api.updateSettings({ tolerance: { degrees: 45, chord: 5 } })
  await shapesSent()
  expect(scene.shapes[1].triangles.length).toBeLessThan(before / 4)
})

test('findings colour their shape until they are muted, and the view can ask about an instance', async () => {
  const { api, put, open } = start()
  const d = new Drawing()
  const ball = d.raw(`SPHERE('',7.,${d.point([0, 0, 0])},#999)`)
  d.shape([d.block(), ball])
  const { id: documentId } = await open(put('a.stp', exchangeText(d.records.join('\n'))))
  expect((await api.getSceneViolations({ documentId })).occurrences).toEqual([{ occurrence: 1, severity: 'error' }])
  for (const { name } of await api.getMutableRules({ documentId })) await api.setMuted({ rule: name, muted: true })
  expect((await api.getSceneViolations({ documentId })).occurrences).toEqual([])
  expect((await api.getInstanceScene({ documentId, instance: idOf(ball) })).shapes).toHaveLength(1)
  const figures = await api.getPartFigures({ documentId, occurrence: 1, part: 'face', index: 0 })
  expect(figures).toMatchObject({ kind: 'sphere', radius: expect.closeTo(7, 4) })
})

test('the samples open and are checked, and cannot be saved over', async () => {
  const { api, open } = start()
  const { samples } = await api.getWorkspace({})
  const states = await Promise.all(samples.map(({ path }) => open(path)))
  expect(states.map(({ needsSaveAs }) => needsSaveAs)).not.toContain(false)
  // The idler is of AP214, which is not shipped.
  expect(states.map(({ validation }) => validation)).toEqual(['complete', 'no-schema', 'complete', 'complete'])
  expect((await api.getScene({ documentId: states[0].id })).occurrences).not.toHaveLength(0)
  await expect(api.save({ documentId: states[0].id })).rejects.toThrow('Use Save As')
})
