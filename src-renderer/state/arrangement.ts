import type { LayoutName, StoredArrangement } from '@shared/protocol/layout'

/** The panes that hold views as tabs. */
export type Area = 'explorer' | 'visual' | 'panel'

export type Pane = Area | 'text' | 'inspector'

/** Where the panes are in one layout. At least one of `text` and `visual` is shown. */
export interface Arrangement {
  splits: StoredArrangement['splits']
  shown: Record<Pane, boolean>
  tabs: Record<Area, string>
}

export const LAYOUTS: Record<LayoutName, { label: string; purpose: string }> = {
  review: { label: 'Review', purpose: 'The model, its tree and a summary' },
  edit: { label: 'Edit', purpose: 'The text beside the model, with problems' },
  schema: { label: 'Schema', purpose: 'The text beside the diagram, with declarations' },
}

export const LAYOUT_NAMES = Object.keys(LAYOUTS) as LayoutName[]

/** Enough for the explorer's tabs in the smallest window. */
export const NARROW_EXPLORER_SHARE = 24

export function defaultArrangement(layout: LayoutName, isNarrow: boolean): Arrangement {
  const isReview = layout === 'review'
  return {
    splits: {
      explorer: isNarrow ? NARROW_EXPLORER_SHARE : 20,
      inspector: isNarrow ? (isReview ? 63 : 68) : isReview ? 73 : 75,
      panel: layout === 'schema' ? 72 : 60,
      middle: 47,
    },
    shown: { explorer: true, text: !isReview, visual: true, panel: !isReview, inspector: layout !== 'schema' },
    tabs:
      layout === 'schema'
        ? { explorer: 'outline', visual: 'diagram', panel: 'problems' }
        : { explorer: 'structure', visual: 'viewer', panel: 'problems' },
  }
}
