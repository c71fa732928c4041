import { basename } from 'node:path'
import { formattingSplices, offsetAfter } from '@shared/assist/express/formatting'
import { spliced, type Splice } from '@shared/assist/express/splices'
import type { TextPosition } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { longFormOf } from '@shared/express/long-form/long-form'
import { parseDeclarations, parseExpress } from '@shared/express/parse/parse'
import { placedFindings } from '@shared/express/schema-set'
import { Source } from '@shared/express/source'
import type { ExpressResponses } from '@shared/protocol/express-assist'
import { rootOf, rootsAmong } from '../../workspace/schemas/roots'
import { isBareRules } from '../../workspace/schemas/rule-files'
import { textOf } from '../content'
import { schemaDocumentOf, type Whereabouts } from '../schema-document'
import type { Session } from '../session'

/** `text` is the one that the splices are for, and `cursor` is in the text that they make. */
interface PlannedFormat {
  text: string
  splices: Splice[]
  cursor: TextPosition
}

/** It parses anew, since the analysis of a rules file leaves out what such a file may not declare. */
export function planSchemaFormat({ content }: Session, cursor: TextPosition): PlannedFormat {
  const text = textOf(content)
  const source = isBareRules(text) ? parseDeclarations('', text) : parseExpress('', text)
  const splices = formattingSplices(source)
  const moved = offsetAfter(splices, source.offsetOf(cursor))
  return { text, splices, cursor: new Source('', spliced(text, splices)).positionOf(moved) }
}

export function getLongForm(
  session: Session,
  request: Whereabouts & { root?: string },
): ExpressResponses['getLongForm'] {
  const document = schemaDocumentOf(session, request)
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
