import { defineStore } from 'pinia'
import { computed, reactive, shallowRef, watch, watchSyncEffect, type Ref } from 'vue'
import { useWorkspace } from './workspace'

export type Theme = 'light' | 'dark'

/** The panes around the middle, which can be put away. */
export type OuterPane = 'explorer' | 'panel' | 'inspector'

/** The two panes in the middle, of which one can take the other's room. */
export type MiddlePane = 'text' | 'visual'

/** Enough for the explorer's tabs in the smallest window. */
const NARROW_EXPLORER_SHARE = 24

function useMedia(query: string): Readonly<Ref<boolean>> {
  const media = matchMedia(query)
  const matches = shallowRef(media.matches)
  media.addEventListener('change', () => (matches.value = media.matches))
  return matches
}

/** The theme and the arrangement of panes, which all documents share. */
export const useAppearance = defineStore('appearance', () => {
  const workspace = useWorkspace()
  const systemIsDark = useMedia('(prefers-color-scheme: dark)')
  const narrow = useMedia('(max-width: 1100px)')

  const theme = computed<Theme>(() => {
    const { theme: setting } = workspace.settings
    if (setting !== 'system') return setting
    return systemIsDark.value ? 'dark' : 'light'
  })
  // At once, because the editor and the 3D view read the colour tokens when the theme changes.
  watchSyncEffect(() => (document.documentElement.dataset.theme = theme.value))

  /** The share, in percent, of the pane before each splitter. */
  const splits = reactive({
    explorer: narrow.value ? NARROW_EXPLORER_SHARE : 20,
    inspector: narrow.value ? 68 : 75,
    panel: 60,
    middle: 47,
  })
  watch(narrow, fitExplorer)
  const shown = reactive<Record<OuterPane, boolean>>({ explorer: true, panel: true, inspector: true })
  const maximised = shallowRef<MiddlePane | null>(null)
  const wrapLines = shallowRef(false)
  const attributeNames = shallowRef(false)
  const tabs = reactive({ explorer: 'structure', visual: 'viewer', panel: 'problems' })

  function fitExplorer(): void {
    if (narrow.value) splits.explorer = Math.max(splits.explorer, NARROW_EXPLORER_SHARE)
  }

  function toggleMaximised(pane: MiddlePane): void {
    maximised.value = maximised.value === pane ? null : pane
  }

  function uncover(pane: OuterPane | MiddlePane): void {
    if (pane !== 'text' && pane !== 'visual') shown[pane] = true
    else if (maximised.value !== pane) maximised.value = null
  }

  /** Brings a view forward, in whatever pane holds it. */
  function showView(area: keyof typeof tabs, id: string): void {
    tabs[area] = id
    uncover(area)
  }

  return {
    showView,
    theme,
    narrow,
    splits,
    shown,
    maximised,
    wrapLines,
    attributeNames,
    tabs,
    fitExplorer,
    toggleMaximised,
    uncover,
  }
})
