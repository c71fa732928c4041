import type { Workspace } from '../workspace'
import { readyDocument, type HandlersOf } from './handlers'

export function overviewHandlers(workspace: Workspace): HandlersOf<'getContents'> {
  return {
    async getContents(request) {
      const { drawing, engine } = await readyDocument(workspace, request)
      return drawing.scene && engine.run('geometry', 'describeContents', undefined)
    },
  }
}
