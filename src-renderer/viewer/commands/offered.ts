import { onScopeDispose, shallowReactive } from 'vue'
import type { Command } from '../../commands/command'
import type { OpenDocument } from '../../state/open-document'

// The 3D view is loaded lazily and registers its own commands, so that the palette need not load Three.
const offered = shallowReactive(new Map<OpenDocument, () => Command[]>())

export function viewerCommands(doc?: OpenDocument): Command[] {
  return (doc && offered.get(doc)?.()) ?? []
}

/** For as long as the calling component lives. */
export function offerCommands(doc: OpenDocument, commands: () => Command[]): void {
  offered.set(doc, commands)
  onScopeDispose(() => offered.get(doc) === commands && offered.delete(doc))
}
