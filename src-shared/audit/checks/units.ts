import { unitFindings, unitOverrideFor } from '../../piping/unit-meant'
import type { Check } from '../check'

/** The unit of the coordinates is stated, and agrees with the lengths that the file gives. */
export const units: Check = {
  name: 'units',
  title: 'Units',
  shownIn: ['window', 'audit', 'mesh', 'piping'],
  run: ({ file, unit, onProgress }) => unitFindings(file, unitOverrideFor(file, unit, onProgress)),
}
