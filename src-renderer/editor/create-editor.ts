import { registerFixActions } from '../fixes/code-actions'
import type { OpenDocument } from '../state/open-document'
import { registerExpress } from './express/register'
import { expressConfiguration, expressGrammar } from './express-language'
import { monaco, type Editor, type TextModel } from './monaco'
import { part21Configuration, part21Grammar } from './part21-language'
import { registerPart21Assistance } from './part21/register'
import { documentOfModel } from './providers'
import { isTooLargeToTokenize, registerViewportColours } from './viewport-colours'
import './widgets.css'

const LANGUAGES = [
  { id: 'part21', configuration: part21Configuration, grammar: part21Grammar },
  { id: 'express', configuration: expressConfiguration, grammar: expressGrammar },
]

for (const { id, configuration, grammar } of LANGUAGES) {
  monaco.languages.register({ id })
  monaco.languages.setLanguageConfiguration(id, configuration)
  monaco.languages.setMonarchTokensProvider(id, grammar)
  registerViewportColours(id)
}
registerExpress()
registerFixActions(LANGUAGES.map(({ id }) => id))
registerPart21Assistance()

export const FONT = { fontFamily: "'JetBrains Mono Variable', ui-monospace, monospace", fontSize: 12.5, lineHeight: 20 }

/** Monaco measures its font once, so the font must be here first. Its fallback will do if it cannot be loaded. */
export const fontLoaded = document.fonts.load(`${FONT.fontSize}px ${FONT.fontFamily}`).catch(() => [])

/** The caller disposes of both. */
export function createEditor(host: HTMLElement, doc: OpenDocument, text: string): { editor: Editor; model: TextModel } {
  const { language, name } = doc.state
  const model = monaco.editor.createModel(text, language)
  model.updateOptions({ trimAutoWhitespace: false })
  documentOfModel.set(model, doc)
  const isSchema = language === 'express'
  const editor = monaco.editor.create(host, {
    ...FONT,
    model,
    ariaLabel: `Text of ${name}`,
    automaticLayout: true,
    fixedOverflowWidgets: true,
    'semanticHighlighting.enabled': isTooLargeToTokenize(model),
    wrappingIndent: 'indent',
    minimap: { enabled: false },
    stickyScroll: { enabled: false },
    padding: { top: 6 },
    scrollBeyondLastLine: false,
    scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    renderLineHighlightOnlyWhenFocus: true,
    lineNumbersMinChars: Math.max(4, String(model.getLineCount()).length + 1),
    lineDecorationsWidth: isSchema ? 4 : 14,
    folding: isSchema,
    guides: { indentation: isSchema },
    quickSuggestions: { other: 'on', comments: 'off', strings: 'off' },
    wordBasedSuggestions: 'off',
    occurrencesHighlight: isSchema ? 'singleFile' : 'off',
    colorDecorators: false,
    links: false,
    // Names in other scripts are ordinary here, and Monaco must never offer to change a file's bytes.
    unicodeHighlight: { ambiguousCharacters: false },
    unusualLineTerminators: 'off',
  })
  // Colours the first screen now. Otherwise that waits for idle time, which drawing a model can use up.
  editor.handleInitialized?.()
  return { editor, model }
}
