import { decodeMessage, encodeMessage } from '@shared/protocol/wire'
import { expect, test } from 'vitest'

test('typed arrays, views into them and large ids survive the wire', () => {
  const result = {
    odd: 'x',
    positions: Float32Array.of(9, 1.5, -2).subarray(1),
    triangles: Uint32Array.of(0, 2 ** 32 - 1),
    bytes: Uint8Array.of(1, 2),
    instance: Number.MAX_SAFE_INTEGER,
  }
  const message = { id: 1, outcome: { result: { ...result, absent: undefined } } }
  expect(decodeMessage(encodeMessage(message))).toStrictEqual({ id: 1, outcome: { result } })
})
