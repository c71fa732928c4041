import { constants, setPriority } from 'node:os'

/** Lets browsing and editing go before this thread. Only Linux keeps a priority for each thread. */
export function lowerPriority(): void {
  if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
}
