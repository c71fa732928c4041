import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { MAX_FILE_BYTES } from '@shared/common/limits'
import { messageOf, UserError } from '@shared/common/user-error'
import { decodeMessage, encodeMessage, SOCKET_NAME, type HostMessage, type RequestMessage } from '@shared/protocol/wire'
import { WebSocketServer, type WebSocket } from 'ws'
import { z } from 'zod'
import { describeFailure } from '../workspace/describe-failure'
import { builtFiles } from '../disk/built-files'
import { systemCodeOf } from '../disk/read-source'
import { createApi } from '../workspace/requests/api'
import { dispatch } from '../workspace/requests/dispatch'
import type { Workspace } from '../workspace/workspace'
import { Guard, LOOPBACK } from './guard'
import { pageFile, refusal, type PageResponse } from './page-files'

export interface BrowserHost {
  /** With the token. */
  address: string
  close(): Promise<void>
}

/** Serves the window to a browser on this machine. Port 0 takes any free one. */
export async function startBrowserHost(
  workspace: Workspace,
  { port = 0, pageFolder = builtFiles.renderer } = {},
): Promise<BrowserHost> {
  const server = await listen(port)
  const closed = new Promise((resolve) => server.once('close', resolve))
  const guard = new Guard((server.address() as AddressInfo).port)
  // A dropped file comes in one message.
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FILE_BYTES })

  async function responseTo(request: IncomingMessage): Promise<PageResponse> {
    const path = guard.admit(request)
    if (path === null) return refusal(403, 'Open the whole address that Stepbench printed when it started.')
    if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'Only GET and HEAD are served.')
    return pageFile(pageFolder, path)
  }

  server.on('request', (request, response) => {
    void responseTo(request).then(({ status, headers, body }) => response.writeHead(status, headers).end(body))
  })
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    if (guard.admit(request, { needsOrigin: true }) === SOCKET_NAME) {
      sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(socket, workspace))
    } else {
      stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy())
    }
  })

  return {
    address: guard.address,
    async close() {
      for (const socket of sockets.clients) socket.terminate()
      server.close().closeAllConnections()
      await closed
    },
  }
}

async function listen(port: number): Promise<Server> {
  const server = createServer().listen(port, LOOPBACK)
  try {
    await once(server, 'listening')
    return server
  } catch (error) {
    const cause = systemCodeOf(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error)
    throw new UserError('port-unavailable', `Port ${port} cannot be used: ${cause}. Choose another with --port.`)
  }
}

const INVALID_PAYLOAD = 1007
const envelope = z.strictObject({ id: z.int(), name: z.string(), request: z.unknown() })

/** Answers one window's requests and sends it the workspace's events, until it goes away. */
function serveSocket(socket: WebSocket, workspace: Workspace): void {
  const api = createApi(workspace)
  const send = (message: HostMessage): void => socket.send(encodeMessage(message))
  const unsubscribe = workspace.onEvent((event) => send({ event }))
  socket.on('close', unsubscribe)
  socket.on('error', () => socket.terminate())
  socket.on('message', (bytes: Buffer) => {
    const message = requestIn(bytes)
    if (!message) return socket.close(INVALID_PAYLOAD, 'The message is malformed.')
    const { id, name, request } = message
    dispatch(api, name, request)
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
