import { UserError } from '@shared/common/user-error'
import { absolutePath } from '../../disk/list-folder'
import type { SceneMember } from '../../workers/tasks/scene-tasks'
import type { Document } from '../document/document'
import type { Workspace } from '../workspace'
import { readyDocument, type HandlersOf } from './handlers'

/** The requests about several files in one scene. */
export function sceneHandlers(
  workspace: Workspace,
): HandlersOf<'findClashesBetween' | 'cancelClashesBetween' | 'getRevisionOverlay' | 'cancelRevisionOverlay'> {
  return {
    async findClashesBetween({ documentId, others, clearance }) {
      const { engine } = workspace.document(documentId)
      // A document has one search at a time.
      engine.cancel('clashes')
      const signal = engine.signalOf('clashes')
      const ids = [documentId, ...others]
      if (new Set(ids).size < ids.length) throw new UserError('usage', 'A file cannot be held against itself.')
      const documents = await Promise.all(ids.map((id) => readyDocument(workspace, { documentId: id })))
      const onProgress = (fraction: number): void => workspace.emit({ type: 'clashProgress', documentId, fraction })
      const order = { members: documents.map(memberOf), clearance }
      return engine.run('clashes', 'clashesBetween', order, { signal, onProgress })
    },
    cancelClashesBetween: ({ documentId }) => workspace.document(documentId).engine.cancel('clashes'),
    async getRevisionOverlay(request) {
      const { drawing, engine } = await readyDocument(workspace, request)
      return drawing.ask(
        'overlayRevision',
        { path: absolutePath(request.path), chosenUnit: engine.unit },
        engine.signalOf('geometry'),
      )
    },
    cancelRevisionOverlay: ({ documentId }) => workspace.document(documentId).engine.cancel('geometry'),
  }
}

function memberOf({ name, engine, drawing }: Document): SceneMember {
  const data = engine.content?.data
  if (!data) throw new UserError('not-data', `${name}: This is an EXPRESS schema, not a data file.`)
  return { name, data, scene: drawing.current, chosenUnit: engine.unit, ...drawing.setup }
}
