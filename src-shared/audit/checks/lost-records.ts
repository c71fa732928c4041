import type { Check } from '../check'

/** The reader's errors alone, since a record that could not be read may have been a shape or a component. */
export const lostRecords: Check = {
  name: 'lost-records',
  shownIn: ['mesh', 'piping'],
  run: ({ file }) => file.findings.filter(({ severity }) => severity === 'error'),
}
