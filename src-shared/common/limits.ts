// The limits on what is read. Each lies far above real use, and docs/appendix/limits.md says what happens past it.
import { UserError } from './user-error'

/** In bytes. Offsets are held in 32 bits, and Node reads no more than this at once. */
export const MAX_FILE_BYTES = 2 ** 31 - 1
/** In bytes. The largest published schemas have under 3 MB, and a syntax tree is many times its text. */
export const MAX_EXPRESS_BYTES = 32e6
/** In bytes. Any value of such a record fits a JavaScript string, even a binary with four bits to each digit. */
export const MAX_RECORD_BYTES = 128e6
/** Names and combinations of names. A schema has a few thousand. */
export const MAX_RECORD_TYPES = 100_000
/** Header entities, anchors, outside references, sections and open scopes, each of which is kept as an object. */
export const MAX_OTHER_STATEMENTS = 1_000_000

/** Real files compress about 20 to 1, and deflate cannot pass 1,032 to 1. */
export const MAX_EXPANSION = 250
/** In bytes. So much may come out of any archive, however repetitive. */
export const FREE_EXPANSION = 64e6

/** Of each severity, so that a flood of warnings hides no error. */
export const MAX_FINDINGS = 1_000_000

// These keep every later stage, which may recurse, far from the end of its stack.
export const MAX_LIST_DEPTH = 200
export const MAX_EXPRESS_NESTING = 600
/** Subtypes of subtypes, and types that are defined by types. */
export const MAX_DECLARATION_CHAIN = 200
export const MAX_INTERFACE_CHAIN = 2000

export function megabytes(bytes: number): string {
  return `${bytes / 1e6} MB`
}

/** `excess` ends with the figure, as in `The file holds more than 2 GiB`. */
export function limitError(excess: string): UserError {
  return new UserError('too-large', `${excess}, which is the limit.`)
}

export function fileTooLarge(): UserError {
  return limitError('The file holds more than 2 GiB')
}

export function refuseLargeExpress(byteLength: number): void {
  if (byteLength <= MAX_EXPRESS_BYTES) return
  throw limitError(`The EXPRESS text holds more than ${megabytes(MAX_EXPRESS_BYTES)}`)
}
