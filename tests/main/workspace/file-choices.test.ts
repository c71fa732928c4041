import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { restoreUnsaved } from '@main/workspace/restore'
import { expect, test } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()
const TEXT = exchangeText("#1=PIPE('one');")
const SCHEMA = 'SCHEMA test; ENTITY pipe; tag : STRING; END_ENTITY; END_SCHEMA;'
const RULES = 'RULE two_pipes FOR (pipe); WHERE wr1 : SIZEOF(pipe) = 2; END_RULE;'

test('a chosen schema, rules file and unit come back at the next start, also after Save as', async () => {
  const first = start()
  const [schema, rules] = [first.put('far/own.exp', SCHEMA), first.put('far/rules.exp', RULES)]
  const { id: documentId, path } = await first.open(first.put('a.stp', TEXT))
  await first.api.chooseSchema({ documentId, path: schema })
  await first.api.addRuleFile({ documentId, path: rules })
  await first.api.chooseUnit({ documentId, unit: 'inch' })
  const copy = await first.api.save({ documentId, path: join(first.folder, 'b.stp') })
  await first.workspace.close()
  expect(JSON.parse(readFileSync(join(first.folder, 'home/choices.json'), 'utf8')).version).toBe(1)

  const second = start({ home: join(first.folder, 'home') })
  for (const each of [path, copy.path]) {
    const state = await second.open(each)
    expect(state.schema.chosen).toMatchObject({ path: schema, origin: 'chosen' })
    expect(state.unit).toMatchObject({ used: 'inch', reason: 'chosen' })
    expect(await second.problems(state.id)).toEqual({ 'two_pipes.wr1': 1 })
    await second.api.chooseSchema({ documentId: state.id, path: each === path ? null : schema })
    await second.api.closeDocument({ documentId: state.id })
  }
  expect((await second.open(path)).schema.chosen).toBeNull()
  rmSync(schema)
  expect((await second.open(copy.path)).schema.chosen).toBeNull()
  expect(second.workspace.takeNotices()).toMatchObject([{ message: expect.stringContaining('automatic again') }])
})

test('a file that has never been saved keeps its schema through its journal', async () => {
  const { api, workspace, put, replace, settled, folder } = start()
  const schema = put('far/own.exp', SCHEMA)
  const { id: documentId } = await api.openBytes({ name: 'untitled.stp', bytes: Buffer.from(TEXT) })
  await api.chooseSchema({ documentId, path: schema })
  await replace(documentId, 'one', 'two')
  const recovery = join(folder, 'home/recovery')
  const journal = readFileSync(join(recovery, readdirSync(recovery)[0]))
  await api.closeDocument({ documentId })
  put(`home/recovery/stepbench-${process.pid}-000000000000-1.journal`, journal)
  await restoreUnsaved(workspace)
  expect((await settled(workspace.state.documents[0].id)).schema.chosen).toMatchObject({ path: schema })
})

test('the schemas that are open in tabs are offered for a new file', async () => {
  const { api, put, open, settled } = start()
  const { path } = await open(put('far/own.exp', SCHEMA))
  await settled((await api.openBytes({ name: 'new.exp', bytes: Buffer.from('SCHEMA fresh; END_SCHEMA;') })).id)
  const { available } = await api.listSchemas({ withOpen: true })
  expect(available.slice(0, 2)).toMatchObject([{ name: 'test', path }, { name: 'fresh' }])
})

test('two instances keep each other’s choices', async () => {
  const first = start()
  const home = join(first.folder, 'home')
  const paths = [first.put('a.stp', TEXT), first.put('b.stp', TEXT)]
  for (const [at, { api, open }] of [first, start({ home })].entries())
    await api.chooseUnit({ documentId: (await open(paths[at])).id, unit: 'foot' })
  const third = start({ home })
  for (const path of paths) expect((await third.open(path)).unit.used).toBe('foot')
})

test('densities come back at the next start, and weigh the parts', async () => {
  const first = start()
  const path = first.put('a.stp', exchangeText("#1=CARTESIAN_POINT('',(0.,0.,0.));#2=SPHERE('',100.,#1);"))
  const { id: documentId } = await first.open(path)
  expect(await first.api.getPartsTotals({ documentId })).toMatchObject({ pieces: 1, mass: null })
  await first.api.chooseDensities({ documentId, densities: [{ material: '', density: 1000 }] })
  await first.workspace.close()

  const second = start({ home: join(first.folder, 'home') })
  const { id } = await second.open(path)
  expect((await second.api.getPartsTotals({ documentId: id })).mass).toBeCloseTo(4.19, 1)
})
