import type { Api } from '@shared/protocol/api'
import type { PaneLayout } from '@shared/protocol/layout'
import { watch } from 'vue'
import { useAppearance } from '../state/appearance'

/** These show a selection or a comparison, of which a new window has none. */
const PASSING_VIEWS = ['explanation', 'encoding', 'declaration', 'changes']

/** Arranges the panes as they were left, and tells the host of every change. */
export function keepLayout(api: Api, saved: PaneLayout | null): void {
  const appearance = useAppearance()
  if (saved) {
    const { views, ...rest } = saved
    appearance.$patch({ ...rest, tabs: views })
    appearance.fitExplorer()
  }
  watch(
    (): PaneLayout => ({
      splits: { ...appearance.splits },
      shown: { ...appearance.shown },
      maximised: appearance.maximised,
      views: Object.fromEntries(Object.entries(appearance.tabs).filter(([, id]) => !PASSING_VIEWS.includes(id))),
      wrapLines: appearance.wrapLines,
      attributeNames: appearance.attributeNames,
    }),
    // It fails only when the host has stopped, which the window says already.
    (panes) => void api.keepPanes(panes).catch(() => undefined),
  )
}
