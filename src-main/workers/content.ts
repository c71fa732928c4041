import { byteOrderMarkLength } from '@shared/part21/bytes'
import { decodeText } from '@shared/part21/encodings/encoding'
import type { ExchangeData } from '@shared/part21/exchange-file'

/** One version of a document. It is never changed, and its bytes are in memory that all threads share. */
export interface Content {
  bytes: Uint8Array
  encoding: string
  /** True when the user has named the encoding. */
  chosen?: boolean
  /** The index of a Part 21 file; null for EXPRESS. */
  data: ExchangeData | null
}

/** Without a byte order mark. */
export function textOf({ bytes, encoding }: Content): string {
  return decodeText(bytes.subarray(byteOrderMarkLength(bytes)), encoding)
}
