import type { TextPosition } from '@shared/common/finding'
import type { TextEdit } from '@shared/protocol/requests'
import type { TextWindow, WindowPlace } from '@shared/protocol/text-window'
import { shallowRef } from 'vue'
import type { OpenDocument } from '../../state/open-document'
import { isBefore } from '../../state/rebase-edits'
import type { TextBuffer } from '../../state/text-sync'
import { ModelText } from '../model-text'
import { FOLLOWING, fromMonacoPosition, monaco, toMonacoPosition, type Editor, type TextModel } from '../monaco'

type Extent = Omit<TextWindow, 'text' | 'version' | 'start' | 'place'> & { end: TextPosition }

/** The stretch of a big file that the editor holds. Every place given to it, or by it, is a place in the file. */
export class SlidingWindow extends ModelText implements TextBuffer {
  readonly extent
  private moves = 0

  constructor(
    private readonly editor: Editor,
    model: TextModel,
    doc: OpenDocument,
    first: TextWindow,
  ) {
    super(model, doc)
    doc.frame.start.value = first.start
    this.extent = shallowRef(this.extentOf(first))
    model.onDidChangeContent(() => (this.extent.value = { ...this.extent.value, end: this.end }))
  }

  get start(): TextPosition {
    return this.doc.frame.start.value
  }

  /** A place past the end of the file counts as that end. */
  holds(place: TextPosition): boolean {
    const { end, to } = this.extent.value
    return !isBefore(place, this.start) && (to === 1 || !isBefore(end, place))
  }

  override apply(edits: TextEdit[]): boolean {
    const followed = this.doc.frame.follow(edits, this.end)
    if (!followed) {
      // Until it has been loaded again, what is typed would go to the wrong place.
      this.editor.updateOptions({ readOnly: true })
      return false
    }
    super.apply(followed.inside)
    const linesAfter = this.extent.value.linesAfter + followed.linesGainedAfter
    this.extent.value = { ...this.extent.value, linesAfter, end: this.end }
    return true
  }

  /** Loads the text around what is in view, which stays where it is on the screen, as does the selection. */
  reload(): Promise<void> {
    return this.doc.text.replace(
      () => this.fetch(this.topInView()),
      (window) => this.showInPlace(window),
    )
  }

  /** Puts the cursor at a place, in the middle of the view. */
  async moveTo(place: WindowPlace): Promise<void> {
    const shown = await this.load(place)
    if (shown) this.editor.setPosition(this.inModel(shown), FOLLOWING)
  }

  /** Makes sure that it holds a place. False if a later move has overtaken this one. */
  async bringIn(place: TextPosition): Promise<boolean> {
    if (!this.holds(place)) return (await this.load(place)) !== null
    this.moves++
    return true
  }

  private async load(place: WindowPlace): Promise<TextPosition | null> {
    const move = ++this.moves
    const isWanted = (): boolean => move === this.moves
    let shown: TextPosition | null = null
    await this.doc.text.replace(
      async () => {
        const window = isWanted() ? await this.fetch(place) : null
        return isWanted() ? window : null
      },
      (window) => {
        this.show(window)
        shown = window.place
        this.editor.revealPositionInCenter(this.inModel(shown), monaco.editor.ScrollType.Immediate)
      },
    )
    return shown
  }

  private get end(): TextPosition {
    return this.inFile(this.model.getFullModelRange().getEndPosition())
  }

  private async fetch(place: WindowPlace): Promise<TextWindow | null> {
    const window = await this.doc.api.getTextWindow({ documentId: this.doc.id, place })
    return this.model.isDisposed() ? null : window
  }

  private show(window: TextWindow): void {
    this.doc.frame.start.value = window.start
    this.quietly(() => this.model.setValue(window.text))
    this.extent.value = this.extentOf(window)
    this.editor.updateOptions({ readOnly: false })
  }

  private showInPlace(window: TextWindow): void {
    const { editor } = this
    const topOf = (place: TextPosition): number => {
      const { lineNumber, column } = this.inModel(place)
      return editor.getTopForPosition(lineNumber, column)
    }
    const top = this.topInView()
    const scroll = { top: editor.getScrollTop() - topOf(top), left: editor.getScrollLeft() }
    const selection = editor.getSelection()
    const ends = selection ? [selection.getSelectionStart(), selection.getPosition()].map((at) => this.inFile(at)) : []
    this.show(window)
    const held = ends.filter((place) => this.holds(place))
    const [anchor, cursor] = [held.at(0) ?? top, held.at(-1) ?? top].map((place) => this.inModel(place))
    editor.setSelection(monaco.Selection.fromPositions(anchor, cursor), FOLLOWING)
    editor.setScrollPosition({ scrollTop: topOf(top) + scroll.top, scrollLeft: scroll.left })
  }

  private extentOf({ from, to, linesAfter, cutsLine }: TextWindow): Extent {
    return { from, to, linesAfter, cutsLine, end: this.end }
  }

  private topInView(): TextPosition {
    const visible = this.editor.getVisibleRanges().at(0)
    return visible ? this.inFile(visible.getStartPosition()) : this.start
  }

  private inFile(position: monaco.IPosition): TextPosition {
    return this.doc.frame.inFile(fromMonacoPosition(position))
  }

  private inModel(place: TextPosition): monaco.IPosition {
    return toMonacoPosition(this.doc.frame.inEditor(place))
  }
}

/** The editors that hold only a stretch of their file. */
export const windowOfModel = new WeakMap<TextModel, SlidingWindow>()

/** Whether a place in the file is in the editor's text. */
export function isHeld(model: TextModel, place: TextPosition): boolean {
  return windowOfModel.get(model)?.holds(place) ?? true
}
