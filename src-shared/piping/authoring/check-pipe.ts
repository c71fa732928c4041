import { withEdits } from '../../part21/edit/change'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { NewPipe } from '../../protocol/add-pipe'
import type { FormCheck } from '../../protocol/forms'
import type { LengthUnitName } from '../../protocol/length-unit'
import { checkPiping } from '../checks/checks'
import { readPiping } from '../read-piping'
import { planPipe } from './add-pipe'

/** The form itself shows whether the pipe has a line, and which of its ends stay open. */
const PLAIN_TO_SEE = ['open-end', 'no-line']

const ABOUT_EDITION_1 =
  'No line can meet the rules of AP227 edition 1: plant_line_segment_definition.wr4 asks for what its types forbid. ' +
  'For a valid file, choose no line, or use edition 2.'

/** Adds what the piping checks would say of a new pipe to what the schema says of it. */
export function withPipingProblems(
  check: FormCheck,
  file: ExchangeFile,
  pipe: NewPipe,
  unit?: LengthUnitName,
): FormCheck {
  if (check.malformed) return check
  const edited = withEdits(file, planPipe(file, pipe, unit).edits)
  const faults = checkPiping(readPiping(edited, { unit }))
    .filter(({ code, instance }) => edited.rowOf(instance) >= file.rowCount && !PLAIN_TO_SEE.includes(code))
    .map(({ severity, message }) => ({ severity, message }))
  const isAboutLine = check.problems.some(({ message }) => message.includes('plant_line_segment_definition'))
  const notes: FormCheck['problems'] = isAboutLine ? [{ severity: 'info', message: ABOUT_EDITION_1 }] : []
  return { malformed: null, problems: [...notes, ...faults, ...check.problems] }
}
