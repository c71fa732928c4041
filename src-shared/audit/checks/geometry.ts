import type { Check } from '../check'

/** What could not be drawn as it is written. */
export const geometry: Check<'shapes'> = {
  name: 'geometry',
  title: 'Drawing',
  needs: 'shapes',
  run: (_, built) => built.findings,
}
