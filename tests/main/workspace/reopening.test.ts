import { readFileSync, writeFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { exchangeText } from '../../support/exchange'
import { useWorkspaces } from '../../support/workspace'

const newWorkspace = useWorkspaces()
const dataWith = (name, note = 'old') => exchangeText(`#1=A('${name}','${note}');`)
const schemaWith = (name, note = 'old') => `(* ${name} ${note} *)\nSCHEMA s;\nEND_SCHEMA;\n`

test.each([
  ['a.stp', dataWith],
  ['a.exp', schemaWith],
])('%s is reopened with its edits and undo, and saved in the new encoding', async (name, textWith) => {
  const { api, put, open, replace, settled } = newWorkspace()
  const path = put(name, iconv.encode(textWith('부품'), 'euc-kr'))
  const { id: documentId, encoding } = await open(path)
  expect(encoding).toBe('gbk')
  const { version } = await replace(documentId, 'old', 'new')

  const [, second] = await api.listEncodings({ documentId })
  expect(second).toMatchObject({ name: 'euc-kr', plausible: true, sample: expect.stringContaining('부품') })
  const { edits } = await api.reopenWithEncoding({ documentId, version, encoding: 'euc-kr' })
  expect(edits).toMatchObject([{ text: '부품' }])
  expect(await settled(documentId)).toMatchObject({ encoding: 'euc-kr', unsaved: true, undo: 'Typing' })
  expect((await api.getText({ documentId })).text).toBe(textWith('부품', 'new'))

  await replace(documentId, 'new', '관')
  await api.save({ documentId })
  expect(readFileSync(path)).toEqual(iconv.encode(textWith('부품', '관'), 'euc-kr'))

  writeFileSync(path, iconv.encode(textWith('부품'), 'euc-kr'))
  await api.reload({ documentId })
  expect((await api.getText({ documentId })).text).toBe(textWith('부품'))
})

test('an edit after bytes that the chosen encoding cannot read keeps them', async () => {
  const { api, put, open, replace } = newWorkspace()
  const bytesWith = (note) => Buffer.from(dataWith('\xe4\xb8 \xf0\x9f\x94', note), 'latin1')
  const path = put('a.stp', bytesWith('old'))
  const { id: documentId, version } = await open(path)
  await api.reopenWithEncoding({ documentId, version, encoding: 'utf-8' })
  await replace(documentId, 'old', 'new')
  await api.save({ documentId })
  expect(readFileSync(path)).toEqual(bytesWith('new'))
})

test('a schema says that its encoding is a guess until one is chosen', async () => {
  const { api, put, open, settled } = newWorkspace()
  const { id: documentId, version } = await open(put('a.exp', iconv.encode(schemaWith('Труба'), 'windows-1251')))
  const codes = async () => (await api.getMarkers({ documentId, fromLine: 1, toLine: 1 })).map(({ code }) => code)
  expect(await codes()).toEqual(['guessed-encoding'])
  await api.reopenWithEncoding({ documentId, version, encoding: 'windows-1251' })
  await settled(documentId)
  expect(await codes()).toEqual([])
})

test('UTF-16 has one reading', async () => {
  const { api, put, open } = newWorkspace()
  const { id: documentId, version } = await open(put('a.stp', Buffer.from(dataWith('Größe'), 'utf16le')))
  expect(await api.listEncodings({ documentId })).toEqual([])
  await expect(api.reopenWithEncoding({ documentId, version, encoding: 'gbk' })).rejects.toThrow('one way only')
})
