import type { InstanceLabel } from '@shared/protocol/browsing'

/** One line of a quick pick. */
export interface PickItem {
  label: string | InstanceLabel
  detail?: string
  icon?: string
  keys?: string
  run: () => unknown
}
