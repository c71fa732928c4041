import type { LayoutName } from '@shared/protocol/layout'
import type { DocumentState } from '@shared/protocol/workspace'
import { defineStore } from 'pinia'
import { computed, reactive, shallowRef, watch, watchSyncEffect, type Ref } from 'vue'
import { defaultArrangement, NARROW_EXPLORER_SHARE, type Area, type Arrangement, type Pane } from './arrangement'
import { useWorkspace } from './workspace'

export type Theme = 'light' | 'dark'

type Language = DocumentState['language']

function useMedia(query: string): Readonly<Ref<boolean>> {
  const media = matchMedia(query)
  const matches = shallowRef(media.matches)
  media.addEventListener('change', () => (matches.value = media.matches))
  return matches
}

/** The theme and the layouts, which all documents share. */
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

  const fresh = (name: LayoutName): Arrangement => defaultArrangement(name, narrow.value)
  const arrangements = reactive({ review: fresh('review'), edit: fresh('edit'), schema: fresh('schema') })
  const chosen = reactive<Record<Language, LayoutName>>({ part21: 'review', express: 'schema' })
  const language = computed(() => workspace.active?.state.language ?? 'part21')
  /** That of the document in front. */
  const layout = computed(() => chosen[language.value])
  const shown = computed(() => arrangements[layout.value].shown)
  const tabs = computed(() => arrangements[layout.value].tabs)
  /** The pane that fills the window for now. */
  const maximised = shallowRef<Pane | null>(null)
  const wrapLines = shallowRef(false)
  const attributeNames = shallowRef(false)
  watch(narrow, fitExplorer)
  watch([layout, () => workspace.active], () => (maximised.value = null), { flush: 'sync' })

  function fitExplorer(): void {
    if (!narrow.value) return
    for (const { splits } of Object.values(arrangements))
      splits.explorer = Math.max(splits.explorer, NARROW_EXPLORER_SHARE)
  }

  function chooseLayout(name: LayoutName): void {
    chosen[language.value] = name
  }

  function resetLayout(): void {
    arrangements[layout.value] = fresh(layout.value)
    maximised.value = null
  }

  /** Whether a pane can be seen in documents of a language. */
  function isShown(pane: Pane, inLanguage = language.value): boolean {
    if (pane === 'inspector' && inLanguage !== 'part21') return false
    return maximised.value ? maximised.value === pane : arrangements[chosen[inLanguage]].shown[pane]
  }

  function toggleMaximised(pane: Pane): void {
    maximised.value = maximised.value === pane ? null : pane
  }

  function uncover(pane: Pane): void {
    if (maximised.value !== pane) maximised.value = null
    shown.value[pane] = true
  }

  function togglePane(pane: Pane): void {
    if (!isShown(pane)) return uncover(pane)
    maximised.value = null
    shown.value[pane] = false
    if (pane === 'text') shown.value.visual = true
    if (pane === 'visual') shown.value.text = true
  }

  /** Brings a view forward, in whatever pane holds it. */
  function showView(area: Area, id: string): void {
    tabs.value[area] = id
    uncover(area)
  }

  return {
    theme,
    narrow,
    arrangements,
    chosen,
    layout,
    tabs,
    maximised,
    wrapLines,
    attributeNames,
    fitExplorer,
    chooseLayout,
    resetLayout,
    isShown,
    toggleMaximised,
    togglePane,
    uncover,
    showView,
  }
})
