import type { Notice } from '@shared/protocol/workspace'
import {
  CodeActionKind,
  createConnection,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node'
import { version } from '../../package.json'
import { publishDiagnostics } from './diagnostics'
import { serveEditing } from './editing'
import { serveNavigation } from './navigation'
import { OpenText } from './open-text'
import { Server } from './server'
import { DATA_TRIGGERS, SCHEMA_TRIGGERS, serveTyping } from './typing'

const MESSAGE_TYPES = { error: MessageType.Error, warning: MessageType.Warning, info: MessageType.Info } as const

/** Serves an editor on standard input and output. The protocol's library ends the process, on `exit` or when the input closes. */
export function runLanguageServer(): Promise<void> {
  const connection = createConnection(process.stdin, process.stdout)
  const server = new Server(connection)
  const { workspace, texts } = server
  const show = ({ severity, message }: Notice): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MESSAGE_TYPES[severity], message })

  connection.onInitialize(({ capabilities }) => {
    server.client = capabilities
    server.phase = 'running'
    return {
      serverInfo: { name: 'stepbench', version },
      capabilities: {
        positionEncoding: 'utf-16',
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        hoverProvider: true,
        definitionProvider: true,
        referencesProvider: true,
        documentHighlightProvider: true,
        documentSymbolProvider: true,
        foldingRangeProvider: true,
        completionProvider: { triggerCharacters: [...new Set([...DATA_TRIGGERS, ...SCHEMA_TRIGGERS])] },
        signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: [')'] },
        inlayHintProvider: true,
        renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
        documentFormattingProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll] },
      },
    }
  })
  connection.onInitialized(() => {
    workspace.takeNotices().forEach(show)
    workspace.onEvent((event) => event.type === 'notice' && show(event))
  })
  connection.onShutdown(async () => {
    server.phase = 'ended'
    texts.clear()
    server.announce()
    await workspace.close()
  })

  const close = (uri: string): void => {
    void texts.get(uri)?.close()
    texts.delete(uri)
  }
  connection.onDidOpenTextDocument(({ textDocument }) => {
    if (server.phase !== 'running') return
    close(textDocument.uri)
    texts.set(textDocument.uri, new OpenText(textDocument, workspace, () => server.announce()))
    server.announce()
  })
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    texts.get(textDocument.uri)?.change(contentChanges, textDocument.version)
    server.announce()
  })
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    close(uri)
    void connection.sendDiagnostics({ uri, diagnostics: [] })
  })

  publishDiagnostics(server)
  serveNavigation(server)
  serveTyping(server)
  serveEditing(server)
  connection.listen()
  return Promise.resolve()
}
