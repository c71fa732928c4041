import { isAscii } from 'node:buffer'
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs'
import { fileTooLarge, MAX_FILE_BYTES, refuseLargeExpress } from '@shared/common/limits'
import { messageOf, UserError } from '@shared/common/user-error'
import type { SchemaText } from '@shared/express/schema-set'
import { byteOrderMarkLength } from '@shared/part21/bytes'
import { unpack, type Container } from '@shared/part21/archives/container'
import { detectEncoding } from '@shared/part21/encodings/detect-encoding'
import { chosenEncoding, decodeText, UTF_8, type Encoding } from '@shared/part21/encodings/encoding'
import { guessFindings } from '@shared/part21/encodings/readings'
import { grown, joined, sharedArray } from '@shared/part21/shared-arrays'
import { sniffLanguage, type Language } from '@shared/part21/sniff'

/** A file's text, ready for the readers. */
export interface Source {
  /** Unpacked, and in memory that worker threads share. */
  bytes: Uint8Array
  container: Container
  language: Language
}

/** Gives the AP227 text that stands for a PCF. */
export type PcfConverter = (bytes: Uint8Array, container: Container) => Uint8Array

interface SourceOptions {
  allowPipe?: boolean
  expected?: Language
  /** Without it, a PCF is refused. */
  fromPcf?: PcfConverter
}

interface ExpressOptions {
  allowPipe?: boolean
  encoding?: string
}

export const SCHEMA_EXTENSION = /\.(exp|express)$/i
export const PCF_EXTENSION = /\.pcf$/i
const FIRST_PIPE_BUFFER = 1 << 20

type Cause = [code: string, sentence: string]

const MISSING: Cause = ['missing-file', 'There is no such file.']
const FOLDER: Cause = ['is-folder', 'It is a folder, not a file.']
const FORBIDDEN: Cause = ['no-permission', 'You do not have permission to use it.']

const SYSTEM_CAUSES: Record<string, Cause | undefined> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EISDIR: FOLDER,
  EACCES: FORBIDDEN,
  EPERM: FORBIDDEN,
  EBUSY: ['file-locked', 'Another program has locked it.'],
  ELOOP: ['missing-file', 'It is a link that leads back to itself.'],
  ENAMETOOLONG: ['missing-file', 'The name is too long.'],
  ENOSPC: ['disk-full', 'The disk is full.'],
  EDQUOT: ['disk-full', 'Your share of the disk is used up.'],
  EROFS: ['no-permission', 'The disk is read-only.'],
}

/** Only the command line allows pipes: one that nobody writes to would hold up its thread for ever. */
export function readSource(path: string, { allowPipe = false, ...options }: SourceOptions = {}): Source {
  try {
    return sourceOf(path, readStored(path, allowPipe), options)
  } catch (error) {
    throw fileError(path, error)
  }
}

/** For a file that the user calls a schema. Text of no known language is left for the parser to find fault with. */
export function readExpressFile(path: string, options: ExpressOptions = {}): string {
  return readSchemaText(path, options).text
}

/** The same, with a finding if the encoding had to be guessed. */
export function readSchemaText(file: string, { allowPipe = true, encoding: label }: ExpressOptions = {}): SchemaText {
  const chosen = label === undefined ? null : chosenEncoding(label)
  try {
    const { bytes, container } = unpack(readStored(file, allowPipe))
    if (isData(bytes)) throw new UserError('not-a-schema', 'This is a data file, not an EXPRESS schema.')
    refuseLargeExpress(bytes.length)
    const encoding = container.utf16 ? chosenEncoding(UTF_8) : (chosen ?? detectEncoding(bytes))
    const text = expressText(bytes, encoding)
    return { file, text, findings: guessFindings(bytes, text, encoding) }
  } catch (error) {
    throw fileError(file, error)
  }
}

