import { messageOf } from '@shared/common/user-error'
import type { FormCheck, FormEdit } from '@shared/protocol/forms'
import type { Changed } from '@shared/protocol/workspace'
import { computed, onScopeDispose, onWatcherCleanup, reactive, shallowRef, watch } from 'vue'
import { useAnswer } from '../state/answer'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import type { Preview } from '../state/preview'

const TYPING_PAUSE_MS = 120

interface Submission {
  /** The latest, which stays while the next is on its way. */
  check: FormCheck | null
  hasErrors: boolean
  /** True from the moment that it is submitted until that has succeeded or failed. */
  isSubmitted: () => boolean
  /** Resolves with whether the edit was made. */
  submit: () => Promise<boolean>
  /** Enter submits, except on a button or with Shift. */
  onEnter: (event: KeyboardEvent) => void
}

/** Checks an edit as it is typed, and makes it. One that breaks a rule is made only after the user has been told so. */
export function useSubmission(
  doc: OpenDocument,
  preview: Preview,
  edit: () => FormEdit | null,
  onDone: () => void,
): Submission {
  const notices = useNotices()
  const settled = shallowRef(edit())
  const current = computed(edit)
  const refusal = shallowRef<string | null>(null)
  const checked = shallowRef<{ of: string; check: FormCheck } | null>(null)
  let submitted: { edit: FormEdit; outcome: Promise<boolean> } | null = null
  let isOpen = true
  onScopeDispose(() => (isOpen = false))

  watch(current, (latest) => {
    const timer = setTimeout(() => (settled.value = latest), TYPING_PAUSE_MS)
    onWatcherCleanup(() => clearTimeout(timer))
  })
  watch(current, () => (refusal.value = null), { flush: 'sync' })
  useAnswer(
    () => settled.value && { edit: settled.value, model: doc.state.revisions.model },
    ({ edit }) => checkOf(edit),
  )
  const check = computed(() => {
    const malformed = preview.refusal ?? refusal.value
    return malformed ? { malformed, problems: [] } : (checked.value?.check ?? null)
  })
  const hasErrors = computed(() => !!check.value && firstError(check.value) !== undefined)

  async function checkOf(edit: FormEdit): Promise<FormCheck> {
    const check = await doc.api.checkForm({ documentId: doc.id, edit }).catch(unchecked)
    checked.value = { of: JSON.stringify(edit), check }
    return check
  }

  /** The check is part of its turn in the queue, so that a save cannot overtake it. */
  async function apply(edit: FormEdit): Promise<boolean> {
    const seen = checked.value?.of === JSON.stringify(edit) ? checked.value.check : null
    let objection = null as string | null
    const request = async (version: number): Promise<Changed> => {
      const check = seen ?? (await checkOf(edit))
      objection = check.malformed ?? (seen ? null : (firstError(check) ?? null))
      if (current.value !== edit) objection ??= 'The form was changed meanwhile.'
      if (objection !== null) return { version, edits: [] }
      const changed = await doc.api.applyForm({ documentId: doc.id, version, edit })
      if (edit.kind === 'set') doc.valueEdits.value += changed.version - version
      return changed
    }
    await preview.change(request).catch((error: unknown) => (objection = refusal.value = messageOf(error)))
    if (objection === null) onDone()
    else if (!isOpen) notices.show('error', `The form was not applied. ${objection}`)
    return objection === null
  }

  function submit(): Promise<boolean> {
    const edit = current.value
    if (!edit) return Promise.resolve(false)
    if (submitted?.edit !== edit) submitted = { edit, outcome: apply(edit).finally(() => (submitted = null)) }
    return submitted.outcome
  }

  function onEnter(event: KeyboardEvent): void {
    if (event.shiftKey || event.isComposing || event.target instanceof HTMLButtonElement) return
    event.preventDefault()
    void submit()
  }

  return reactive({ check, hasErrors, isSubmitted: () => submitted !== null, submit, onEnter })
}

function firstError({ problems }: FormCheck): string | undefined {
  return problems.find(({ severity }) => severity === 'error')?.message
}

function unchecked(error: unknown): FormCheck {
  return {
    malformed: null,
    problems: [{ severity: 'warning', message: `This could not be checked. ${messageOf(error)}` }],
  }
}
