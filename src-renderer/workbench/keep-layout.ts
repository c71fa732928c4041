import type { Api } from '@shared/protocol/api'
import type { PaneLayout, StoredArrangement } from '@shared/protocol/layout'
import { watch } from 'vue'
import { useAppearance } from '../state/appearance'
import { LAYOUT_NAMES, type Arrangement } from '../state/arrangement'

/** These show a selection or a comparison, of which a new window has none. */
const PASSING_VIEWS = ['explanation', 'encoding', 'declaration', 'changes']

/** Arranges the panes as they were left, and tells the host of every change. */
export function keepLayout(api: Api, saved: PaneLayout | null): void {
  const appearance = useAppearance()
  const { arrangements, chosen } = appearance
  if (saved) {
    // What was arranged before there were layouts is what the user sees again, for either language.
    const stored = { edit: saved, ...(saved.layouts ?? { schema: saved, review: null }) }
    for (const name of LAYOUT_NAMES) if (stored[name]) restore(arrangements[name], stored[name])
    Object.assign(chosen, saved.layouts?.chosen ?? { part21: 'edit' })
    appearance.$patch({ wrapLines: saved.wrapLines, attributeNames: saved.attributeNames })
    appearance.fitExplorer()
  }
  watch(
    (): PaneLayout => ({
      ...toStore(arrangements.edit),
      wrapLines: appearance.wrapLines,
      attributeNames: appearance.attributeNames,
      layouts: { review: toStore(arrangements.review), schema: toStore(arrangements.schema), chosen: { ...chosen } },
    }),
    // It fails only when the host has stopped, which the window says already.
    (panes) => void api.keepPanes(panes).catch(() => undefined),
  )
}

function restore(arrangement: Arrangement, { splits, shown, maximised, views }: StoredArrangement): void {
  arrangement.splits = { ...splits }
  arrangement.shown = { ...shown, text: maximised !== 'visual', visual: maximised !== 'text' }
  Object.assign(arrangement.tabs, views)
}

function toStore({ splits, shown: { text, visual, ...shown }, tabs }: Arrangement): StoredArrangement {
  return {
    splits: { ...splits },
    shown,
    maximised: text && visual ? null : text ? 'text' : 'visual',
    views: Object.fromEntries(Object.entries(tabs).filter(([, id]) => !PASSING_VIEWS.includes(id))),
  }
}
