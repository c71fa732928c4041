import type { Connection } from '@shared/protocol/api'
import { inject, type InjectionKey } from 'vue'

export const connectionKey: InjectionKey<Connection> = Symbol('connection')

export function useConnection(): Connection {
  const connection = inject(connectionKey)
  if (!connection) throw new Error('The window has no connection to the engine.')
  return connection
}
