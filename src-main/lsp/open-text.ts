import { basename } from 'node:path'
import type { TextPosition, TextRange } from '@shared/common/finding'
import type { TextEdit } from '@shared/protocol/requests'
import type { Position, Range, TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { URI } from 'vscode-uri'
import { describeFailure } from '../workspace/describe-failure'
import type { Document } from '../workspace/document/document'
import type { EditorWorkspace } from './editor-workspace'

const BYTE_ORDER_MARK = '\uFEFF'
/** An edit beside one of these can join or part a line end, or move the start of the text. */
const IRREGULAR = /\r(?!\n)|\uFEFF/
const END_OF_TEXT = 2 ** 31

export function toRange({ line, column, endLine, endColumn }: TextRange, shift = 0): Range {
  const position = (row: number, place: number): Position => ({
    line: row - 1,
    character: place - 1 + (row === 1 ? shift : 0),
  })
  return { start: position(line, column), end: position(endLine, endColumn) }
}

/**
 * A text that is open in the editor, and the engine's document that follows it. Both count UTF-16 units. The engine's
 * copy has only LF and no byte order mark, so that the two always have the same lines.
 */
export class OpenText {
  readonly uri: string
  document: Document
  /** Counts the changes, since an editor need not change its own number. */
  edition = 0
  private text: TextDocument
  private isIrregular: boolean
  private readonly place: Pick<Document, 'path' | 'name'>
  private queue: Promise<unknown> = Promise.resolve()
  private waiting = 0

  constructor(
    { uri, languageId, version, text }: TextDocumentItem,
    private readonly workspace: EditorWorkspace,
    private readonly onSynced: () => void,
  ) {
    const { scheme, fsPath } = URI.parse(uri)
    this.uri = uri
    this.place = scheme === 'file' ? { path: fsPath, name: basename(fsPath) } : { path: null, name: uri }
    this.text = TextDocument.create(uri, languageId, version, text)
    this.isIrregular = IRREGULAR.test(text)
    this.document = workspace.openText(plain(text), this.place)
  }

  /** What the engine calls it. */
  get file(): string {
    return this.place.path ?? this.place.name
  }

  get version(): number {
    return this.text.version
  }

  get isSynced(): boolean {
    return this.waiting === 0
  }

  get isData(): boolean {
    return !!this.document.engine.content?.data
  }

  get isBlank(): boolean {
    return this.text.getText().trim() === ''
  }

  /** Why the engine has nothing to say of this text. */
  get refusal(): string | null {
    const { reading, file } = this.document
    // The engine has made another text of it.
    if (file.name !== this.place.name) return 'This is a PCF, which the language server does not serve.'
    return reading.failure
  }

  change(changes: TextDocumentContentChangeEvent[], version: number): void {
    const edits: TextEdit[] = []
    let isWhole = false
    for (const change of changes) {
      this.isIrregular ||= IRREGULAR.test(change.text)
      if ('range' in change && !this.isIrregular) {
        edits.push({ ...this.rangeIn(change.range), text: change.text })
        TextDocument.update(this.text, [change], version)
        continue
      }
      // A new one counts its lines afresh.
      const text = TextDocument.update(this.text, [change], version).getText()
      this.text = TextDocument.create(this.uri, this.text.languageId, version, text)
      this.isIrregular = IRREGULAR.test(text)
      isWhole = true
    }
    TextDocument.update(this.text, [], version)
    this.edition++
    this.waiting++
    const text = this.text.getText()
    void this.enqueue(async () => {
      await this.follow(text, isWhole ? null : edits)
      this.waiting--
      this.onSynced()
    })
  }

  /** Starts `work` when the engine has the changes so far, and none that come later. */
  async inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const [started] = await this.enqueue(() => [work()])
    return started
  }

  close(): Promise<void> {
    return this.enqueue(() => this.workspace.closeDocument(this.document))
  }

  /** A place past the end of its line or of the text stands for that end. */
  positionIn(position: Position): TextPosition {
    const { line, character } = this.text.positionAt(this.text.offsetAt(position))
    return { line: line + 1, column: Math.max(1, character + 1 - (line === 0 ? this.shift : 0)) }
  }

  requestAt(position: Position): TextPosition & { documentId: number } {
    return { documentId: this.document.id, ...this.positionIn(position) }
  }

  rangeIn(range: Range): TextRange {
    const [from, to] = [range.start, range.end]
      .map((each) => this.positionIn(each))
      .sort((a, b) => a.line - b.line || a.column - b.column)
    return { ...from, endLine: to.line, endColumn: to.column }
  }

  rangeOf(range: TextRange): Range {
    return toRange(range, this.shift)
  }

  textIn(range: TextRange): string {
    return this.text.getText(this.rangeOf(range))
  }

  /** With the line ends of this text. */
  editOf({ text, ...range }: TextEdit): { range: Range; newText: string } {
    const lineEnd = /\r\n?|\n/.exec(this.text.getText())?.[0] ?? '\n'
    return { range: this.rangeOf(range), newText: text.replace(/\r\n?|\n/g, lineEnd) }
  }

  private get shift(): number {
    return Number(this.isIrregular && this.text.getText().startsWith(BYTE_ORDER_MARK))
  }

  private async follow(text: string, edits: TextEdit[] | null): Promise<void> {
    const { document, workspace } = this
    await document.ready().catch(() => undefined)
    try {
      const whole = { line: 1, column: 1, endLine: END_OF_TEXT, endColumn: 1 }
      const request = { documentId: document.id, version: document.editing.version }
      if (this.refusal === null) {
        await document.edit({ ...request, edits: edits ?? [{ ...whole, text: plain(text) }] })
        return
      }
    } catch (error) {
      console.error(`${this.uri}: ${describeFailure(error)}`)
    }
    // What was no STEP or EXPRESS, as an empty file is not, may be by now.
    this.document = workspace.openText(plain(text), this.place)
    await workspace.closeDocument(document)
  }

  private enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = result.catch(() => undefined)
    return result
  }
}

function plain(text: string): string {
  return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
}
