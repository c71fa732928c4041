import { checkPiping } from '../../piping/checks/checks'
import type { Check } from '../check'

/** Connections, sizes and lengths agree, and each component has its line and its kind. */
export const piping: Check<'piping'> = {
  name: 'piping',
  title: 'Piping',
  needs: 'piping',
  isSlow: true,
  shownIn: ['window', 'audit', 'piping'],
  run: ({ tolerances }, network) => checkPiping(network, tolerances),
}
