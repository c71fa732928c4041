import type { Check } from '../check'

/** An empty file conforms to most schemas, and is of no use to whoever receives it. */
export const content: Check = {
  name: 'content',
  shownIn: ['window', 'audit'],
  isQuick: true,
  *run({ file }) {
    if (file.instanceCount > 0) return
    const message = 'The file has no instances.'
    yield { severity: 'warning', kind: 'structure', code: 'no-instances', message, start: 0, end: 0 }
  },
}
