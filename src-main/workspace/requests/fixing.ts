import type { Api } from '@shared/protocol/api'
import type { Document } from '../document/document'
import type { Workspace } from '../workspace'

type FixHandlers = Pick<Api, 'offerFixes' | 'tryFix' | 'cancelFix' | 'applyFix'>

/** The requests for quick fixes. A document has one trial at a time, which the next one cancels. */
export function fixHandlers(workspace: Workspace): FixHandlers {
  const trials = new WeakMap<Document, AbortController>()
  return {
    async offerFixes({ documentId, finding }) {
      const document = workspace.document(documentId)
      await document.ready()
      return document.engine.run('validation', 'offerFixes', finding)
    },

    async tryFix({ documentId, fix }) {
      const document = workspace.document(documentId)
      const controller = new AbortController()
      trials.get(document)?.abort()
      trials.set(document, controller)
      await document.ready()
      const options = {
        signal: controller.signal,
        onProgress: (fraction: number) => workspace.emit({ type: 'fixProgress', documentId, fraction }),
      }
      return fix === 'safe'
        ? document.engine.run('validation', 'trySafeFixes', undefined, options)
        : document.engine.run('validation', 'tryFix', fix, options)
    },

    cancelFix({ documentId }) {
      trials.get(workspace.document(documentId))?.abort()
      return Promise.resolve(null)
    },

    applyFix({ documentId, version, fix }) {
      const document = workspace.document(documentId)
      return document.change(version, () =>
        fix === 'safe'
          ? document.engine.run('validation', 'planSafeFixes', undefined)
          : document.engine.run('validation', 'planFix', fix),
      )
    },
  }
}
