import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { UserError } from '../../common/user-error'
import { CR, isLineBreak, LF, SPACE, TAB } from '../bytes'
import type { ExchangeFile } from '../exchange-file'
import { highestOf } from '../links'
import type { ListParameter } from '../record'
import type { ByteEdit } from '../rescan'

/** New text, which is ASCII, or a stretch of the file, whose bytes are copied whatever their encoding. */
export type Piece = string | Span

interface Replacement extends Span {
  pieces: Piece[]
  /** The step that made it. */
  step: number
}

interface ListEdit {
  list: ListParameter
  removed: Set<number>
  appended: string[]
}

/** Collects the edits to one version of a file. Untouched bytes stay as they are. */
export class Draft {
  /** The values that were written only because something must stand there, such as `''` or `0.`. */
  readonly placeholders: string[] = []
  private readonly replacements: Replacement[] = []
  private readonly lists = new Map<number, ListEdit>()
  private readonly newRecords = new Map<number, string>()
  private readonly idsByBody = new Map<string, number>()
  private highestId?: number
  private step = 0

  constructor(readonly file: ExchangeFile) {}

  /** Starts a group of edits that is applied whole or not at all. Of two that overlap, `edits` drops one. */
  beginStep(): void {
    this.step++
  }

  replace({ start, end }: Span, ...pieces: Piece[]): void {
    this.replacements.push({ start, end, pieces, step: this.step })
  }

  /** Takes note of a placeholder, and gives it back. */
  placeholder(text: string): string {
    this.placeholders.push(text)
    return text
  }

  insert(at: number, ...pieces: Piece[]): void {
    this.replace({ start: at, end: at }, ...pieces)
  }

  /** Takes the line with it, if nothing else stands there. */
  removeStatement({ start, end }: Span): void {
    const { bytes } = this.file
    let [from, to] = [start, end]
    while (bytes[from - 1] === SPACE || bytes[from - 1] === TAB) from--
    while (bytes[to] === SPACE || bytes[to] === TAB) to++
    const isAlone = (from === 0 || isLineBreak(bytes[from - 1])) && isLineBreak(bytes[to])
    this.replace(
      isAlone ? { start: from, end: to + (bytes[to] === CR && bytes[to + 1] === LF ? 2 : 1) } : { start, end },
    )
  }

  appendMember(list: ListParameter, text: string): void {
    this.editOf(list).appended.push(text)
  }

  removeMember(list: ListParameter, index: number): void {
    this.editOf(list).removed.add(index)
  }

  /** An id above every one that the file defines or refers to. */
  freeId(): number {
    if (this.highestId === undefined) {
      const { ids, referenceIds } = this.file.data.records
      this.highestId = Math.max(highestOf(ids), highestOf(referenceIds))
    }
    if (Number.isSafeInteger(this.highestId + 1)) return ++this.highestId
    throw new UserError('no-free-id', 'The ids of this file are too high to add another. Renumber it first.')
  }

  /** Adds a record such as `NAME(…)` at the end of the data, and gives its id. Equal bodies share one record. */
  add(body: string): number {
    return getOrAdd(this.idsByBody, body, () => this.addAs(this.freeId(), body))
  }

  addAs(id: number, body: string): number {
    if (this.file.data.sections.length === 0) {
      throw new UserError('no-data-section', 'The file has no DATA section to add an instance to.')
    }
    this.newRecords.set(id, `#${id}=${body};\n`)
    return id
  }

  /** In the order of the text, none overlapping another. */
  edits(): ByteEdit[] {
    const all = [...this.replacements, ...[...this.lists.values()].flatMap(listReplacements)]
    all.sort((a, b) => a.start - b.start || a.end - b.end)
    const dropped = new Set<number>()
    const chosen: Replacement[] = []
    for (const next of all) {
      const last = chosen.at(-1)
      if (!last || !(next.start < last.end || next.end === last.start)) chosen.push(next)
      else if (next.start === last.start && JSON.stringify(next.pieces) === JSON.stringify(last.pieces)) continue
      else if (next.step !== last.step) dropped.add(next.step)
      // Text that a step has removed needs no editing, but two of its insertions can share a place.
      else if (next.start === last.end) chosen.push(next)
    }
    const lineEnd = lineEndOf(this.file.bytes)
    return [...chosen.filter(({ step }) => step === LIST_STEP || !dropped.has(step)), ...this.addition()]
      .sort((a, b) => a.start - b.start)
      .map(({ start, end, pieces }) => ({ start, end, bytes: bytesOfPieces(this.file.bytes, pieces, lineEnd) }))
  }

  private editOf(list: ListParameter): ListEdit {
    return getOrAdd(this.lists, list.start, () => ({ list, removed: new Set<number>(), appended: [] }))
  }

  private addition(): Omit<Replacement, 'step'>[] {
    const section = this.file.data.sections.at(-1)
    if (!section || this.newRecords.size === 0) return []
    const lineBreak = isLineBreak(this.file.bytes[section.end - 1]) ? '' : '\n'
    return [{ start: section.end, end: section.end, pieces: [lineBreak + [...this.newRecords.values()].join('')] }]
  }
}

/** A line break in new text becomes the one that `source` uses. */
export function bytesOfPieces(
  source: Uint8Array,
  pieces: readonly Piece[],
  lineEnd = lineEndOf(source),
): Uint8Array<ArrayBuffer> {
  const parts = pieces.map((piece) =>
    typeof piece === 'string'
      ? encoder.encode(piece.replaceAll('\n', lineEnd))
      : source.subarray(piece.start, piece.end),
  )
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0)
  return bytes
}

const encoder = new TextEncoder()

/** Many steps can edit one list, so list edits have a step of their own that is never dropped. */
const LIST_STEP = -1

/** Each removed member takes one comma with it. */
function listReplacements({ list, removed, appended }: ListEdit): Replacement[] {
  const members = list.value
  const firstKept = members.findIndex((_, index) => !removed.has(index))
  const edit = (start: number, end: number, text = ''): Replacement => ({ start, end, pieces: [text], step: LIST_STEP })
  if (firstKept < 0) return [edit(list.start + 1, list.end - 1, appended.join(','))]
  const end = members[members.length - 1].end
  return [
    ...[...removed].map((index) =>
      index < firstKept
        ? edit(members[index].start, members[index + 1].start)
        : edit(members[index - 1].end, members[index].end),
    ),
    ...(appended.length > 0 ? [edit(end, end, `,${appended.join(',')}`)] : []),
  ]
}

function lineEndOf(bytes: Uint8Array): string {
  const at = bytes.findIndex(isLineBreak)
  return bytes[at] !== CR ? '\n' : bytes[at + 1] === LF ? '\r\n' : '\r'
}
