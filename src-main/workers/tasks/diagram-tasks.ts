import { placeToRename, planAddition } from '@shared/views/express-editor/diagram-edits/plan'
import type { Splice } from '@shared/views/express-editor/splices'
import { entitiesBehind } from '@shared/views/browse/entities-behind'
import type { TextPosition } from '@shared/common/finding'
import { drawDiagram } from '@shared/express/diagram/draw'
import type { Schema } from '@shared/express/schema'
import type { DiagramFocus, DiagramName, DiagramResponses, EntitiesBehind } from '@shared/protocol/diagram-requests'
import type { Request } from '@shared/protocol/requests'
import type { Session } from '../session'

/** With more entities and types than this, the diagram follows the cursor. */
const MAX_SMALL_SCHEMA_DECLARATIONS = 50

export const diagramTasks = {
  async getDiagram(session: Session, request: Request<'getDiagram'>): Promise<DiagramResponses['getDiagram']> {
    const { schemas, root } = schemasFor(session, request)
    if (!root) return null
    return {
      diagram: await drawDiagram(schemas, root, request.scope),
      hasSyntaxErrors: root.source.findings.some(({ kind, severity }) => kind === 'syntax' && severity === 'error'),
    }
  },

  getDiagramNames(session: Session, request: Request<'getDiagramNames'>): DiagramName[] {
    return [...(schemasFor(session, request).root?.scope ?? [])]
      .flatMap(([name, { kind }]) => (kind === 'entity' || kind === 'type' ? [{ name, kind }] : []))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  },

  getDiagramFocus(session: Session, request: Request<'getDiagramFocus'>): DiagramFocus | null {
    const { analysis } = session.schemaDocument
    const offset = analysis.source.offsetOf(request)
    const schema = analysis.schemaAt(offset) ?? analysis.schemas.find(({ source }) => source === analysis.source)
    if (!schema) return null
    const drawable = [...schema.entities.values(), ...schema.types.values()]
    const declared = drawable.find(({ syntax }) => syntax.start <= offset && offset <= syntax.end)
    return {
      schema: schema.name,
      isLarge: drawable.length > MAX_SMALL_SCHEMA_DECLARATIONS,
      declaration: declared ? `${schema.name}.${declared.name}` : null,
    }
  },

  getEntitiesBehind: ({ instances }: Session, { instance }: Request<'getEntitiesBehind'>): EntitiesBehind =>
    entitiesBehind(instances, instance),

  findNameToRename: (session: Session, request: Request<'findNameToRename'>): TextPosition =>
    placeToRename(session.schemaDocument.analysis, request),

  /** `text` is the one that the splices are for. */
  planSchemaAddition(session: Session, request: Request<'addToSchema'>): { text: string; splices: Splice[] } {
    const { analysis, text } = session.schemaDocument
    return { text, splices: planAddition(analysis, request.addition) }
  },
}

function schemasFor(
  session: Session,
  request: Request<'getDiagramNames'>,
): { schemas: readonly Schema[]; root?: Schema } {
  const isNamed = ({ name }: Schema): boolean => name === request.schema
  if (session.content.data) {
    const { set, schema } = session.loadedSchema
    return { schemas: set.schemas, root: set.schemas.find(isNamed) ?? schema }
  }
  const { schemas, source } = session.schemaDocument.analysis
  return { schemas, root: schemas.find(isNamed) ?? schemas.find((schema) => schema.source === source) }
}
