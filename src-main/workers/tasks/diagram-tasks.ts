import { placeToRename, planAddition } from '@shared/assist/express/diagram-edits/plan'
import type { Splice } from '@shared/assist/express/splices'
import { entitiesBehind } from '@shared/browse/entities-behind'
import type { TextPosition } from '@shared/common/finding'
import { drawDiagram } from '@shared/diagram/draw'
import type { Schema } from '@shared/express/schema'
import type { DiagramFocus, DiagramName, DiagramResponses, EntitiesBehind } from '@shared/protocol/diagram-requests'
import type { Request, RequestName } from '@shared/protocol/requests'
import { schemaDocumentOf, type Whereabouts } from '../schema-document'
import type { Session } from '../session'

type Asked<Name extends RequestName> = Request<Name> & Whereabouts

/** With more entities and types than this, the diagram follows the cursor. */
const MOST_IN_SMALL_SCHEMA = 50

export const diagramTasks = {
  async getDiagram(session: Session, request: Asked<'getDiagram'>): Promise<DiagramResponses['getDiagram']> {
    const { schemas, root } = schemasFor(session, request)
    if (!root) return null
    return {
      diagram: await drawDiagram(schemas, root, request.scope),
      hasSyntaxErrors: root.source.findings.some(({ kind, severity }) => kind === 'syntax' && severity === 'error'),
    }
  },

  getDiagramNames(session: Session, request: Asked<'getDiagramNames'>): DiagramName[] {
    return [...(schemasFor(session, request).root?.scope ?? [])]
      .flatMap(([name, { kind }]) => (kind === 'entity' || kind === 'type' ? [{ name, kind }] : []))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  },

  getDiagramFocus(session: Session, request: Asked<'getDiagramFocus'>): DiagramFocus | null {
    const { analysis } = schemaDocumentOf(session, request)
    const offset = analysis.source.offsetOf(request)
    const schema = analysis.schemaAt(offset) ?? analysis.schemas.find(({ source }) => source === analysis.source)
    if (!schema) return null
    const drawable = [...schema.entities.values(), ...schema.types.values()]
    const declared = drawable.find(({ syntax }) => syntax.start <= offset && offset <= syntax.end)
    return {
      schema: schema.name,
      isLarge: drawable.length > MOST_IN_SMALL_SCHEMA,
      declaration: declared ? `${schema.name}.${declared.name}` : null,
    }
  },

  getEntitiesBehind: ({ instances }: Session, { instance }: Asked<'getEntitiesBehind'>): EntitiesBehind =>
    entitiesBehind(instances, instance),

  findNameToRename: (session: Session, request: Asked<'findNameToRename'>): TextPosition =>
    placeToRename(schemaDocumentOf(session, request).analysis, request),

  /** `text` is the one that the splices are for. */
  planSchemaAddition(session: Session, request: Asked<'addToSchema'>): { text: string; splices: Splice[] } {
    const { analysis, text } = schemaDocumentOf(session, request)
    return { text, splices: planAddition(analysis, request.addition) }
  },
}

function schemasFor(
  session: Session,
  request: Asked<'getDiagramNames'>,
): { schemas: readonly Schema[]; root?: Schema } {
  const isNamed = ({ name }: Schema): boolean => name === request.schema
  if (session.content.data) {
    const { set, schema } = session.loadedSchema
    return { schemas: set.schemas, root: set.schemas.find(isNamed) ?? schema }
  }
  const { schemas, source } = schemaDocumentOf(session, request).analysis
  return { schemas, root: schemas.find(isNamed) ?? schemas.find((schema) => schema.source === source) }
}
