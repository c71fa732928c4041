import { onScopeDispose, shallowReactive } from 'vue'
import type { Command } from '../../commands/command'
import type { OpenDocument } from '../../state/open-document'
import { sceneCommands } from '../files/scene-commands'

// The 3D view is loaded lazily and registers its own commands, so that the palette need not load Three.
const offered = shallowReactive(new Map<OpenDocument, () => Command[]>())

export function viewerCommands(doc?: OpenDocument): Command[] {
  return [...sceneCommands(doc), ...((doc && offered.get(doc)?.()) ?? [])]
}

/** For as long as the calling component lives. */
export function offerCommands(doc: OpenDocument, commands: () => Command[]): void {
  offered.set(doc, commands)
  onScopeDispose(() => offered.get(doc) === commands && offered.delete(doc))
}

export type Sight = 'shown' | 'partly' | 'hidden'

/** What the tree needs to show and switch what the 3D view hides. `path` is that of an occurrence of the product. */
export interface PartSwitches {
  /** Undefined for a product or a body of which nothing is drawn. */
  sightOf(instance: number, path: readonly number[]): Sight | undefined
  toggle(instance: number, path: number[]): Promise<void>
}

export const partSwitches = shallowReactive(new WeakMap<OpenDocument, PartSwitches>())
