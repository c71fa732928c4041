import { rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { exchangeText } from '../../../support/exchange'
import { useWorkspaces } from '../../../support/workspace'

const newWorkspace = useWorkspaces()

const SCHEMA = `SCHEMA test;
  ENTITY site; name : STRING; END_ENTITY;
  ENTITY tank; depth : REAL; stands_on : site; WHERE deep : depth > 0; END_ENTITY;
  FUNCTION spin (n : INTEGER) : INTEGER; REPEAT WHILE TRUE; n := n + 1; END_REPEAT; RETURN (n); END_FUNCTION;
  END_SCHEMA;`
const RULES = `RULE shallow FOR (tank);
WHERE wr1 : SIZEOF(QUERY(t <* tank | t.depth > limit)) = 0;
END_RULE;
FUNCTION limit : REAL; RETURN (5); END_FUNCTION;`

async function tanks() {
  const bench = newWorkspace()
  bench.put('test.exp', SCHEMA)
  const path = bench.put('tanks.stp', exchangeText("#1=SITE('North');\n#2=TANK(7.,#1);\n#3=TANK(-1.,#1);"))
  const { id: documentId } = await bench.open(path)
  const rows = (text, parent = null, offset = 0) =>
    bench.api.getQueryRows({ documentId, text, parent, offset, limit: 2 })
  return { ...bench, path, documentId, rows }
}

describe('queries', () => {
  test('are paged, nested, copied, and follow edits', async () => {
    const { api, documentId, rows, replace } = await tanks()
    const text = 'QUERY(t <* tank | t.depth > 0)'
    expect(await api.runQuery({ documentId, text })).toMatchObject({ summary: 'SET of 1 instance', findings: [] })
    expect((await rows(text)).items).toMatchObject([{ label: '1', instance: { id: 2, type: 'tank' } }])
    await replace(documentId, '-1.', '1.')
    expect((await rows(text)).total).toBe(2)

    const nested = "[[1, 2.0, 'it''s'], [site('South')]]"
    expect(await rows(nested, '0', 1)).toMatchObject({ total: 3, items: [{ text: '2.0' }, { kind: 'string' }] })
    expect((await rows(nested, '1/0')).items).toMatchObject([{ label: 'name', text: "'South'" }])
    expect(await api.getQueryLiteral({ documentId, text: nested })).toBe(nested)
  })

  test('can be cancelled, and hold up neither browsing nor the next', async () => {
    const { api, documentId } = await tanks()
    const endless = api.runQuery({ documentId, text: 'spin(0)' }).catch(({ message }) => message)
    expect(await api.inspect({ documentId, instance: 1 })).toMatchObject({ type: 'site' })
    await api.cancelQuery({ documentId })
    expect(await endless).toBe('It was cancelled.')
    expect((await api.runQuery({ documentId, text: '1 + 1' })).summary).toBe('INTEGER')
  })

  test('are completed by what stands before the cursor', async () => {
    const { api, documentId } = await tanks()
    const names = async (text) => (await api.completeQuery({ documentId, text })).map(({ name }) => name)
    expect(await names('QUERY(t <* tank | t.')).toEqual(['depth', 'stands_on'])
    expect(await names('QUERY(u <* QUERY(t <* tank | TRUE) | u.stands_on.')).toEqual(['name'])
    expect(await names('#1.')).toEqual(['name'])
    expect(await names('#1\\')).toEqual(['site', 'tank'])
    expect(await names('QUERY(t <* tank | ')).toEqual(expect.arrayContaining(['t', 'spin', 'SIZEOF', 'site']))
    for (const text of ["#1.name = 'N", '2.', '#']) expect(await names(text)).toEqual([])
  })

  test('have examples that run', async () => {
    const { api, documentId } = await tanks()
    const examples = await api.getQueryExamples({ documentId })
    expect(examples.map(({ text }) => text)).toContain("QUERY(x <* site | x.name LIKE 'Nor*')")
    for (const { text } of examples) expect((await api.runQuery({ documentId, text })).findings).toEqual([])
  })
})

describe('project rules', () => {
  test('are checked, follow their editor, and give it the names of the schema while attached', async () => {
    const { api, documentId, put, open, replace, problems, until, rows } = await tanks()
    const path = put('rules.exp', RULES)
    await api.addRuleFile({ documentId, path })
    expect(await problems(documentId)).toEqual({ 'tank.deep': 1, 'shallow.wr1': 1 })
    expect((await rows('limit')).items[0].text).toBe('5.0')

    const editor = await open(path)
    expect(await problems(editor.id)).toEqual({})
    await replace(editor.id, '(5)', '(9)')
    expect(await problems(documentId)).toEqual({ 'tank.deep': 1 })

    await replace(editor.id, '> limit', '> limt')
    const { ruleFiles } = await until(documentId, (state) => state.ruleFiles[0].errors > 0)
    expect(ruleFiles).toMatchObject([{ path, rules: 1, errors: 1, firstError: { line: 2, column: 48 } }])
    expect(await problems(editor.id)).toEqual({ 'Unknown name': 1 })
    await problems(documentId)
    const messages = (await api.getMarkers({ documentId, fromLine: 1, toLine: 99 })).map(({ message }) => message)
    expect(messages).toContainEqual(expect.stringMatching(/^rules\.exp:2:48: limt .* Did you mean limit\?$/))

    await api.removeRuleFile({ documentId, path })
    expect(await problems(documentId)).toEqual({ 'tank.deep': 1 })
    expect(await problems(editor.id)).toEqual({ 'Rules not attached': 1 })
  })

  test('that cannot be read are refused, or reported if they go later', async () => {
    const { api, documentId, put, settled, path: data } = await tanks()
    await expect(api.addRuleFile({ documentId, path: data })).rejects.toThrow('This is a data file')
    const path = put('rules.exp', `SCHEMA ours; USE FROM test; ${RULES} END_SCHEMA;`)
    await api.addRuleFile({ documentId, path })
    expect((await settled(documentId)).ruleFiles).toMatchObject([{ rules: 1, errors: 0 }])
    rmSync(path)
    await api.revalidate({ documentId })
    expect((await settled(documentId)).ruleFiles).toMatchObject([{ rules: 0, errors: 1 }])
  })
})

test('a muted rule leaves the list, the markers and the counts, and is counted', async () => {
  const { api, documentId, problems, settled } = await tanks()
  const mutable = await api.getMutableRules({ documentId })
  expect(mutable.map(({ name }) => name)).toEqual(['tank.deep', 'tank', 'rule-violated'])
  await api.setMuted({ rule: 'TANK', muted: true })
  expect(await problems(documentId)).toEqual({})
  expect(await api.getMarkers({ documentId, fromLine: 1, toLine: 99 })).toEqual([])
  const muted = { count: 1, errors: 1, rules: [{ name: 'tank', count: 1 }] }
  expect(await settled(documentId)).toMatchObject({ problemCounts: { error: 0 }, muted })
  await api.setMuted({ rule: 'tank', muted: false })
  expect(await problems(documentId)).toEqual({ 'tank.deep': 1 })
})
