import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { attribute, entity, idsText, specification } from '../../support/ids'
import { IfcFile } from '../../support/ifc'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()
const named = (name) => idsText(specification('Named', entity('IFCVALVE'), attribute('Name', name)))
const resultsOf = ({ requirements }) => requirements.map(({ result, failed }) => `${result} ${failed}`)

function model() {
  const ifc = new IfcFile()
  const ids = ['V-1', 'V-2'].map((name) => Number(ifc.element('IFCVALVE', name).slice(1)))
  return { text: ifc.text(), ids }
}

test('results follow edits of the model and of the IDS file, and a file that goes is reported', async () => {
  const { api, workspace, put, open, settled, replace } = start()
  const { text, ids } = model()
  const { id: documentId } = await open(put('a.ifc', text))
  const path = put('a.ids', named('V-1'))
  await expect(api.attachIds({ documentId, path: put('bad.ids', '<ids') })).rejects.toThrow(/bad.ids:1:5: /)
  await api.attachIds({ documentId, path })
  expect(resultsOf(await settled(documentId))).toEqual(['fail 1'])
  const about = { documentId, rule: 'ids.named' }
  expect(await api.getRequirementColours(about)).toEqual({ pass: [ids[0]], fail: [ids[1]], unchecked: [] })
  expect(await api.getRequirementRows({ ...about, passing: false, offset: 0, limit: 9 })).toMatchObject({
    rows: [{ instance: { id: ids[1] }, faults: "Has Name = 'V-2', which must be 'V-1'." }],
  })

  const setting = (text) => ({
    documentId,
    edit: { kind: 'elements', values: [{ id: ids[1], field: { kind: 'attribute', name: 'Name' }, text }] },
  })
  expect((await api.checkForm(setting('V-1'))).problems).toEqual([])
  expect((await api.checkForm(setting('V-3'))).problems).toMatchObject([
    { message: `#${ids[1]} would fail “Named”: it has Name = 'V-3', which must be 'V-1'.` },
  ])

  await replace(documentId, 'V-2', 'V-1')
  expect(resultsOf(await settled(documentId))).toEqual(['pass 0'])
  put('a.ids', named('Another'))
  await workspace.watcher.look()
  expect(resultsOf(await settled(documentId))).toEqual(['fail 2'])
  rmSync(path)
  await workspace.watcher.look()
  expect((await settled(documentId)).idsFiles).toEqual([
    { path, folder: null, failure: `${path}: There is no such file.` },
  ])
  expect((await api.getProblemGroups({ documentId, filter: {} })).map(({ name }) => name)).toContain('ids-unusable')
})

test('an IDS file that is attached to a folder holds for the IFC files below it, also after a restart', async () => {
  const first = start()
  const [top, below, apart] = ['job/a.ifc', 'job/more/b.ifc', 'c.ifc'].map((name) => first.put(name, model().text))
  const path = first.put('a.ids', named('V-1'))
  const [a, b] = [await first.open(top), await first.open(below)]
  await first.api.attachIds({ documentId: a.id, path, toFolder: true })
  expect(resultsOf(await first.settled(b.id))).toEqual(['fail 1'])
  await first.workspace.close()

  const second = start({ home: join(first.folder, 'home') })
  expect(resultsOf(await second.open(apart))).toEqual([])
  const again = await second.open(below)
  expect(resultsOf(again)).toEqual(['fail 1'])
  await second.api.detachIds({ documentId: again.id, path })
  expect(resultsOf(await second.settled(again.id))).toEqual([])
  expect((await second.open(top)).idsFiles).toEqual([])
})
