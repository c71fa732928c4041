import type { PlacedFinding } from '@shared/common/finding'
import { keyOf } from '@shared/protocol/editor-terms'
import type { FixOffer } from '@shared/protocol/fixes'
import type { ProblemFilter } from '@shared/protocol/requests'
import type { OpenDocument } from '../state/open-document'

export { keyOf }

export async function offerFor(doc: OpenDocument, finding: PlacedFinding): Promise<FixOffer> {
  await doc.text.flush()
  return doc.api.offerFixes({ documentId: doc.id, finding: keyOf(finding) })
}

export function stopTrials(doc: OpenDocument): void {
  // Cancelling fails only when the file is closed or the engine gone, and then there is nothing left to stop.
  doc.api.cancelFix({ documentId: doc.id }).catch(() => undefined)
}

/** The worst of the problems that a filter lets through. */
export async function firstProblem(doc: OpenDocument, filter: ProblemFilter): Promise<PlacedFinding | undefined> {
  const about = { documentId: doc.id, filter }
  const group = (await doc.api.getProblemGroups(about)).at(0)
  return group && (await doc.api.getProblems({ ...about, group: group.key, offset: 0, limit: 1 })).items.at(0)
}

/** How the dialog was closed: with a fix applied, with the rule muted, or to let the user edit in a form or in the text. */
export type FixEnding = 'applied' | 'muted' | 'form' | 'text'
