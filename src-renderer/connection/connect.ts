import type { Api, Connection, WorkspaceEvent } from '@shared/protocol/api'
import { BRIDGE_NAME, type DesktopBridge } from '@shared/protocol/desktop-bridge'
import { decodeMessage, encodeMessage, SOCKET_NAME, type HostMessage, type Outcome } from '@shared/protocol/wire'

type Send = (name: string, request: unknown) => Promise<Outcome>

const STOPPED = 'Stepbench is no longer running. Start it again, and open the address that it prints.'

/** Connects to the engine of whichever host is showing this page. */
export async function connect(): Promise<Connection> {
  const bridge = (globalThis as { [BRIDGE_NAME]?: DesktopBridge })[BRIDGE_NAME]
  return bridge ? desktopConnection(bridge) : browserConnection(await openSocket())
}

function desktopConnection(bridge: DesktopBridge): Connection {
  return {
    api: apiOver((name, request) => bridge.request(name, request)),
    onEvent: (listener) => bridge.onEvent(listener),
    // On the desktop the window closes with its engine, so it never sees a disconnection.
    onDisconnect: () => () => undefined,
    native: bridge,
  }
}

function openSocket(): Promise<WebSocket> {
  const socket = new WebSocket(new URL(SOCKET_NAME, location.href).href.replace(/^http/, 'ws'))
  socket.binaryType = 'arraybuffer'
  return new Promise((resolve, reject) => {
    socket.addEventListener('open', () => resolve(socket))
    socket.addEventListener('close', () => reject(new Error(STOPPED)))
  })
}

function browserConnection(socket: WebSocket): Connection {
  const waiting = new Map<number, (outcome: Outcome) => void>()
  const listeners = new Set<(event: WorkspaceEvent) => void>()
  let lastId = 0

  socket.addEventListener('message', ({ data }: MessageEvent<ArrayBuffer>) => {
    const message = decodeMessage(new Uint8Array(data)) as HostMessage
    if ('event' in message) {
      for (const listener of listeners) listener(message.event)
    } else {
      waiting.get(message.id)?.(message.outcome)
      waiting.delete(message.id)
    }
  })
  socket.addEventListener('close', () => waiting.forEach((settle) => settle({ error: STOPPED })))

  const send: Send = (name, request) =>
    new Promise((settle) => {
      if (socket.readyState !== WebSocket.OPEN) return settle({ error: STOPPED })
      socket.send(encodeMessage({ id: ++lastId, name, request }))
      waiting.set(lastId, settle)
    })

  return {
    api: apiOver(send),
    onEvent(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    onDisconnect(listener) {
      socket.addEventListener('close', listener)
      return () => socket.removeEventListener('close', listener)
    },
  }
}

function apiOver(send: Send): Api {
  const method = (name: string) => async (request: unknown) => {
    const outcome = await send(name, plain(request))
    if ('error' in outcome) throw new Error(outcome.error)
    return outcome.result
  }
  // Promises and Vue probe objects for `then` and `__v_…`, and must find nothing there.
  const isRequest = (name: string | symbol): name is string => typeof name === 'string' && /^(?!then$)[a-z]/.test(name)
  return new Proxy({} as Api, { get: (_, name) => (isRequest(name) ? method(name) : undefined) })
}

/** Electron cannot copy a reactive proxy, which a view may well pass. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value
  if (Array.isArray(value)) return value.map(plain)
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member)]))
}
