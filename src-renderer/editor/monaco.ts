import * as monaco from 'monaco-editor/editor'
import EditorWorker from 'monaco-editor/editor/editor.worker?worker'
import 'monaco-editor/features/register.all'
import type { TextPosition, TextRange } from '@shared/common/finding'

self.MonacoEnvironment = { getWorker: () => new EditorWorker() }

export { monaco }

export type Editor = monaco.editor.IStandaloneCodeEditor
export type TextModel = monaco.editor.ITextModel

/** Marks the cursor moves that follow the selection or the text, so that they are not taken for the user's. */
export const FOLLOWING = 'stepbench.follow'

export function toMonacoPosition({ line, column }: TextPosition): monaco.IPosition {
  return { lineNumber: line, column }
}

export function fromMonacoPosition({ lineNumber, column }: monaco.IPosition): TextPosition {
  return { line: lineNumber, column }
}

export function toMonacoRange({ line, column, endLine, endColumn }: TextRange): monaco.Range {
  return new monaco.Range(line, column, endLine, endColumn)
}

export function fromMonacoRange({ startLineNumber, startColumn, endLineNumber, endColumn }: monaco.IRange): TextRange {
  return { line: startLineNumber, column: startColumn, endLine: endLineNumber, endColumn }
}

/** Without this flag, Monaco does not call a provider on a text of more than 50 MB. */
export function atAnySize(language: string): monaco.languages.LanguageSelector {
  return { language, hasAccessToAllModels: true }
}
