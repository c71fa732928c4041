import type { DiffHunk } from '../../protocol/fixes'
import { isLineBreak } from '../bytes'
import { decodeText } from '../encodings/encoding'
import type { ExchangeFile } from '../exchange-file'
import { editedBytes, type ByteEdit } from '../rescan'
import { mergedEdit } from './change'

const MAX_HUNKS = 50
const MAX_LINES = 40
/** How much of a line is shown on each side of an edit. */
const CONTEXT_BYTES = 200

type Text = Pick<ExchangeFile, 'bytes' | 'encoding' | 'lines'>

interface Run {
  start: number
  end: number
  edits: ByteEdit[]
}

/** The lines that some edits change. */
export function diffOf(file: Text, edits: readonly ByteEdit[]): { hunks: DiffHunk[]; hunkCount: number } {
  const { bytes } = file
  const runs: Run[] = []
  for (const edit of edits) {
    let { start, end } = edit
    while (start > Math.max(0, edit.start - CONTEXT_BYTES) && !isLineBreak(bytes[start - 1])) start--
    while (end < Math.min(bytes.length, edit.end + CONTEXT_BYTES) && !isLineBreak(bytes[end])) end++
    const last = runs.at(-1)
    if (!last || start > last.end) runs.push({ start, end, edits: [edit] })
    else Object.assign(last, { end }).edits.push(edit)
  }
  return { hunks: runs.slice(0, MAX_HUNKS).map((run) => hunkOf(file, run)), hunkCount: runs.length }
}

function hunkOf({ bytes, encoding, lines }: Text, { start, end, edits }: Run): DiffHunk {
  const edit = mergedEdit(bytes, edits)
  const before = bytes.subarray(start, end)
  const after = editedBytes(before, { ...edit, start: edit.start - start, end: edit.end - start })
  const opening = start > 0 && !isLineBreak(bytes[start - 1]) ? '…' : ''
  const closing = end < bytes.length && !isLineBreak(bytes[end]) ? '…' : ''
  const [removed, added] = [before, after].map((text) =>
    (opening + decodeText(text, encoding).replace('\ufeff', '⟨BOM⟩') + closing).split(/\r\n?|\n/),
  )
  let { line } = lines.positionOf(start)
  const bothHaveLines = (): boolean => removed.length > 0 && added.length > 0
  for (; bothHaveLines() && removed.at(-1) === added.at(-1); added.pop()) removed.pop()
  for (; bothHaveLines() && removed[0] === added[0]; line++) for (const side of [removed, added]) side.shift()
  return { line, removed: cutShort(removed), added: cutShort(added) }
}

function cutShort(lines: string[]): string[] {
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '…'] : lines
}
