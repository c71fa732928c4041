import type { PlacedFinding } from '@shared/common/finding'
import { displayWidth } from '@shared/common/wording'
import { decodeText } from '@shared/part21/encodings/encoding'
import { LineIndex } from '@shared/part21/lines'
import { colours, printable } from './style'

/** A finding's first line, between two columns. A whole file can be one line, so no more than that is decoded. */
export type TextAt = (finding: PlacedFinding, fromColumn: number, toColumn: number) => string

const WIDTH = 100
const MAX_COLUMNS_BEFORE = 60

export function dataText(bytes: Uint8Array, encoding: string): TextAt {
  let index: LineIndex | undefined
  return ({ line }, fromColumn, toColumn) => {
    const lines = (index ??= new LineIndex(bytes, encoding))
    const [start, end] = [fromColumn, toColumn].map((column) => lines.offsetOf({ line, column }))
    return decodeText(bytes.subarray(start, end), encoding)
  }
}

export function schemaText(texts: readonly { file: string; text: string }[]): TextAt {
  const linesByFile = new Map<string, string[]>()
  return ({ file = '', line }, fromColumn, toColumn) => {
    const lines = linesByFile.get(file) ?? texts.find((other) => other.file === file)?.text.split(/\r\n?|\n/) ?? []
    linesByFile.set(file, lines)
    return lines.at(line - 1)?.slice(fromColumn - 1, toColumn - 1) ?? ''
  }
}

/** The line of a finding, with a mark under the place. Nothing where the finding has no text to point at. */
export function excerptLines(finding: PlacedFinding, textAt: TextAt, paint: (text: string) => string): string[] {
  const { line, column, endLine, endColumn } = finding
  const first = Math.max(1, column - MAX_COLUMNS_BEFORE)
  const window = textAt(finding, first, first + WIDTH + 1)
  const text = window.slice(0, WIDTH).trimEnd()
  if (text === '' || (endLine === 1 && endColumn === 1)) return []

  const shown = (from: number, to?: number): string => printable(text.slice(from, to).replaceAll('\t', ' '))
  const start = column - first
  const before = first > 1 ? `…${shown(0, start)}` : shown(0, start).trimStart()
  const marked = shown(start, endLine === line ? endColumn - first : undefined)
  const gutter = (label: string): string => colours.dim(`    ${label.padStart(String(line).length)} │`)
  return [
    `${gutter(String(line))} ${before}${shown(start)}${window.length > WIDTH ? '…' : ''}`,
    `${gutter('')} ${' '.repeat(displayWidth(before))}${paint('^'.repeat(Math.max(1, displayWidth(marked))))}`,
  ]
}
