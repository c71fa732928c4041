import { constants } from 'node:buffer'
import { UserError } from '@shared/common/user-error'
import { pack, type Container } from '@shared/part21/container'
import { detectEncoding } from '@shared/part21/encoding'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { LineIndex } from '@shared/part21/lines'
import { editedBytes } from '@shared/part21/rescan'
import type { TextEdit } from '@shared/protocol/requests'
import { readSource, unpackSource } from '../workspace/read-source'
import { backwardRuns, byteEditOf } from './byte-edits'
import { textOf, type Content } from './content'
import type { Job } from './job'
import type { Session } from './session'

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

  text({ content }: Session): string {
    if (content.bytes.length <= constants.MAX_STRING_LENGTH) return textOf(content)
    throw new UserError('too-large', 'The file is too large to show as text.')
  },

  pack: ({ content }: Session, container: Container): Uint8Array => pack(content.bytes, container),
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
