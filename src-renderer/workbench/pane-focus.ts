import { nextTick } from 'vue'

/** Where the focus goes in a pane, best first. */
const TARGETS = [
  '.monaco-editor [role=textbox]',
  ':scope [role=tabpanel] [tabindex="0"]',
  '[role=tab][aria-selected=true]',
]

function shownIn(parent: ParentNode, selector: string): HTMLElement[] {
  return [...parent.querySelectorAll<HTMLElement>(selector)].filter((element) => element.checkVisibility())
}

function enter(pane: HTMLElement | undefined, targets: string[]): void {
  if (pane)
    targets
      .flatMap((selector) => shownIn(pane, selector))
      .at(0)
      ?.focus()
}

export async function focusPane(name: string, target?: string): Promise<void> {
  await nextTick()
  enter(shownIn(document, `[data-pane=${name}]`).at(0), target ? [target, ...TARGETS] : TARGETS)
}

export function focusNextPane(step: 1 | -1): void {
  const panes = shownIn(document, '[data-pane]')
  const current = panes.findIndex((pane) => pane.contains(document.activeElement))
  enter(panes.at(current < 0 ? 0 : (current + step) % panes.length), TARGETS)
}
