import * as monaco from 'monaco-editor/editor'
import EditorWorker from 'monaco-editor/editor/editor.worker?worker'
import 'monaco-editor/features/register.all'
import type { TextRange } from '@shared/common/finding'

self.MonacoEnvironment = { getWorker: () => new EditorWorker() }

export { monaco }

export type Editor = monaco.editor.IStandaloneCodeEditor
export type TextModel = monaco.editor.ITextModel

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
