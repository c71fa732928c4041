import { nextTick } from 'vue'
import type { Pane } from '../state/arrangement'

/** Where the focus goes in a pane, best first. */
const TARGETS = ['.monaco-editor [role=textbox]', ':scope [role=tabpanel] [tabindex="0"]']

/** A view that has just been left is hidden only a moment later. */
const isShown = (element: HTMLElement): boolean =>
  element.checkVisibility() && !element.closest('[role=tabpanel][data-state=inactive]')

function shownIn(parent: ParentNode, selector: string): HTMLElement[] {
  return [...parent.querySelectorAll<HTMLElement>(selector)].filter(isShown)
}

/** A view may still be loading. Its tab then holds the focus, and passes it on unless the user has moved it. */
function enter(pane: HTMLElement | undefined, targets: string[]): void {
  if (!pane) return
  const best = (): HTMLElement | undefined => targets.flatMap((selector) => shownIn(pane, selector)).at(0)
  const target = best()
  if (target) return target.focus()

  const tab = shownIn(pane, '[role=tab][aria-selected=true]').at(0)
  if (!tab) return
  tab.focus()
  const observer = new MutationObserver(() => best()?.focus())
  observer.observe(pane, { subtree: true, childList: true, attributeFilter: ['hidden', 'style'] })
  tab.addEventListener('blur', () => observer.disconnect(), { once: true })
}

export async function focusPane(name: Pane, target?: string): Promise<void> {
  await nextTick()
  enter(shownIn(document, `[data-pane=${name}]`).at(0), target ? [target, ...TARGETS] : TARGETS)
}

export function focusedPane(): Pane | undefined {
  return document.activeElement?.closest<HTMLElement>('[data-pane]')?.dataset.pane as Pane | undefined
}

export function focusNextPane(step: 1 | -1): void {
  const panes = shownIn(document, '[data-pane]')
  const current = panes.findIndex((pane) => pane.contains(document.activeElement))
  enter(panes.at(current < 0 ? 0 : (current + step) % panes.length), TARGETS)
}
