import { getOrAdd } from '@shared/common/get-or-add'
import { shallowRef, type ShallowRef } from 'vue'
import type { OpenDocument } from '../state/open-document'

const sections = new WeakMap<OpenDocument, ShallowRef<HTMLDetailsElement | null>>()

/** The inspector's section of properties, while it has one. A data sheet may push it out of sight. */
export function propertiesSectionOf(doc: OpenDocument): ShallowRef<HTMLDetailsElement | null> {
  return getOrAdd(sections, doc, () => shallowRef(null))
}

export function showProperties(doc: OpenDocument): void {
  const section = propertiesSectionOf(doc).value
  if (!section) return
  section.open = true
  section.scrollIntoView({ block: 'start' })
  section.querySelector('summary')?.focus()
}
