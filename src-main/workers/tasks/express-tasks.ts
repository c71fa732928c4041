import type { Analysis } from '@shared/assist/express/analysis'
import { completionsAt } from '@shared/assist/express/completion'
import { hoverAt } from '@shared/assist/express/hover'
import { definitionsAt, highlightsAt, listReferences } from '@shared/assist/express/navigation'
import { describePlace, planRename, renamableAt } from '@shared/assist/express/rename'
import { signatureAt } from '@shared/assist/express/signature'
import type { Splice } from '@shared/assist/express/splices'
import { foldsOf, symbolsOf } from '@shared/assist/express/structure'
import type { TextPosition } from '@shared/common/finding'
import type { SchemaText } from '@shared/express/schema-set'
import type { ExpressResponses } from '@shared/protocol/express-assist'
import type { Request } from '@shared/protocol/requests'
import { schemaDocumentOf, type Whereabouts } from '../schema-document'
import { getLongForm, planSchemaFormat } from './schema-tool-tasks'
import type { Session } from '../session'

export type ExpressQuestion = Exclude<keyof ExpressResponses, 'renameInSchema' | 'formatSchema'>

type Answers = {
  [Name in ExpressQuestion]: (session: Session, request: Request<Name> & Whereabouts) => ExpressResponses[Name]
}

/** `text` is the one that the splices are for. */
export interface PlannedRename {
  files: (SchemaText & { splices: Splice[] })[]
  places: number
  unsure: string[]
}

function atCursor<Answer>(answer: (analysis: Analysis, offset: number) => Answer) {
  return (session: Session, request: TextPosition & Whereabouts): Answer => {
    const { analysis } = schemaDocumentOf(session, request)
    return answer(analysis, analysis.source.offsetOf(request))
  }
}

/** The EXPRESS editor's questions. They go to the worker that checks the document, and share its analysis. */
const expressAnswers: Answers = {
  getSchemaHover: atCursor(hoverAt),
  getSchemaSignature: atCursor(signatureAt),
  getSchemaDefinitions: atCursor(definitionsAt),
  getSchemaHighlights: atCursor(highlightsAt),
  getSchemaSymbols: (session, request) => symbolsOf(schemaDocumentOf(session, request).analysis.source),
  getSchemaFolds: (session, request) => foldsOf(schemaDocumentOf(session, request).analysis.source),
  getLongForm,

  getSchemaReferences(session, request) {
    const analysis = schemaDocumentOf(session, request).withUsers()
    return listReferences(analysis, analysis.source.offsetOf(request), request.filter)
  },

  getSchemaCompletions(session, request) {
    const document = schemaDocumentOf(session, request)
    const { analysis } = document
    return completionsAt(analysis, analysis.source.offsetOf(request), () => document.knownSchemaNames())
  },

  prepareSchemaRename: atCursor((analysis, offset) => {
    const { occurrence } = renamableAt(analysis, offset)
    const text = (occurrence.pieces ?? [occurrence]).map((piece) => analysis.source.textOf(piece)).join('')
    return { range: analysis.source.rangeOf(occurrence), text }
  }),
}

export const expressTasks = {
  ...expressAnswers,
  planSchemaFormat,

  planSchemaRename(session: Session, request: TextPosition & Whereabouts & { name: string }): PlannedRename {
    const document = schemaDocumentOf(session, request)
    document.refresh()
    const analysis = document.withUsers()
    const { meaning } = renamableAt(analysis, analysis.source.offsetOf(request))
    const { changes, places, unsure } = planRename(analysis, meaning, request.name.trim())
    return {
      files: changes.map(({ source: { file, text }, splices }) => ({ file, text, splices })),
      places,
      unsure: unsure.map(({ source, span }) => describePlace(source, span)),
    }
  },
}