function isData(bytes: Uint8Array): boolean {
  try {
    return sniffLanguage(bytes, 'express') === 'part21'
  } catch (error) {
    if (isUnknownText(error)) return false
    throw error
  }
}

function isUnknownText(error: unknown): boolean {
  return error instanceof UserError && error.code === 'not-step'
}

/** For bytes that came with a name but no path. */
export function unpackSource(name: string, stored: Uint8Array, options: SourceOptions = {}): Source {
  try {
    return sourceOf(name, stored, options)
  } catch (error) {
    throw fileError(name, error)
  }
}

/** The text of an EXPRESS file, without its byte order mark. */
export function expressText(bytes: Uint8Array, encoding?: Encoding): string {
  if (!encoding && isAscii(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  return decodeText(bytes.subarray(byteOrderMarkLength(bytes)), (encoding ?? detectEncoding(bytes)).name)
}

/** The first bytes of a file as it is stored. */
export function readTop(path: string, length: number): Uint8Array {
  const bytes = new Uint8Array(length)
  const descriptor = openSync(path, 'r')
  try {
    return bytes.subarray(0, readSync(descriptor, bytes))
  } finally {
    closeSync(descriptor)
  }
}

/** An error that names the file and says why it could not be read or written. */
export function fileError(path: string, error: unknown): UserError {
  const [code, sentence] =
    error instanceof UserError
      ? [error.code, error.message]
      : (SYSTEM_CAUSES[systemCodeOf(error)] ?? ['file-error', messageOf(error)])
  return new UserError(code, `${path}: ${sentence}`)
}

/** `ENOENT` and the like; empty for any other error. */
export function systemCodeOf(error: unknown): string {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : ''
}

/** Used only for the message of a refusal. The content decides how a file is read. */
function languageNamedBy(name: string): Language {
  return SCHEMA_EXTENSION.test(name) ? 'express' : 'part21'
}

function sourceOf(
  name: string,
  stored: Uint8Array,
  { expected = languageNamedBy(name), fromPcf }: SourceOptions,
): Source {
  const { bytes, container } = unpack(stored)
  let language: Language
  try {
    language = sniffLanguage(bytes, expected)
  } catch (error) {
    const isPcf = error instanceof UserError && error.code === 'is-pcf'
    if (fromPcf && isPcf) return sourceOf(name, fromPcf(bytes, container), {})
    if (!fromPcf || !isUnknownText(error) || !PCF_EXTENSION.test(name)) throw error
    throw new UserError('not-pcf', 'This is not a PCF: it has neither a header nor a line that starts with END-POINT.')
  }
  if (language === 'express') refuseLargeExpress(bytes.length)
  return { bytes: bytes.buffer instanceof SharedArrayBuffer ? bytes : joined(Uint8Array, bytes), container, language }
}

export function readStored(path: string, allowPipe: boolean): Uint8Array {
  const stats = statSync(path)
  if (stats.isDirectory()) throw new UserError(...FOLDER)
  if (!stats.isFile() && !(allowPipe && stats.isFIFO())) {
    throw new UserError('not-a-file', 'It is a device, socket or pipe, not a file.')
  }
  const descriptor = openSync(path, 'r')
  try {
    return readToEnd(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

function readToEnd(descriptor: number): Uint8Array {
  const { size } = fstatSync(descriptor)
  if (size >= MAX_FILE_BYTES) throw fileTooLarge()
  // The spare byte lets the read that finds the end go without growing the buffer.
  let bytes: Uint8Array = sharedArray(Uint8Array, size > 0 ? size + 1 : FIRST_PIPE_BUFFER)
  let length = 0
  while (true) {
    const count = readSync(descriptor, bytes, length, bytes.length - length, null)
    if (count === 0) return bytes.subarray(0, length)
    length += count
    if (length >= MAX_FILE_BYTES) throw fileTooLarge()
    if (length === bytes.length) bytes = grown(Uint8Array, bytes, Math.min(length * 2, MAX_FILE_BYTES))
  }
}
