import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { TANK_SCHEMA, tankFile } from '../../../e2e/tank-files'
import { BrepDrawing } from '../../../support/brep'
import { exchangeText } from '../../../support/exchange'
import { useWorkspaces } from '../../../support/workspace'

const start = useWorkspaces()

async function openCube() {
  const bench = start()
  const d = new BrepDrawing()
  d.product([d.solid(...d.cube(10))])
  const vertex = d.records.find((record) => record.startsWith(`${d.vertex([0, 0, 0])}=`))
  const state = await bench.open(bench.put('cube.stp', exchangeText(d.records.join('\n'))))
  const moveCorner = (by) =>
    bench.replace(state.id, vertex, `${vertex.replace(/,#\d+/, ',#9000')}#9000=CARTESIAN_POINT('',(${-by},0.,0.));`)
  const audit = async () => (await bench.until(state.id, (now) => now.audit)).audit
  return { ...bench, documentId: state.id, moveCorner, audit }
}

test('the verdict needs no schema, is withdrawn by an edit, and follows the sewing tolerance', async () => {
  const { api, workspace, documentId, moveCorner, audit } = await openCube()
  expect(await audit()).toMatchObject({ verdict: 'sound', conforms: null })
  await moveCorner(0.5)
  expect(workspace.document(documentId).state.audit).toBeNull()
  expect((await audit()).verdict).toBe('faulty')
  await api.updateSettings({ sewingTolerance: 1 })
  expect((await audit()).counts.harmful).toBe(0)
})

test('a cancelled audit says that the shapes were not checked', async () => {
  const { api, documentId, moveCorner, audit } = await openCube()
  await moveCorner(0.5)
  await api.cancel({ documentId })
  expect((await audit()).checks).toContainEqual(
    expect.objectContaining({ name: 'shapes', ran: false, applies: true, reason: 'Checking was cancelled.' }),
  )
})

test('an exported page opens with the verdict, and pictures the fault', async () => {
  const { api, folder, documentId, moveCorner, audit } = await openCube()
  const request = { documentId, path: `${folder}/cube.html`, format: 'html', pictures: [] }
  await moveCorner(0.5)
  await expect(api.exportReport(request)).rejects.toThrow('still being checked')
  await audit()
  await api.exportReport(request)
  expect(readFileSync(request.path, 'utf8')).toMatch(/>Faulty: [^]*marked in red on the model/)
})

test('a rule that the user treats as formal is folded away, until that is taken back', async () => {
  const { api, put, open, settled } = start()
  put('tank_farm.exp', TANK_SCHEMA)
  const { id: documentId } = await open(put('tanks.stp', tankFile(["#1=SITE('Yard');", "#2=TANK('T1',-1.,#1);"])))
  const outcome = async (impact) => {
    await api.setImpact({ rule: 'tank.holds_something', impact })
    const { verdict, conforms } = (await settled(documentId)).audit
    const listed = async (fold) => (await api.getProblemGroups({ documentId, filter: { fold } })).length
    return [verdict, conforms, await listed(true), await listed(false)]
  }
  expect(await outcome('formal')).toEqual(['sound', false, 0, 1])
  expect(await outcome(null)).toEqual(['faulty', false, 1, 1])
})
