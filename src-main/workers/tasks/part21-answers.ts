import { completionsAt } from '@shared/assist/part21/completion'
import { attributeHints, signatureAt } from '@shared/assist/part21/hints'
import { hoverAt } from '@shared/assist/part21/hover'
import { definitionAt } from '@shared/assist/part21/navigation'
import { referencesAt } from '@shared/assist/part21/references'
import { renameableAt, renameId } from '@shared/assist/part21/rename'
import type { TextPosition } from '@shared/common/finding'
import type { Change } from '@shared/edit/change'
import type { Request } from '@shared/protocol/requests'
import type { Answers } from './answers'
import type { Session } from '../session'

const offsetOf = ({ file }: Session, position: TextPosition): number => file.lines.offsetOf(position)

/** What the editor of a data file asks. */
export const part21Answers = {
  getDataHover: (session, at) => hoverAt(session.instances, offsetOf(session, at)),
  getDataDefinition: (session, at) => definitionAt(session.instances, offsetOf(session, at)),
  getDataReferences: (session, at) => referencesAt(session.instances, offsetOf(session, at), at.filter),
  getSignature: (session, at) => signatureAt(session.instances, offsetOf(session, at)),
  completeData: (session, at) => completionsAt(session.instances, offsetOf(session, at)),
  getRenameableId: (session, at) => renameableAt(session.file, offsetOf(session, at)),
  getAttributeHints: (session, range) =>
    attributeHints(session.instances, {
      start: offsetOf(session, range),
      end: offsetOf(session, { line: range.endLine, column: range.endColumn }),
    }),
} satisfies Answers

export function planIdRename(session: Session, request: Request<'renameId'>): Change {
  return renameId(session.file, offsetOf(session, request), request.name)
}
