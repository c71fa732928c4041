import type { Scene } from '@shared/protocol/scene'
import { baseLooks } from '../looks/base-looks'
import { byRole } from '../looks/colourings'
import type { Look } from '../looks/look'
import type { Palette } from '../looks/palette'
import type { SceneFile } from './scene-files'

/** `looks`, as the list of the scene's files has them shown. */
export function asListed(looks: readonly Look[], { isShown, tint, isSeeThrough }: SceneFile): readonly Look[] {
  if (isShown && tint === null && !isSeeThrough) return looks
  return looks.map((look) => ({
    ...look,
    ...(tint !== null && { colour: tint, parts: look.parts.filter(({ paint }) => paint.hidden) }),
    hidden: look.hidden || !isShown,
    ghost: look.ghost || isSeeThrough,
  }))
}

/** Without its annotations and construction geometry, which the view's layers do not reach. */
export function guestLooks(
  scene: Scene,
  file: SceneFile,
  hidden: readonly boolean[],
  palette: Palette,
): readonly Look[] {
  const looks = baseLooks(scene, {
    palette,
    colouring: byRole(scene, palette),
    layersOn: (scene.layers ?? []).map(({ visible }) => visible),
    isHidden: (at) => hidden[at] || scene.occurrences[at].aid !== undefined,
    isGhost: () => false,
  })
  return asListed(looks, file)
}
