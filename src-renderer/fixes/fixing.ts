import type { PlacedFinding } from '@shared/common/finding'
import { h, nextTick } from 'vue'
import { fixRequirement } from '../requirements/fill-facet'
import { useAppearance } from '../state/appearance'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import { focusPane } from '../workbench/pane-focus'
import { until } from '../components/until'
import FixDialog from './FixDialog.vue'
import type { FixEnding } from './offers'

/** Sent to what has the focus. A view that knows which problem is meant takes it, by preventing the default. */
export const QUICK_FIX_EVENT = 'quickfix'

/** Shows the fixes of a finding, starting on the one with the key `first`. Resolves with whether it was fixed or muted. */
export async function showFixes(doc: OpenDocument, finding: PlacedFinding, first?: string): Promise<boolean> {
  if (finding.kind === 'requirement') return fixRequirement(doc, finding)
  const ending = await useDialogs().show<FixEnding>((onClose) => h(FixDialog, { doc, finding, first, onClose }))
  // The dialog gives the focus back as it goes.
  await nextTick()
  if (ending === 'text') {
    doc.showInText(finding, true)
  } else if (ending === 'form') {
    doc.selection.select(finding.instance ?? null, 'search')
    useAppearance().uncover('inspector')
    await focusPane('inspector')
  }
  return ending === 'applied' || ending === 'muted'
}

/** Resolves once the problems are those of the text as it now is, or checking has stopped. */
export function rechecked(doc: OpenDocument): Promise<void> {
  return until(() => !['pending', 'running'].includes(doc.state.validation))
}
