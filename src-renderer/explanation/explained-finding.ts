import type { PlacedFinding } from '@shared/common/finding'
import type { BackgroundSubject } from '@shared/protocol/background'
import type { Explanation } from '@shared/protocol/explanations'
import type { RuleTarget } from '@shared/protocol/requests'
import type { OpenDocument } from '../state/open-document'

const MAX_COMPARED = 200

/** The finding in Problems that an explanation is about. Null when there is none, as for a muted rule. */
export async function findingOf(doc: OpenDocument, target: RuleTarget): Promise<PlacedFinding | null> {
  const { rule, instance, attribute, message } = target
  const about = { documentId: doc.id, filter: { text: rule, ...(instance !== undefined && { instance }) } }
  const group = (await doc.api.getProblemGroups(about)).find(({ name }) => name === rule)
  if (!group) return null
  const { items } = await doc.api.getProblems({ ...about, group: group.key, offset: 0, limit: MAX_COMPARED })
  const own = items.filter((finding) => finding.instance === instance && finding.attribute === attribute)
  return own.find((finding) => finding.message === message) ?? own.at(0) ?? items.at(0) ?? null
}

/** What to ask the background of. A rule that holds, or is muted, has no finding to stand for it. */
export function subjectOf(explanation: Explanation, finding: PlacedFinding | null): BackgroundSubject {
  const { rule, kind, verdict, message, attribute, subject, offenders } = explanation
  if (finding?.rule === rule && finding.message === message) return finding
  const about = { rule, message: message ?? '', instance: subject?.id, attribute: attribute ?? undefined }
  // Only a violation is anyone's fault.
  if (verdict !== 'violated' || kind === 'derive') return { ...about, kind: 'unevaluated', code: '', severity: 'info' }
  return { ...about, kind, code: 'rule-violated', severity: 'error', related: offenders.items.map(({ id }) => id) }
}
