import { decodeMessage, encodeMessage, type HostMessage, type RequestMessage } from '@shared/protocol/wire'
import type { WebSocket } from 'ws'
import { z } from 'zod'
import { describeFailure, dispatch } from '../workspace/requests/dispatch'
import type { Workspace } from '../workspace/workspace'

const INVALID_PAYLOAD = 1007
const envelope = z.strictObject({ id: z.int(), name: z.string(), request: z.unknown() })

/** Answers one window's requests and sends it the workspace's events, until it goes away. */
export function serveSocket(socket: WebSocket, workspace: Workspace): void {
  const send = (message: HostMessage): void => socket.send(encodeMessage(message))
  const unsubscribe = workspace.onEvent((event) => send({ event }))
  socket.on('close', unsubscribe)
  socket.on('error', () => socket.terminate())
  socket.on('message', (bytes: Buffer) => {
    const message = requestIn(bytes)
    if (!message) return socket.close(INVALID_PAYLOAD, 'The message is malformed.')
    const { id, name, request } = message
    dispatch(workspace.api, name, request)
      .then((outcome) => send({ id, outcome }))
      .catch((error: unknown) => send({ id, outcome: { error: describeFailure(error) } }))
  })
}

function requestIn(bytes: Buffer): RequestMessage | null {
  try {
    return envelope.parse(decodeMessage(bytes))
  } catch {
    return null
  }
}
