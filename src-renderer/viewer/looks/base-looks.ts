import type { PartStyle, Scene, SceneOccurrence } from '@shared/protocol/scene'
import type { ColourClass, Colouring } from './colourings'
import { plainLook, type Look, type Paint, type PartLook } from './look'
import { legible, mixed, type Palette } from './palette'

interface LookRules {
  palette: Palette
  colouring: Colouring
  /** For each of the scene's layers. */
  layersOn: readonly boolean[]
  isHidden: (occurrence: number) => boolean
  isGhost: (occurrence: number) => boolean
}

/** What the file calls wholly clear would otherwise be lost. */
const MIN_OPACITY = 0.12
/** How far the rest of a shape pales, so that its faces with a class of their own stand out. */
const PALING = 0.65

/** How each occurrence looks while nothing is selected. */
export function baseLooks(scene: Scene, rules: LookRules): Look[] {
  const { palette, colouring, layersOn } = rules
  const isOff = (layers: number[] = []): boolean => layers.some((layer) => !layersOn[layer])

  function fileLook(occurrence: SceneOccurrence, keepsColours: boolean): Look {
    const plain = scene.shapes[occurrence.shape].kind === 'wireframe' || occurrence.aid === 'annotation'
    const paintOf = ({ colour, opacity, layers }: PartStyle, isLine: boolean): Partial<Paint> => ({
      ...(keepsColours && colour !== undefined && (isLine ? linePaint(colour, plain, palette) : { colour })),
      ...(keepsColours && opacity !== undefined && { opacity: Math.max(opacity, MIN_OPACITY) }),
      ...(isOff(layers) && { hidden: true }),
    })
    return {
      ...plainLook(plain ? legible(occurrence.colour, palette) : (occurrence.colour ?? palette.surface)),
      opacity: Math.max(occurrence.opacity ?? (occurrence.aid === 'construction' && !plain ? 0.25 : 1), MIN_OPACITY),
      hidden: isOff(occurrence.layers),
      plain,
      parts: [
        ...(occurrence.faceStyles ?? []).map((style) => ({ faces: style.parts, paint: paintOf(style, plain) })),
        ...(occurrence.edgeStyles ?? []).map((style) => ({ edges: style.parts, paint: paintOf(style, true) })),
      ],
    }
  }

  return scene.occurrences.map((occurrence, at) => {
    const own = colouring.classes[at]
    // A kind of plant item stands in for a missing colour only, and leaves the file's coloured faces alone.
    const look = fileLook(occurrence, !own || !colouring.faces)
    const faces = classedFaces(colouring.faces?.get(occurrence.shape))
    if (own) look.colour = faces.length > 0 ? mixed(own.colour, palette.surface, PALING) : own.colour
    look.parts.push(...faces)
    look.hidden ||= rules.isHidden(at)
    look.ghost = own?.ghost ?? rules.isGhost(at)
    if (rules.isGhost(at)) look.colour = palette.roles.structure
    return look
  })
}

/** An edge of a solid is seen against the solid, and a curve against the background. */
function linePaint(colour: number, standsAlone: boolean, palette: Palette): Partial<Paint> {
  return { colour: standsAlone ? legible(colour, palette) : colour, plain: true }
}

function classedFaces(classes?: ReadonlyMap<ColourClass, number[]>): PartLook[] {
  return [...(classes ?? [])].map(([{ colour }, faces]) => ({ faces, paint: { colour } }))
}
