import { reactive } from 'vue'
import type { PickMode } from './picking/clicks'

/** What the user has chosen for one document's view. */
export interface ViewOptions {
  pick: PickMode
  orthographic: boolean
  edges: boolean
  grid: boolean
  seeThroughWalls: boolean
  byViolations: boolean
  onlySelection: boolean
}

export function defaultOptions(): ViewOptions {
  return reactive<ViewOptions>({
    pick: 'auto',
    orthographic: false,
    edges: true,
    grid: true,
    seeThroughWalls: true,
    byViolations: false,
    onlySelection: false,
  })
}
