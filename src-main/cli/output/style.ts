import { stripVTControlCharacters } from 'node:util'
import { displayWidth } from '@shared/common/wording'
import picocolors from 'picocolors'

/** A pipe or file has no `isTTY`. Given `undefined`, picocolors would colour it on Windows and wherever CI is set. */
export function showsColours(stream: { isTTY?: boolean }, { NO_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  return stream.isTTY === true && !NO_COLOR && TERM !== 'dumb'
}

export const colours = picocolors.createColors(showsColours(process.stdout, process.env))

/** Text from a file must not move the cursor, set colours or reverse the line, so such characters are spelt out. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Lines up cells in columns. The columns named in `alignRight` are for numbers. */
export function table(
  rows: readonly (readonly string[])[],
  { indent = '', alignRight = [] as number[] } = {},
): string[] {
  const widthOf = (cell: string): number => displayWidth(stripVTControlCharacters(cell))
  const widths: number[] = []
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))))
  const padded = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(cell))
    return alignRight.includes(column) ? padding + cell : cell + padding
  }
  return rows.map((row) => (indent + row.map(padded).join('  ')).trimEnd())
}
