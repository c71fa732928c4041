import type { Theme } from '../state/appearance'
import { monaco } from './monaco'

/** Each kind of token that the grammars give, and the colour token that it is drawn in. */
export const TOKEN_COLOURS = {
  id: 'syntax-id',
  type: 'syntax-type',
  declaration: 'syntax-type',
  keyword: 'syntax-keyword',
  string: 'syntax-string',
  number: 'syntax-number',
  enumeration: 'syntax-enumeration',
  comment: 'syntax-comment',
  delimiter: 'text-muted',
}

const EDITOR_COLOURS = {
  focusBorder: 'accent',
  'editor.background': 'surface',
  'editor.foreground': 'text',
  'editor.selectionBackground': 'selected',
  'editor.inactiveSelectionBackground': 'selected',
  'editor.wordHighlightTextBackground': 'hover',
  'editor.lineHighlightBorder': 'hover',
  'editorLineNumber.foreground': 'text-faint',
  'editorLineNumber.activeForeground': 'text',
  'editorIndentGuide.background1': 'border',
  'editorError.foreground': 'error',
  'editorWarning.foreground': 'warning',
  'editorInfo.foreground': 'info',
  'editorInlayHint.foreground': 'text-faint',
  'editorInlayHint.background': 'surface',
  'editorHoverWidget.highlightForeground': 'accent',
  'editorWidget.background': 'surface-raised',
  'editorWidget.border': 'border-strong',
  'editor.placeholder.foreground': 'text-faint',
  'editorSuggestWidget.selectedBackground': 'selected',
  'editorSuggestWidget.selectedForeground': 'text',
  'editorSuggestWidget.selectedIconForeground': 'text',
  'editorSuggestWidget.highlightForeground': 'accent',
  'editorSuggestWidget.focusHighlightForeground': 'accent',
  'input.background': 'surface-input',
  'menu.background': 'surface-raised',
  'scrollbarSlider.background': 'scrollbar',
}

/** Builds Monaco's theme from the colour tokens now in force. */
export function applyTheme(theme: Theme): void {
  const style = getComputedStyle(document.documentElement)
  // The build shortens #ffffff to #fff, which Monaco refuses.
  const colour = (token: string): string =>
    style
      .getPropertyValue(`--${token}`)
      .trim()
      .replace(/^#\w{3,4}$/, (short) => short.replace(/\w/g, '$&$&'))
  monaco.editor.defineTheme(`stepbench-${theme}`, {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKEN_COLOURS).map(([token, name]) => ({
      token,
      foreground: colour(name),
      fontStyle: token === 'declaration' ? 'bold' : '',
    })),
    colors: Object.fromEntries(Object.entries(EDITOR_COLOURS).map(([key, name]) => [key, colour(name)])),
  })
  monaco.editor.setTheme(`stepbench-${theme}`)
}
