import type { Sample } from '@shared/protocol/workspace'

export function listSamples(): Sample[] {
  return []
}
