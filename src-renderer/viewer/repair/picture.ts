import { Vector3 } from 'three'
import type { Mark } from '../drawing/marks'
import type { Viewport } from '../drawing/viewport'
import { paintSite } from '../findings/site'
import { baseLooks } from '../looks/base-looks'
import { byRole } from '../looks/colourings'
import type { Look } from '../looks/look'
import type { Palette } from '../looks/palette'
import { diagonalOf, occurrenceBoxes, unionOf } from '../scene/bounds'
import { isLocal, type Sides } from './changes'

/** As shares of what is in view. */
const ARROW_LENGTH = 0.22
const TINY_SHARE = 0.15

/** Draws one side of a repair: its faults in red, what is mended in green, and the other parts faintly. */
export function showSide(viewport: Viewport, sides: Sides, name: keyof Sides, palette: Palette): void {
  const { scene, faults, mended, arrows, involved, focus } = sides[name]
  const faulty = palette.severities.error
  let looks: readonly Look[] = baseLooks(scene, {
    palette,
    colouring: byRole(scene, palette),
    layersOn: (scene.layers ?? []).map(({ visible }) => visible),
    isHidden: (at) => scene.occurrences[at].aid !== undefined && !involved.has(at),
    isGhost: (at) => isLocal(sides) && !involved.has(at),
  })
  for (const site of mended) looks = paintSite(looks, site, palette.mended, palette)
  for (const site of faults) looks = paintSite(looks, site, faulty, palette)
  viewport.show({
    model: { scene, looks },
    overlay: null,
    shown: focus.isEmpty() ? [] : [focus],
    bounds: unionOf([...occurrenceBoxes(scene), focus]),
    ground: null,
    palette,
    edges: true,
    cut: null,
    hovered: null,
  })

  const size = diagonalOf(focus)
  const tiny = faults.filter(({ box }) => diagonalOf(box) < TINY_SHARE * size)
  viewport.mark([
    ...mended.map(({ lines }): Mark => ({ colour: palette.mended, lines, weight: 'bold' })),
    ...faults.map(({ lines }): Mark => ({ colour: faulty, lines, weight: 'bold' })),
    ...tiny.map(({ point }): Mark => ({ colour: faulty, ring: point })),
    ...arrows.map(({ from, direction }): Mark => {
      const to = new Vector3().copy(from).addScaledVector(direction, ARROW_LENGTH * size)
      return { colour: palette.curve, arrow: [from, to] }
    }),
  ])
}
