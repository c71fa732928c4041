import { UserError } from '@shared/common/user-error'
import type { Api } from '@shared/protocol/api'
import type { TextPlace } from '@shared/protocol/assist'
import type { TextEdit } from '@shared/protocol/requests'
import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import type { CancellationToken, ClientCapabilities, Connection, Location, WorkspaceEdit } from 'vscode-languageserver'
import { URI } from 'vscode-uri'
import { realPath } from '../disk/on-disk'
import { describeFailure } from '../workspace/describe-failure'
import { createApi } from '../workspace/requests/api'
import { EditorWorkspace } from './editor-workspace'
import { toRange, type OpenText } from './open-text'

/** What must be known before a request can be answered. */
type Need = 'text' | 'schema' | 'findings'

interface Asked {
  textDocument: { uri: string }
}

/** What all requests share: the open texts, the engine, and what the editor can do. */
export class Server {
  readonly workspace = new EditorWorkspace()
  readonly api: Api = createApi(this.workspace)
  readonly texts = new Map<string, OpenText>()
  client: ClientCapabilities = {}
  phase: 'starting' | 'running' | 'ended' = 'starting'
  /** The data files that have not been checked since a schema was opened, edited or closed. */
  private readonly behindSchema = new Set<OpenText>()
  private readonly listeners = new Set<() => void>()

  constructor(readonly connection: Connection) {
    this.workspace.onEvent(() => this.announce())
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** A text or a document's state has changed. */
  announce(): void {
    const all = [...this.texts.values()]
    const isSchemaBusy = all.some(
      (text) => !text.isData && (!text.isSynced || text.document.reading.status === 'reading' || isChecking(text)),
    )
    for (const text of all) {
      if (isSchemaBusy) this.behindSchema.add(text)
      else if (!isChecking(text)) this.behindSchema.delete(text)
    }
    for (const listener of [...this.listeners]) listener()
  }

  /** Whether its findings are all there, and are those of the text as it is. */
  isChecked(text: OpenText): boolean {
    const { reading, auditing } = text.document
    if (!text.isSynced || reading.status === 'reading') return false
    return text.refusal !== null || (text.isData ? auditing.summary !== null : !isChecking(text))
  }

  /** Null for a text that is not open or cannot be read. `signal` is aborted when the editor cancels. */
  async answer<Result>(
    { textDocument: { uri } }: Asked,
    token: CancellationToken,
    need: Need,
    question: (text: OpenText, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result | null> {
    if (this.phase === 'starting')
      throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialised.')
    if (this.phase === 'ended') throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.')
    const text = this.texts.get(uri)
    if (!text) return null
    const { edition } = text
    const controller = new AbortController()
    const cancelled = new Promise<never>((_, reject) => {
      const cancel = (): void => {
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.'))
        controller.abort()
      }
      if (token.isCancellationRequested) cancel()
      else token.onCancellationRequested(cancel)
    })
    const isGone = (): boolean => text.edition !== edition || this.texts.get(uri) !== text
    const work = async (): Promise<Result | null> => {
      while (!this.has(text, need) && !isGone() && !controller.signal.aborted) await this.nextChange()
      if (isGone()) throw modified()
      return text.inTurn(async () =>
        text.refusal === null && !controller.signal.aborted ? question(text, controller.signal) : null,
      )
    }
    try {
      return await Promise.race([cancelled, work()])
    } catch (error) {
      if (error instanceof ResponseError) throw error
      if (isGone()) throw modified()
      throw new ResponseError(
        error instanceof UserError ? LSPErrorCodes.RequestFailed : ErrorCodes.InternalError,
        describeFailure(error),
      )
    }
  }

  /** Rejects if any text changes while the edits are planned, since they would then land in the wrong places. */
  async unlessEdited<Result>(plan: () => Promise<Result>): Promise<Result> {
    const editions = [...this.texts.values()].map((text) => ({ text, edition: text.edition }))
    if (editions.some(({ text }) => !text.isSynced)) throw modified()
    const result = await plan()
    if (editions.some(({ text, edition }) => text.edition !== edition)) throw modified()
    return result
  }

  locationOf(from: OpenText, { path, range }: TextPlace): Location {
    const text = path === null ? from : this.textAt(path)
    return text
      ? { uri: text.uri, range: text.rangeOf(range) }
      : { uri: URI.file(path ?? '').toString(), range: toRange(range) }
  }

  /** The edits of each file are for the text as it is, and none overlaps another. */
  workspaceEdit(files: { file: string; edits: TextEdit[] }[]): WorkspaceEdit {
    const documentChanges = files.map(({ file, edits }) => {
      const text = this.textAt(file)
      return {
        textDocument: { uri: text?.uri ?? URI.file(file).toString(), version: text?.version ?? null },
        edits: edits.map((edit) => text?.editOf(edit) ?? { range: toRange(edit), newText: edit.text }),
      }
    })
    if (this.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges }
    return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) }
  }

  private textAt(file: string): OpenText | undefined {
    const all = [...this.texts.values()]
    return all.find((text) => text.file === file) ?? all.find((text) => realPath(text.file) === realPath(file))
  }

  private has(text: OpenText, need: Need): boolean {
    const { reading, engine } = text.document
    if (reading.status === 'reading') return false
    if (need === 'text' || text.refusal !== null) return true
    const othersAreRead = [...this.texts.values()].every(
      (other) => other === text || other.isData || (other.isSynced && other.document.reading.status !== 'reading'),
    )
    if (!othersAreRead) return false
    if (need === 'findings') return this.isChecked(text)
    return !text.isData || (!this.behindSchema.has(text) && (engine.schema !== null || !isChecking(text)))
  }

  private nextChange(): Promise<void> {
    return new Promise((resolve) => {
      const stop = this.onChange(() => {
        stop()
        resolve()
      })
    })
  }
}

export function isChecking({ document: { checking }, refusal }: OpenText): boolean {
  return refusal === null && (checking.validation === 'pending' || checking.validation === 'running')
}

function modified(): ResponseError {
  return new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.')
}
