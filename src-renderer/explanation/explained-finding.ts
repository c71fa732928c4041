import type { PlacedFinding } from '@shared/common/finding'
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
