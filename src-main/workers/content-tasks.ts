import { constants } from 'node:buffer'
import { UserError } from '@shared/common/user-error'
import { mergedEdit } from '@shared/edit/change'
import { pack, type Container } from '@shared/part21/container'
import { detectEncoding } from '@shared/part21/encoding'
import { ExchangeFile, readExchangeFile } from '@shared/part21/exchange-file'
import { LineIndex } from '@shared/part21/lines'
import { editedBytes, type ByteEdit } from '@shared/part21/rescan'
import type { TextEdit } from '@shared/protocol/requests'
import { readSource, unpackSource } from '../workspace/read-source'
import { backwardRuns, byteEditOf, type IndexedText } from './byte-edits'
import { textOf, type Content } from './content'
import type { Job } from './job'
import type { Session } from './session'
import { textEditsOf } from './text-edits'

/** Where a document comes from: a file, or bytes that were dropped on the browser. */
export type Origin = { path: string } | { name: string; bytes: Uint8Array }

/** Tasks that make or write a version of a document. None changes the session, so each can be tried again. */
export const contentTasks = {
  read(_session: Session, origin: Origin, { onProgress }: Job): { content: Content; container: Container } {
    const { bytes, container, language } =
      'path' in origin ? readSource(origin.path) : unpackSource(origin.name, origin.bytes)
    if (language === 'express') {
      return { container, content: { bytes, encoding: detectEncoding(bytes).name, data: null } }
    }
    return { container, content: contentOf(readExchangeFile(bytes, { onProgress })) }
  },

  edit(session: Session, edits: TextEdit[]): Content {
    const runs = backwardRuns(edits)
    const { content } = session
    return content.data ? contentOf(runs.reduce(editedFile, session.file)) : runs.reduce(editedSchema, content)
  },

  /** Also gives the same edits in the editor's terms. */
  applyEdits(session: Session, edits: ByteEdit[]): { content: Content; edits: TextEdit[] } {
    const before = indexed(session.content, session)
    const content = edited(session.content, edits)
    return { content, edits: textEditsOf(before, edits, content.bytes) }
  },

  text({ content }: Session): string {
    if (content.bytes.length <= constants.MAX_STRING_LENGTH) return textOf(content)
    throw new UserError('too-large', 'The file is too large to show as text.')
  },

  pack: ({ content }: Session, container: Container): Uint8Array => pack(content.bytes, container),
}

function indexed(content: Content, session: Session): IndexedText {
  const { bytes, encoding, data } = content
  return data && content === session.content ? session.file : { bytes, encoding, lines: new LineIndex(bytes, encoding) }
}

function edited({ bytes, encoding, data }: Content, edits: ByteEdit[]): Content {
  const edit = mergedEdit(bytes, edits)
  if (!data) return { bytes: editedBytes(bytes, edit), encoding, data }
  const file = new ExchangeFile(data).edited(edit)
  // The editor goes on showing the text in the first encoding, even where the bytes would now suggest another.
  return contentOf(file.encoding === encoding ? file : readExchangeFile(file.bytes, { encoding }))
}

function editedFile(old: ExchangeFile, run: TextEdit[]): ExchangeFile {
  const file = old.edited(byteEditOf(old, run))
  // The editor goes on showing the text in the first encoding, even where the bytes would now suggest another.
  return file.encoding === old.encoding ? file : readExchangeFile(file.bytes, { encoding: old.encoding })
}

function editedSchema({ bytes, encoding }: Content, run: TextEdit[]): Content {
  const edit = byteEditOf({ bytes, encoding, lines: new LineIndex(bytes, encoding) }, run)
  return { bytes: editedBytes(bytes, edit), encoding, data: null }
}

function contentOf({ bytes, encoding, data }: ExchangeFile): Content {
  return { bytes, encoding, data }
}
