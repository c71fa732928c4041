import { basename } from 'node:path'
import type { TextPosition } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { longFormOf } from '@shared/express/long-form/long-form'
import { parseDeclarations, parseExpress } from '@shared/express/parse/parse'
import { placedFindings, type SchemaText } from '@shared/express/schema-set'
import { Source } from '@shared/express/source'
import type { ByteEdit } from '@shared/part21/rescan'
import { allDataReferences } from '@shared/views/part21-editor/references'
import type { TextPlace } from '@shared/protocol/assist'
import type { ExpressResponses } from '@shared/protocol/express-assist'
import type { Request } from '@shared/protocol/requests'
import type { Analysis } from '@shared/views/express-editor/analysis'
import { completionsAt } from '@shared/views/express-editor/completion'
import { formattingSplices, offsetAfter } from '@shared/views/express-editor/formatting'
import { hoverAt } from '@shared/views/express-editor/hover'
import { allReferences, definitionsAt, highlightsAt, listReferences } from '@shared/views/express-editor/navigation'
import { describePlace, planRename, renamableAt } from '@shared/views/express-editor/rename'
import { signatureAt } from '@shared/views/express-editor/signature'
import { spliced, type Splice } from '@shared/views/express-editor/splices'
import { foldsOf, symbolsOf } from '@shared/views/express-editor/structure'
import { rootOf, rootsAmong } from '../../schemas/roots'
import { isBareRules } from '../../schemas/rule-files'
import { textOf } from '../content'
import type { Session } from '../session'
import { indexedText } from '../text/byte-edits'
import { inBytes } from './express-fix-tasks'

type ExpressQuestion = Exclude<keyof ExpressResponses, 'renameInSchema' | 'formatSchema'>

type Answers = {
  [Name in ExpressQuestion]: (session: Session, request: Request<Name>) => ExpressResponses[Name]
}

/** `text` is the one that the splices are for. */
export interface PlannedRename {
  files: (SchemaText & { splices: Splice[] })[]
  places: number
  unsure: string[]
}

function atCursor<Answer>(answer: (analysis: Analysis, offset: number) => Answer) {
  return (session: Session, request: TextPosition): Answer => {
    const { analysis } = session.schemaDocument
    return answer(analysis, analysis.source.offsetOf(request))
  }
}

/** The EXPRESS editor's questions. They go to the worker that checks the document, and share its analysis. */
const expressAnswers: Answers = {
  getSchemaHover: atCursor(hoverAt),
  getSchemaSignature: atCursor(signatureAt),
  getSchemaDefinitions: atCursor(definitionsAt),
  getSchemaHighlights: atCursor(highlightsAt),
  getSchemaSymbols: (session) => symbolsOf(session.schemaDocument.analysis.source),
  getSchemaFolds: (session) => foldsOf(session.schemaDocument.analysis.source),
  getLongForm,

  getSchemaReferences(session, request) {
    const analysis = session.schemaDocument.withUsers()
    return listReferences(analysis, analysis.source.offsetOf(request), request.filter)
  },

  getSchemaCompletions(session, request) {
    const document = session.schemaDocument
    const { analysis } = document
    return completionsAt(analysis, analysis.source.offsetOf(request), () => document.knownSchemaNames())
  },

  prepareSchemaRename: atCursor((analysis, offset) => {
    const { nameUse: occurrence } = renamableAt(analysis, offset)
    const text = (occurrence.pieces ?? [occurrence]).map((piece) => analysis.source.textOf(piece)).join('')
    return { range: analysis.source.rangeOf(occurrence), text }
  }),
}

export const expressTasks = {
  ...expressAnswers,
  planSchemaFormat,

  /** For another editor, which lists them itself. It answers for a data file too. */
  findAllReferences(session: Session, request: TextPosition & { withDeclarations: boolean }): TextPlace[] {
    if (session.content.data)
      return allDataReferences(session.instances, session.file.lines.offsetOf(request), request.withDeclarations)
    const analysis = session.schemaDocument.withUsers()
    return allReferences(analysis, analysis.source.offsetOf(request), request.withDeclarations)
  },

  /** Null when the document's text is not the one that the splices were made for. */
  planSplices({ content }: Session, { text, splices }: { text: string; splices: Splice[] }): ByteEdit[] | null {
    return textOf(content) === text ? inBytes(indexedText(content), new Source('', text), splices) : null
  },

  planSchemaRename(session: Session, request: TextPosition & { name: string }): PlannedRename {
    const document = session.schemaDocument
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

/** `text` is the one that the splices are for, and `cursor` is in the text that they make. */
interface PlannedFormat {
  text: string
  splices: Splice[]
  cursor: TextPosition
}

/** It parses anew, since the analysis of a rules file leaves out what such a file may not declare. */
function planSchemaFormat({ content }: Session, cursor: TextPosition): PlannedFormat {
  const text = textOf(content)
  const source = isBareRules(text) ? parseDeclarations('', text) : parseExpress('', text)
  const splices = formattingSplices(source)
  const moved = offsetAfter(splices, source.offsetOf(cursor))
  return { text, splices, cursor: new Source('', spliced(text, splices)).positionOf(moved) }
}

function getLongForm(session: Session, request: { root?: string }): ExpressResponses['getLongForm'] {
  const document = session.schemaDocument
  if (document.base || isBareRules(document.text))
    throw new UserError('not-a-schema', 'This is a file of project rules, which has no long form.')
  document.refresh()
  const { source, sources, schemas } = document.analysis
  const error = sources.flatMap(placedFindings).find(({ severity }) => severity === 'error')
  if (error) {
    const place = `line ${error.line} of ${basename(error.file ?? '')}`
    throw new UserError('schema-faulty', `There can be no long form until ${place} is mended. ${error.message}`)
  }
  const own = schemas.filter((schema) => schema.source === source)
  const roots = rootsAmong(own)
  if (request.root === undefined && roots.length > 1) return { roots: roots.map(({ name }) => name) }
  const root = rootOf(own, request.root)
  return { schema: root.name, ...longFormOf(root, schemas) }
}
