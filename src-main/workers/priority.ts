import { constants, setPriority } from 'node:os'
import type { Session } from './session'

/** Lets browsing and editing go before this thread. Only Linux keeps a priority for each thread. */
export function lowerPriority(_: Session): void {
  if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
}
