import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { useWorkspaces } from '../../../support/workspace'

const start = useWorkspaces()
const PARTS = '\ufeffSCHEMA parts; (* Süd *)\r\nENTITY pump;\r\nEND_ENTITY;\r\nEND_SCHEMA;\r\n'
const PLANT = 'SCHEMA plant;\nUSE FROM parts;\nENTITY skid; driver : pump; END_ENTITY;\nEND_SCHEMA;\n'

test('rename opens the files that use the schema, and saves none', async () => {
  const { api, put, open, workspace, problems } = start()
  const plant = put('plant.exp', PLANT)
  const { id, path } = await open(put('parts.exp', PARTS))
  const { outcome } = await api.renameInSchema({ documentId: id, version: 0, line: 2, column: 9, name: 'fan' })
  expect(outcome).toEqual({ places: 2, files: ['parts.exp', 'plant.exp'], unsure: [] })
  const other = workspace.state.documents[1]
  expect([other.unsaved, readFileSync(plant, 'utf8')]).toEqual([true, PLANT])
  expect((await api.getText({ documentId: other.id })).text).toBe(PLANT.replace('pump', 'fan'))
  await expect.poll(() => problems(other.id)).toEqual({})
  await api.save({ documentId: id })
  expect(readFileSync(path, 'utf8')).toBe(PARTS.replace('pump', 'fan'))
})

test('rename refuses to change a schema of the library', async () => {
  const { api, put, open, workspace } = start()
  await api.addSchema({ path: put('elsewhere/parts.exp', PARTS) })
  const { id } = await open(put('plant.exp', PLANT))
  const renaming = api.renameInSchema({ documentId: id, version: 0, line: 3, column: 24, name: 'fan' })
  await expect(renaming).rejects.toThrow(/schema library/)
  expect(workspace.state.documents.map(({ unsaved }) => unsaved)).toEqual([false])
})

test('an edit of a schema checks again the open schemas that use it', async () => {
  const { put, open, replace, problems } = start()
  const parts = await open(put('parts.exp', PARTS))
  const plant = await open(put('plant.exp', PLANT))
  await replace(parts.id, 'pump', 'fan')
  await expect.poll(() => problems(plant.id)).toEqual({ 'Unknown name': 1 })
})

test('a fix takes a name from a file beside it, is tried first, and keeps the line ends', async () => {
  const { api, put, open, problems } = start()
  put('parts.exp', PARTS)
  const { id: documentId } = await open(
    put('plant.exp', PLANT.replace('USE FROM parts;\n', '').replaceAll('\n', '\r\n')),
  )
  const finding = { code: 'unknown-name', line: 2, column: 23 }
  const fix = { finding, fix: (await api.offerFixes({ documentId, finding })).fixes[0].key }
  expect(await api.tryFix({ documentId, fix })).toMatchObject({
    hunks: [{ line: 2, removed: [], added: ['USE FROM parts (pump);'] }],
    clears: [{ title: 'Unknown name', count: 1 }],
    adds: [],
  })
  await api.applyFix({ documentId, version: 0, fix })
  expect((await api.getText({ documentId })).text).toContain('plant;\r\nUSE FROM parts (pump);\r\nENTITY')
  expect(await problems(documentId)).toEqual({})
})
