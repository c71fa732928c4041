import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { exchangeText } from '../../../support/exchange'
import { useWorkspaces } from '../../../support/workspace'

const start = useWorkspaces()

const SCHEMA = `SCHEMA test;
ENTITY pipe;
  bore : REAL;
WHERE
  wide : bore > 10;
END_ENTITY;
END_SCHEMA;`
const DATA = exchangeText('#1=PIPE(5.);\n#2=PIPE(8.);\n#3=PIPE(50.);')

describe('a data file', () => {
  test('is checked against the schema beside it, and again after an edit', async () => {
    const { api, put, open, replace, problems } = start()
    const path = put('test.exp', SCHEMA)
    const { id, ...state } = await open(put('a.stp', DATA))
    expect(state).toMatchObject({ validation: 'complete', problemCounts: { error: 2 }, schema: { chosen: { path } } })
    expect((await api.inspect({ documentId: id, instance: 1 })).attributes[0].name).toBe('bore')
    await replace(id, '#1=PIPE(5.)', '\n#1=PIPE(15.)')
    expect(await problems(id)).toEqual({ 'pipe.wide': 1 })
    expect(await api.getMarkers({ documentId: id, fromLine: 1, toLine: 99 })).toMatchObject([{ instance: 2, line: 10 }])
  })

  test('is never called valid without its schema, and is checked once that is added', async () => {
    const { api, put, open, problems } = start()
    const { id, validation } = await open(put('a.stp', DATA))
    expect([validation, await problems(id)]).toEqual(['no-schema', { 'Schema missing': 1 }])
    await api.addSchema({ path: put('elsewhere/test.exp', SCHEMA) })
    expect(await problems(id)).toEqual({ 'pipe.wide': 2 })
  })

  test('is not blamed for what a schema that is cut off has lost', async () => {
    const { put, open, problems } = start()
    put('test.exp', SCHEMA.slice(0, SCHEMA.indexOf('ENTITY')))
    const { id, validation } = await open(put('a.stp', DATA))
    expect([validation, await problems(id)]).toEqual(['no-schema', { 'Schema incomplete': 1 }])
  })

  test('follows its FILE_SCHEMA when that is edited', async () => {
    const { put, open, replace, problems } = start()
    put('test.exp', SCHEMA)
    put('other.exp', SCHEMA.replace('test', 'other').replace('10', '6'))
    const { id } = await open(put('a.stp', DATA))
    await replace(id, "'TEST'", "'OTHER'")
    expect(await problems(id)).toEqual({ 'pipe.wide': 1 })
  })

  test('takes the schema that the user chooses, and says so when that is none', async () => {
    const { api, put, open, problems, events, folder } = start()
    await api.getWorkspace({})
    put('test.exp', SCHEMA)
    const { id } = await open(put('a.stp', DATA))
    await api.chooseSchema({ documentId: id, path: put('elsewhere/lax.exp', SCHEMA.replace('10', '1')) })
    expect(await problems(id)).toEqual({})
    await api.chooseSchema({ documentId: id, path: join(folder, 'no.exp') })
    expect(await problems(id)).toEqual({ 'pipe.wide': 2 })
    expect(events.filter(({ type }) => type === 'notice')).toMatchObject([
      { message: expect.stringContaining('no such file') },
    ])
  })

  test('says that checking was cancelled, until it is run again', async () => {
    const { api, put, open, replace, settled, problems } = start()
    put('test.exp', SCHEMA)
    const { id } = await open(put('a.stp', DATA))
    await replace(id, '50.', '1.')
    await api.cancel({ documentId: id })
    expect((await settled(id)).validation).toBe('cancelled')
    await api.revalidate({ documentId: id })
    expect(await problems(id)).toEqual({ 'pipe.wide': 3 })
  })

  test('is checked to the end though its worker dies on the way', async () => {
    const { api, put, until, killThreads, problems } = start()
    put('test.exp', SCHEMA)
    const { id } = await api.openFile({ path: put('a.stp', DATA) })
    await until(id, ({ validation }) => validation !== 'pending')
    await killThreads('validation')
    expect(await problems(id)).toEqual({ 'pipe.wide': 2 })
  })
})

describe('an EXPRESS document', () => {
  test('has an outline, and findings that follow typing', async () => {
    const { api, put, open, replace, settled } = start()
    const { id, ...state } = await open(put('test.exp', SCHEMA))
    expect(state).toMatchObject({ language: 'express', validation: 'complete', problemCounts: { error: 0 } })
    expect(await api.getOutline({ documentId: id })).toMatchObject([{ name: 'test' }, { name: 'pipe' }])
    await replace(id, 'bore >', 'boer >')
    await settled(id)
    const markers = await api.getMarkers({ documentId: id, fromLine: 1, toLine: 9 })
    expect(markers).toMatchObject([{ line: 5, message: expect.stringContaining('Did you mean bore?') }])
  })

  test('stands in for its file while it is open, and leaves unrelated files alone', async () => {
    const { api, put, open, replace, problems, settled } = start()
    put('other.exp', SCHEMA.replace('test', 'other'))
    const unrelated = await open(put('b.stp', DATA.replace('TEST', 'OTHER')))
    const schema = await open(put('test.exp', SCHEMA))
    const data = await open(put('a.stp', DATA))
    await replace(schema.id, '10', '6')
    expect(await problems(data.id)).toEqual({ 'pipe.wide': 1 })
    await api.closeDocument({ documentId: schema.id })
    expect(await problems(data.id)).toEqual({ 'pipe.wide': 2 })
    expect((await settled(unrelated.id)).revisions).toEqual(unrelated.revisions)
  })

  test('is checked again when a schema that it uses is edited', async () => {
    const { put, open, replace, settled } = start()
    const used = await open(put('test.exp', SCHEMA))
    const user = await open(put('top.exp', 'SCHEMA top; USE FROM test (pipe); END_SCHEMA;'))
    expect(user.problemCounts.error).toBe(0)
    await replace(used.id, 'pipe', 'tube')
    expect((await settled(user.id)).problemCounts.error).toBe(1)
  })
})
