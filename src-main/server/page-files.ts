import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'

/** Monaco needs inline styles. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // The browser host's token is in the address.
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
}

const MEDIA_TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
}

/** The build makes only such names, and none of them can lead out of its folder. */
const BUILT_NAME = /^[\w-][\w.-]*$/

export interface PageResponse {
  status: number
  headers: Record<string, string>
  body: Uint8Array<ArrayBuffer> | string
}

/** A file of the built window, for either host. `path` is relative to the page and has no query. */
export async function pageFile(folder: string, path: string): Promise<PageResponse> {
  const names = (path || 'index.html').split('/')
  const type = MEDIA_TYPES[extname(names[names.length - 1])]
  if (type && names.every((name) => BUILT_NAME.test(name))) {
    const body = await readFile(join(folder, ...names)).catch(() => null)
    if (body) return { status: 200, headers: { ...SECURITY_HEADERS, 'Content-Type': type }, body }
  }
  return refusal(404, 'There is no such page.')
}

export function refusal(status: number, body: string): PageResponse {
  return { status, headers: { ...SECURITY_HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }, body }
}
