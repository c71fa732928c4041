import type { Check } from '../check'

/** What the reader found: faults of the text, the header and the references. */
export const syntax: Check = {
  name: 'syntax',
  title: 'Syntax',
  shownIn: ['window', 'audit', 'validate'],
  isQuick: true,
  run: ({ file }) => file.findings,
}
