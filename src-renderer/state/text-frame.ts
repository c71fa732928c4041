import type { TextPosition, TextRange } from '@shared/common/finding'
import type { TextEdit } from '@shared/protocol/requests'
import { shallowRef } from 'vue'
import { endOf, isBefore, positionAfter } from './rebase-edits'

function mapped<Range extends TextRange>(range: Range, move: (position: TextPosition) => TextPosition): Range {
  const end = move(endOf(range))
  return { ...range, ...move(range), endLine: end.line, endColumn: end.column }
}

/** Converts between places in the file and in the editor, which holds only a stretch of a big one. */
export class TextFrame {
  /** Where in the file the editor's text starts. */
  readonly start = shallowRef<TextPosition>({ line: 1, column: 1 })

  inFile({ line, column }: TextPosition): TextPosition {
    const start = this.start.value
    return { line: line + start.line - 1, column: line === 1 ? column + start.column - 1 : column }
  }

  /** A place before the editor's text gives its start. */
  inEditor(position: TextPosition): TextPosition {
    const start = this.start.value
    const { line, column } = isBefore(position, start) ? start : position
    return { line: line - start.line + 1, column: line === start.line ? column - start.column + 1 : column }
  }

  rangeInFile<Range extends TextRange>(range: Range): Range {
    return mapped(range, (position) => this.inFile(position))
  }

  rangeInEditor<Range extends TextRange>(range: Range): Range {
    return mapped(range, (position) => this.inEditor(position))
  }

  /**
   * Follows edits of the file, which go from its end back, for an editor whose text ends at `end` in the file. Gives
   * those that the editor must make, and the lines gained after its text. Null when one crosses an end of that text.
   */
  follow(edits: TextEdit[], end: TextPosition): { inside: TextEdit[]; linesGainedAfter: number } | null {
    const held = this.start.value
    const inside: TextEdit[] = []
    let start = held
    let linesGainedAfter = 0
    for (const edit of edits) {
      if (!isBefore(edit, held) && !isBefore(end, endOf(edit))) inside.push(this.rangeInEditor(edit))
      else if (isBefore(endOf(edit), held)) start = positionAfter(start, edit)
      else if (isBefore(end, edit)) linesGainedAfter += positionAfter(endOf(edit), edit).line - edit.endLine
      else return null
    }
    this.start.value = start
    return { inside, linesGainedAfter }
  }
}
