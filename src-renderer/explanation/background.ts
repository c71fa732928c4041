import type { Background, BackgroundSubject } from '@shared/protocol/background'
import { computed, type ComputedRef } from 'vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

/** Null until it is known, and for the findings of an EXPRESS text or of another file. */
export function useBackground(
  doc: OpenDocument,
  subject: () => (BackgroundSubject & { file?: string }) | null,
): ComputedRef<Background | null> {
  const finding = computed((): BackgroundSubject | null => {
    const found = subject()
    if (!found || found.file !== undefined || doc.state.language !== 'part21') return null
    const { kind, code, severity, message, rule, instance, attribute, related, impactClass } = found
    return { kind, code, severity, message, rule, instance, attribute, related, impactClass }
  })
  const answer = useAnswer(
    () => finding.value && { finding: finding.value, model: doc.state.revisions.model },
    async ({ finding }) => ({ finding, found: await doc.api.getBackground({ documentId: doc.id, finding }) }),
  )
  // What is said of one finding must not linger beside the next.
  return computed(() => {
    const { value } = answer
    const isCurrent = value?.finding.rule === finding.value?.rule && value?.finding.message === finding.value?.message
    return value && isCurrent && value.finding.instance === finding.value?.instance ? value.found : null
  })
}
