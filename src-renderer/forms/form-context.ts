import type { ValueAddress } from '@shared/protocol/forms'
import { inject, nextTick, type InjectionKey } from 'vue'
import type { OpenDocument } from '../state/open-document'

/** What the controls of one form share. */
interface FormContext {
  doc: OpenDocument
  /** The value that is edited. A form for a new instance has none. */
  address?: ValueAddress
}

export const formKey: InjectionKey<FormContext> = Symbol('form')

export function useForm(): FormContext {
  const context = inject(formKey)
  if (!context) throw new Error('This control must be inside a form.')
  return context
}

/** Once it is drawn, gives the keyboard to the first field in an element, with its text selected. */
export async function focusWithin(element: () => Element | null | undefined): Promise<void> {
  await nextTick()
  const find = (selector: string): HTMLElement | null | undefined => element()?.querySelector<HTMLElement>(selector)
  const field = find('input, textarea') ?? find('select') ?? find('button:enabled')
  field?.focus()
  if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.select()
}
