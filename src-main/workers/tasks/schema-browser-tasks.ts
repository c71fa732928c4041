import { SchemaBrowser } from '@shared/assist/schema-browser/schema-browser'
import { kept } from '@shared/common/kept'
import type { Request } from '@shared/protocol/requests'
import { schemaDocumentOf, type Whereabouts } from '../schema-document'
import type { Session } from '../session'

/** By what each is made from, which an edit replaces. */
const browsers = new WeakMap<object, SchemaBrowser>()

/** Only an EXPRESS document has whereabouts. */
interface Placed {
  whereabouts?: Whereabouts
}

function browserOf(session: Session, whereabouts?: Whereabouts): SchemaBrowser {
  if (session.content.data) {
    const { instances, loadedSchema } = session
    return kept(browsers, instances, () => SchemaBrowser.ofData(loadedSchema.schema, instances))
  }
  const { analysis } = schemaDocumentOf(session, whereabouts)
  return kept(browsers, analysis, () => SchemaBrowser.ofDocument(analysis))
}

export const schemaBrowserTasks = {
  getSchemaRows: (session: Session, { whereabouts, ...request }: Request<'getSchemaRows'> & Placed) =>
    browserOf(session, whereabouts).getSchemaRows(request),
  revealInSchema: (session: Session, { whereabouts, ...request }: Request<'revealInSchema'> & Placed) =>
    browserOf(session, whereabouts).revealInSchema(request),
  getDeclarationPage: (session: Session, { whereabouts, ...request }: Request<'getDeclarationPage'> & Placed) =>
    browserOf(session, whereabouts).getDeclarationPage(request),
}
