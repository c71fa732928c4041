import type { OpenDocument } from '../state/open-document'

/** What the parts depend on: the scene, and the densities, which raise the model's revision. Null while it is being drawn. */
export function partsRevision(doc: OpenDocument): number[] | null {
  const { scene, model } = doc.state.revisions
  return scene === 0 || doc.isBusyWith('read', 'mesh') ? null : [scene, model]
}
