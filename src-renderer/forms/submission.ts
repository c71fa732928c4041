import { messageOf } from '@shared/common/user-error'
import type { FormCheck, FormEdit } from '@shared/protocol/forms'
import { computed, onWatcherCleanup, reactive, shallowRef, watch } from 'vue'
import { useAnswer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'

const TYPING_PAUSE_MS = 120

export interface Submission {
  /** The latest, which stays while the next is on its way. */
  check: FormCheck | null
  hasErrors: boolean
  submit: () => Promise<void>
  /** Enter submits, except on a button or with Shift. */
  onEnter: (event: KeyboardEvent) => void
}

/** Checks an edit as it is typed, and makes it. One that breaks a rule is made only after the user has been told so. */
export function useSubmission(doc: OpenDocument, edit: () => FormEdit | null, onDone: () => void): Submission {
  const settled = shallowRef(edit())
  const current = computed(edit)
  const refusal = shallowRef<string | null>(null)
  let isWaiting = false
  let isApplying = false

  watch(current, (latest) => {
    const timer = setTimeout(() => (settled.value = latest), TYPING_PAUSE_MS)
    onWatcherCleanup(() => clearTimeout(timer))
  })
  watch(
    current,
    () => {
      refusal.value = null
      isWaiting = false
    },
    { flush: 'sync' },
  )
  const answer = useAnswer(
    () => settled.value && { edit: settled.value, model: doc.state.revisions.model },
    async ({ edit }) => ({
      of: JSON.stringify(edit),
      check: await doc.api.checkForm({ documentId: doc.id, edit }).catch(unchecked),
    }),
  )
  const check = computed(() =>
    refusal.value ? { malformed: refusal.value, problems: [] } : (answer.value?.check ?? null),
  )
  const hasErrors = computed(() => check.value?.problems.some(({ severity }) => severity === 'error') ?? false)
  const isChecked = (): boolean => answer.value?.of === JSON.stringify(current.value)

  async function submit(): Promise<void> {
    const edit = current.value
    if (!edit || isApplying) return
    isWaiting = !isChecked()
    if (isWaiting) settled.value = edit
    if (isWaiting || answer.value?.check.malformed) return
    isApplying = true
    try {
      await doc.change((version) => doc.api.applyForm({ documentId: doc.id, version, edit }))
      onDone()
    } catch (error) {
      refusal.value = messageOf(error)
    }
    isApplying = false
  }

  watch(
    () => answer.value,
    () => {
      if (!isWaiting || !isChecked()) return
      isWaiting = false
      if (!hasErrors.value) void submit()
    },
  )

  function onEnter(event: KeyboardEvent): void {
    if (event.shiftKey || event.isComposing || event.target instanceof HTMLButtonElement) return
    event.preventDefault()
    void submit()
  }

  return reactive({ check, hasErrors, submit, onEnter })
}

function unchecked(error: unknown): FormCheck {
  return {
    malformed: null,
    problems: [{ severity: 'warning', message: `This could not be checked. ${messageOf(error)}` }],
  }
}
