import { decode, encode, ExtensionCodec } from '@msgpack/msgpack'
import type { WorkspaceEvent } from './api'

/** How a request ended. Errors travel as text, since neither transport keeps them as they are. */
export type Outcome = { result: unknown } | { error: string }

export interface RequestMessage {
  id: number
  name: string
  request: unknown
}

export type HostMessage = { id: number; outcome: Outcome } | { event: WorkspaceEvent }

/** Where the browser host's socket is, relative to the page. */
export const SOCKET_NAME = 'socket'

const extensionCodec = new ExtensionCodec()
for (const [type, kind] of [Float32Array, Float64Array, Uint32Array, Int32Array].entries()) {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof kind ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the numbers.
    decode: (bytes) => new kind(new Uint8Array(bytes).buffer),
  })
}

/** MessagePack, with typed arrays kept as such. */
export function encodeMessage(message: RequestMessage | HostMessage): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true })
}

export function decodeMessage(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec })
}
