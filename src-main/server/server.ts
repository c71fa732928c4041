import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { messageOf, UserError } from '@shared/common/user-error'
import { LARGEST_FILE } from '@shared/common/limits'
import { SOCKET_NAME } from '@shared/protocol/wire'
import { WebSocketServer } from 'ws'
import { builtFiles } from '../workspace/disk/built-files'
import { systemCodeOf } from '../workspace/disk/read-source'
import type { Workspace } from '../workspace/workspace'
import { Guard, LOOPBACK } from './guard'
import { pageFile, refusal, type PageResponse } from './page-files'
import { serveSocket } from './socket'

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
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_FILE })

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
