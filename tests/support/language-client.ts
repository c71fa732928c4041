import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { pathToFileURL } from 'node:url'
import { onTestFinished } from 'vitest'
import { createProtocolConnection } from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { builtCli } from './serve'

export const uriOf = (path) => pathToFileURL(path).href

/** Starts `stepbench lsp`, and plays its editor. Call `scratchFolder` first, for a user folder of its own. */
export async function startEditor(capabilities = {}) {
  const child = spawn(process.execPath, [builtCli, 'lsp'])
  const exited = once(child, 'exit').then(([status]) => status)
  onTestFinished(() => void child.kill())
  let errors = ''
  child.stderr.on('data', (text) => (errors += text))
  const connection = createProtocolConnection(child.stdout, child.stdin)
  const texts = new Map<string, TextDocument>()
  const published = new Map()
  connection.onNotification('textDocument/publishDiagnostics', (params) => published.set(params.uri, params))
  connection.onError(([error]) => (errors += error.message))
  connection.listen()
  const initialized = await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities })
  await connection.sendNotification('initialized', {})

  /** Where `part` starts in a text, or so many characters into it. */
  const at = (uri, part, into = 0) => {
    const offset = texts.get(uri).getText().indexOf(part)
    if (offset < 0) throw new Error(`${part} is not in ${uri}`)
    return texts.get(uri).positionAt(offset + into)
  }
  const change = (uri, contentChanges) => {
    const old = texts.get(uri)
    const { version } = old
    texts.set(
      uri,
      TextDocument.create(uri, '', version + 1, TextDocument.update(old, contentChanges, version).getText()),
    )
    void connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: version + 1 },
      contentChanges,
    })
  }
  return {
    ...{ child, connection, exited, initialized, at, change, errors: () => errors },
    open(uri, text) {
      texts.set(uri, TextDocument.create(uri, '', 1, text))
      void connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: '', version: 1, text },
      })
      return uri
    },
    replace: (uri, part, text) =>
      change(uri, [{ range: { start: at(uri, part), end: at(uri, part, part.length) }, text }]),
    textOf: (uri, range = undefined) => texts.get(uri).getText(range),
    /** Undefined until they are those of the latest version. */
    diagnostics: (uri) =>
      published.get(uri)?.version === texts.get(uri).version ? published.get(uri).diagnostics : undefined,
    published,
    ask: (method, uri, position, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
    apply: (uri, edits) => change(uri, [{ text: TextDocument.applyEdits(texts.get(uri), edits) }]),
  }
}
