import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export const LOOPBACK = '127.0.0.1'

/**
 * Admits only the page that this launch serves. The token is the first part of every path, and not a cookie, which
 * a browser would also send to any other port of this machine.
 */
export class Guard {
  private readonly prefix = `/${randomBytes(24).toString('hex')}/`

  constructor(private readonly port: number) {}

  get address(): string {
    return `http://${LOOPBACK}:${this.port}${this.prefix}`
  }

  /** The path after the token, without its query; null for a request that must be refused. */
  admit({ headers: { host, origin }, url = '' }: IncomingMessage, { needsOrigin = false } = {}): string | null {
    const hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${this.port}`).host)
    if (host === undefined || !hosts.includes(host)) return null
    if (origin === undefined ? needsOrigin : origin !== `http://${host}`) return null
    const [given, expected] = [Buffer.from(url.slice(0, this.prefix.length)), Buffer.from(this.prefix)]
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) return null
    return url.slice(this.prefix.length).split('?')[0]
  }
}
