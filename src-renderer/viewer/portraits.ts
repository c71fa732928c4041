import type { ReportPicture } from '@shared/protocol/reports'
import type { Scene } from '@shared/protocol/scene'
import { updatedScene } from '@shared/protocol/scene-update'
import { pngOf } from '../state/exports'
import type { OpenDocument } from '../state/open-document'
import { Viewport } from './drawing/viewport'
import { baseLooks } from './looks/base-looks'
import { byRole, byViolations, type Colouring } from './looks/colourings'
import { PALETTES } from './looks/palette'
import { wallsOf } from './looks/walls'
import { occurrenceBoxes, unionOf } from './scene/bounds'
import { notDrawnInWords } from './scene/not-drawn'

const OFF_SCREEN = 'position: fixed; left: -2000px; width: 960px; height: 640px'
/** Reports are read on white, and printed. */
const palette = PALETTES.light

/** The whole model for a report, whatever the 3D view shows. None where there are no shapes or no WebGL. */
export async function portraitsOf({ api, id: documentId }: OpenDocument): Promise<ReportPicture[]> {
  const sent = await api.getSceneUpdate({ documentId, held: null, sharesStyles: true })
  const scene = sent && updatedScene(null, sent.update)
  if (!scene || scene.partial || scene.occurrences.length === 0) return []
  const violations = await api.getSceneViolations({ documentId })
  const undrawn = notDrawnInWords(scene)
  const wanted: [Colouring, string][] = [[byRole(scene, palette), `The model.${undrawn && ` Not drawn: ${undrawn}.`}`]]
  if (violations.occurrences.some(({ severity }) => severity !== 'info')) {
    wanted.push([
      byViolations(scene, violations, palette),
      'Where the findings are: harmful ones red, suspect ones yellow and the rest violet.',
    ])
  }

  const host = document.body.appendChild(document.createElement('div'))
  host.style.cssText = OFF_SCREEN
  const viewport = new Viewport(host, () => undefined)
  try {
    if (!viewport.wake()) return []
    const pictures: ReportPicture[] = []
    for (const [colouring, caption] of wanted) {
      show(viewport, scene, colouring)
      pictures.push({ png: await pngOf(viewport.image()), caption })
    }
    return pictures
  } finally {
    viewport.dispose()
    host.remove()
  }
}

function show(viewport: Viewport, scene: Scene, colouring: Colouring): void {
  const boxes = occurrenceBoxes(scene)
  const walls = new Set(wallsOf(scene, boxes))
  const layersOn = (scene.layers ?? []).map(({ visible }) => visible)
  const looks = baseLooks(scene, {
    palette,
    colouring,
    layersOn,
    isHidden: () => false,
    isGhost: (at) => walls.has(at),
  })
  viewport.show({
    model: { scene, looks },
    overlay: null,
    shown: boxes.filter((_, at) => !looks[at].hidden),
    bounds: unionOf(boxes),
    ground: null,
    palette,
    edges: true,
    cut: null,
    hovered: null,
  })
}
