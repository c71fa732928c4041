import type { Impact } from '@shared/common/impact'

interface ImpactWording {
  label: string
  /** For a count of findings: the singular and the plural. */
  nouns: [string, string]
}

export const IMPACT_WORDING: Record<Impact, ImpactWording> = {
  harmful: { label: 'Harmful', nouns: ['harmful finding', 'harmful findings'] },
  suspect: { label: 'Suspect', nouns: ['suspect finding', 'suspect findings'] },
  formal: { label: 'Formal', nouns: ['formal finding', 'formal findings'] },
  erratum: { label: 'Erratum', nouns: ['erratum', 'errata'] },
  note: { label: 'Note', nouns: ['note', 'notes'] },
}
