import { join } from 'node:path'
import type { OnProgress } from '@shared/common/progress'
import { messageOf, UserError } from '@shared/common/user-error'
import { sha256Of, type PublishedSchema } from './catalogue'
import { libraryFolder } from '../disk/folders'
import { fetchByProxy, isProxySet } from './network'

export interface DownloadOptions {
  signal?: AbortSignal
  onProgress?: OnProgress
}

const MILLISECONDS_OF_SILENCE = 30_000

/** The published bytes, or a `UserError`: nothing else is ever returned. */
export async function download(entry: PublishedSchema, options: DownloadOptions = {}): Promise<Uint8Array> {
  const url = addressOf(entry)
  const remedy = `Get it from there another way, save it as ${join(libraryFolder(), `${entry.key}.exp`)} (making the folder if need be), and try again.`
  const failure = (code: string, cause: string): UserError =>
    new UserError(code, `${entry.edition} could not be downloaded from ${url} (${cause}). ${remedy}`)
  const bytes = await fetchLimited(url, entry.bytes, options).catch((error: unknown) => {
    options.signal?.throwIfAborted()
    const route = isProxySet() ? 'check HTTPS_PROXY, HTTP_PROXY and NO_PROXY' : 'behind a proxy, set HTTPS_PROXY'
    throw failure('download-failed', `${rootCauseOf(error) || 'no connection'}; ${route}`)
  })
  if (sha256Of(bytes) !== entry.sha256)
    throw failure('wrong-checksum', 'what came does not have the checksum of the published file')
  return bytes
}

function rootCauseOf(error: unknown): string {
  return error instanceof Error && error.cause ? rootCauseOf(error.cause) : messageOf(error)
}

/** A mirror keeps the published paths under an address of its own. */
function addressOf({ url }: PublishedSchema): string {
  const mirror = process.env.STEPBENCH_SCHEMA_MIRROR
  return mirror ? mirror.replace(/\/+$/, '') + new URL(url).pathname : url
}

/** Stops soon after `max` bytes, since more cannot be the file that is wanted. */
async function fetchLimited(url: string, max: number, { signal, onProgress }: DownloadOptions): Promise<Uint8Array> {
  const stop = new AbortController()
  const timer = setTimeout(() => stop.abort(new Error('the server does not answer')), MILLISECONDS_OF_SILENCE)
  try {
    const response = await fetchByProxy(url, signal ? AbortSignal.any([signal, stop.signal]) : stop.signal)
    if (!response.ok || !response.body)
      throw new Error(`the server answered ${response.status} ${response.statusText}`.trim())
    const reader = (response.body as ReadableStream<Uint8Array>).getReader()
    const chunks: Uint8Array[] = []
    for (let length = 0; length <= max;) {
      const { done, value } = await reader.read()
      if (done) break
      timer.refresh()
      chunks.push(value)
      length += value.length
      onProgress?.(Math.min(1, length / max))
    }
    return Buffer.concat(chunks)
  } finally {
    clearTimeout(timer)
    stop.abort()
  }
}
