import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { startEditor, uriOf } from '../support/language-client'

const SCHEMA = `SCHEMA test;
ENTITY tank;
  tag : STRING;
  depth : REAL;
WHERE
  deep : depth > 0;
END_ENTITY;
ENTITY pipe;
  from_tank, to_tank : tank;
END_ENTITY;
END_SCHEMA;
`
const USER = 'SCHEMA user;\r\nUSE FROM test (tank);\r\nENTITY farm; tanks : SET OF tank; END_ENTITY;\r\nEND_SCHEMA;\r\n'
const DATA = exchangeText("#1=TANK('a',1.);\n/* 😀é */ #2=TANK('b',-2.);\n#3=PIPE(#1,#1);")

const CAPABLE = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
}

const codesIn = (editor, uri) =>
  expect.poll(() => editor.diagnostics(uri)?.map(({ code }) => code), { timeout: 20_000 })

test('a data file is checked, explained, completed, renamed and mended, and nothing is written', async () => {
  const pathOf = scratchFolder({ 'test.exp': SCHEMA, 'a.stp': DATA })
  const editor = await startEditor(CAPABLE)
  const { ask, at } = editor
  const uri = editor.open(uriOf(pathOf('a.stp')), DATA.replaceAll('\n', '\r\n'))

  // Before the schema has been found.
  expect(await ask('definition', uri, at(uri, 'PIPE'))).toEqual([
    { uri: uriOf(pathOf('test.exp')), range: { start: { line: 7, character: 7 }, end: { line: 7, character: 11 } } },
  ])
  await codesIn(editor, uri).toEqual(['tank.deep'])
  expect(editor.textOf(uri, editor.diagnostics(uri)[0].range)).toBe('#2=TANK')
  expect((await ask('hover', uri, at(uri, '(#1', 2))).contents).toMatchObject({
    kind: 'markdown',
    value: expect.stringMatching(/tank/i),
  })
  const references = (includeDeclaration) => ask('references', uri, at(uri, '#1'), { context: { includeDeclaration } })
  expect((await references(true)).map(({ range }) => editor.textOf(uri, range))).toEqual(['#1', '#1', '#1'])
  expect(await references(false)).toHaveLength(2)
  expect(await ask('signatureHelp', uri, at(uri, '-2.'))).toMatchObject({
    activeParameter: 1,
    signatures: [{ parameters: [{ label: 'tag' }, { label: 'depth' }] }],
  })
  const hints = await ask('inlayHint', uri, undefined, { range: { start: at(uri, '#2'), end: at(uri, '#3') } })
  expect(hints).toMatchObject([{ label: 'tag:', position: at(uri, "'b'") }, { label: 'depth:' }])

  // The file on disk is no longer the editor's concern.
  writeFileSync(pathOf('a.stp'), 'other')
  editor.replace(uri, '-2.', '2.')
  editor.replace(uri, '#3=PIPE(', '#3=PIP(')
  const { items } = await ask('completion', uri, at(uri, 'PIP(', 3))
  expect(items.map(({ label }) => label)).toContain('PIPE')
  const fixes = await ask('codeAction', uri, undefined, {
    range: { start: at(uri, 'PIP('), end: at(uri, 'PIP(') },
    context: { diagnostics: [] },
  })
  expect(fixes[0]).toMatchObject({
    kind: 'quickfix',
    edit: { documentChanges: [{ textDocument: { uri, version: 3 } }] },
  })
  editor.apply(uri, fixes[0].edit.documentChanges[0].edits)

  expect(await ask('prepareRename', uri, at(uri, '#1'))).toMatchObject({ placeholder: '#1' })
  await expect(ask('rename', uri, at(uri, '#1'), { newName: '#2' })).rejects.toThrow('#2 is taken')
  editor.apply(uri, (await ask('rename', uri, at(uri, '#1'), { newName: '#70' })).documentChanges[0].edits)
  expect(editor.textOf(uri)).toContain("#70=TANK('a',1.);\r\n/* 😀é */ #2=TANK('b',2.);\r\n#3=PIPE(#70,#70);")
  await codesIn(editor, uri).toEqual([])

  await editor.connection.sendRequest('shutdown')
  await expect(ask('hover', uri, at(uri, '#70'))).rejects.toThrow('shut down')
  await editor.connection.sendNotification('exit')
  expect([await editor.exited, editor.errors()]).toEqual([0, ''])
  expect([existsSync(pathOf('home')), readFileSync(pathOf('a.stp'), 'utf8')]).toEqual([false, 'other'])
})

