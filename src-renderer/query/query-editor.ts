import { FONT } from '../editor/create-editor'
import { monaco, type Editor, type TextModel } from '../editor/monaco'

interface QueryKeys {
  run(): void
  cancel(): void
  earlier(): void
  later(): void
}

const MAX_LINES = 5
const PADDING = 3

/** An editor that looks like a field, and grows with its text. The caller disposes of it. */
export function createQueryEditor(host: HTMLElement, model: TextModel, keys: QueryKeys): Editor {
  const editor = monaco.editor.create(host, {
    ...FONT,
    model,
    ariaLabel: 'Query',
    placeholder: 'An EXPRESS expression. Enter runs it.',
    automaticLayout: true,
    fixedOverflowWidgets: true,
    wordWrap: 'on',
    padding: { top: PADDING, bottom: PADDING },
    lineNumbers: 'off',
    lineDecorationsWidth: 7,
    folding: false,
    minimap: { enabled: false },
    stickyScroll: { enabled: false },
    guides: { indentation: false },
    scrollBeyondLastLine: false,
    scrollbar: { verticalScrollbarSize: 6, horizontal: 'hidden', useShadows: false },
    overviewRulerLanes: 0,
    overviewRulerBorder: false,
    renderLineHighlight: 'none',
    occurrencesHighlight: 'off',
    wordBasedSuggestions: 'off',
    suggest: { showWords: false },
    acceptSuggestionOnEnter: 'smart',
    tabFocusMode: true,
    links: false,
    unicodeHighlight: { ambiguousCharacters: false },
  })
  const fit = (): void => {
    host.style.height = `${Math.min(editor.getContentHeight(), MAX_LINES * FONT.lineHeight + 2 * PADDING)}px`
  }
  editor.onDidContentSizeChange(fit)
  fit()
  bindKeys(editor, model, keys)
  return editor
}

/** The arrows walk the history only from the top and bottom lines, and never while they steer the suggestions. */
function bindKeys(editor: Editor, model: TextModel, keys: QueryKeys): void {
  const atTop = editor.createContextKey<boolean>('queryAtTop', true)
  const atBottom = editor.createContextKey<boolean>('queryAtBottom', true)
  editor.onDidChangeCursorPosition(({ position }) => {
    const topOf = ({ lineNumber, column }: monaco.IPosition): number => editor.getTopForPosition(lineNumber, column)
    const whole = model.getFullModelRange()
    atTop.set(topOf(position) === topOf(whole.getStartPosition()))
    atBottom.set(topOf(position) === topOf(whole.getEndPosition()))
  })
  const { Enter, Escape, UpArrow, DownArrow } = monaco.KeyCode
  const bindings: [name: keyof QueryKeys, label: string, key: number, when: string][] = [
    ['run', 'Run the query', Enter, '!suggestWidgetVisible || !suggestionMakesTextEdit'],
    ['cancel', 'Cancel the query', Escape, '!suggestWidgetVisible && !inSnippetMode && !findWidgetVisible'],
    ['earlier', 'Earlier query', UpArrow, 'queryAtTop && !suggestWidgetVisible'],
    ['later', 'Later query', DownArrow, 'queryAtBottom && !suggestWidgetVisible'],
  ]
  for (const [name, label, key, keybindingContext] of bindings) {
    const run = (): void => {
      editor.trigger('query', 'hideSuggestWidget', null)
      keys[name]()
    }
    const action = editor.addAction({ id: `query.${name}`, label, keybindings: [key], keybindingContext, run })
    editor.onDidDispose(() => action.dispose())
  }
}