test('a schema is renamed across files, and its unsaved text is what a data file is checked against', async () => {
  const pathOf = scratchFolder({ 'test.exp': SCHEMA, 'user.exp': USER })
  const editor = await startEditor()
  const { ask, at } = editor
  const schema = editor.open(uriOf(pathOf('test.exp')), SCHEMA)
  const data = editor.open(uriOf(pathOf('unsaved.stp')), DATA)
  await codesIn(editor, data).toEqual(['tank.deep'])
  editor.replace(schema, 'depth > 0;', 'depth > -5;')
  editor.replace(schema, 'ENTITY tank', '\nENTITY tank')
  expect(await ask('definition', data, at(data, 'TANK'))).toMatchObject([
    { uri: schema, range: { start: at(schema, 'tank') } },
  ])
  await codesIn(editor, data).toEqual([])

  expect((await ask('hover', schema, at(schema, ': tank', 3))).contents.kind).toBe('plaintext')
  expect(await ask('documentSymbol', schema)).toContainEqual(
    expect.objectContaining({ name: 'pipe', containerName: 'test' }),
  )
  expect((await ask('foldingRange', schema)).length).toBeGreaterThan(1)
  const { items } = await ask('completion', schema, at(schema, ': tank', 4))
  expect(items.find(({ label }) => label === 'tank').textEdit.range.start).toEqual(at(schema, ': tank', 2))
  expect(items.filter(({ insertTextFormat }) => insertTextFormat)).toEqual([])
  expect(await ask('references', schema, at(schema, 'tank'), { context: { includeDeclaration: false } })).toHaveLength(
    3,
  )

  const { changes } = await ask('rename', schema, at(schema, 'tank'), { newName: 'vessel' })
  const user = uriOf(pathOf('user.exp'))
  expect(Object.keys(changes)).toEqual([schema, user])
  expect(TextDocument.applyEdits(TextDocument.create(user, '', 1, USER), changes[user])).toBe(
    USER.replace(/\btank\b/g, 'vessel'),
  )
  expect(readFileSync(pathOf('user.exp'), 'utf8')).toBe(USER)

  editor.replace(schema, ': tank', ':     tnak')
  await codesIn(editor, schema).toHaveLength(1)
  const [fix] = await ask('codeAction', schema, undefined, {
    range: editor.diagnostics(schema)[0].range,
    context: { diagnostics: [] },
  })
  editor.apply(schema, fix.edit.changes[schema])
  editor.apply(schema, await ask('formatting', schema, undefined, { options: { tabSize: 2, insertSpaces: true } }))
  expect(editor.textOf(schema)).toContain('to_tank : tank;')

  // The schema on disk counts again.
  await editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri: schema } })
  await codesIn(editor, data).toEqual(['tank.deep'])
  expect(editor.published.get(schema).diagnostics).toEqual([])
  editor.child.stdin.end()
  expect([await editor.exited, editor.errors()]).toEqual([1, ''])
})

test('untitled, empty and oddly ended texts, too many findings, and requests that are overtaken', async () => {
  scratchFolder()
  const editor = await startEditor(CAPABLE)
  const { ask, at } = editor
  const uri = editor.open('untitled:Untitled-1', '')
  await codesIn(editor, uri).toEqual([])
  editor.change(uri, [{ text: 'hello' }])
  await codesIn(editor, uri).toEqual(['not-read'])
  editor.change(uri, [{ text: '\uFEFFSCHEMA s; ENTITY a; b : c; END_ENTITY;\rENTITY d;\rEND_ENTITY;\nEND_SCHEMA;' }])
  await codesIn(editor, uri).toHaveLength(1)
  expect(editor.textOf(uri, editor.diagnostics(uri)[0].range)).toBe('c')
  // This joins a CR and an LF into one line end.
  editor.replace(uri, 'END_ENTITY;\n', '\nEND_ENTITY; ENTITY c; END_ENTITY;')
  expect(await ask('definition', uri, at(uri, 'c;'))).toMatchObject([{ uri, range: { start: at(uri, 'ENTITY c', 7) } }])

  const dangling = Array.from({ length: 1200 }, (_, index) => `#${index + 1}=THING(#${index + 5000});`).join('\n')
  const data = editor.open('untitled:Untitled-2', exchangeText(dangling, { schema: 'UNKNOWN' }))
  const source = new CancellationTokenSource()
  const cancelled = editor.connection.sendRequest(
    'textDocument/hover',
    { textDocument: { uri: data }, position: at(data, '#1') },
    source.token,
  )
  source.cancel()
  const overtaken = ask('rename', data, at(data, '#1'), { newName: '#9000' })
  editor.replace(data, '#1=', '\n#1=')
  await expect(cancelled).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled })
  await expect(overtaken).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified })
  await codesIn(editor, data).toEqual(expect.arrayContaining(['schema-missing', 'findings-left-out']))
  expect(editor.diagnostics(data).length).toBeLessThan(1010)
  expect(editor.errors()).toBe('')
})
