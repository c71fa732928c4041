import {
  DoubleSide,
  GreaterDepth,
  NoBlending,
  ShaderMaterial,
  Vector2,
  Vector3,
  Vector4,
  type IUniform,
  type ShaderMaterialParameters,
  type Texture,
} from 'three'
import * as shaders from './shaders'

export class Uniforms {
  readonly placements: IUniform<Texture | null> = { value: null }
  readonly paints: IUniform<Texture | null> = { value: null }
  /** The camera's position as two single-precision parts: the rounded value, and the remainder. */
  readonly eye = { value: new Vector3() }
  readonly eyeRest = { value: new Vector3() }
  /** The section plane, measured from the eye. */
  readonly cut = { value: new Vector4() }
  /** An occurrence and its part. */
  readonly hovered = { value: new Vector2(-1, -1) }
  readonly selectionColour = { value: new Vector3() }
  readonly pixelRatio = { value: 1 }
  /** Of the canvas, in its own pixels. */
  readonly halfHeight = { value: 1 }
}

interface Pass extends ShaderMaterialParameters {
  fragment: string
  draws?: string
  inTheCut?: boolean
  asDots?: boolean
}

/** Faces stand back a little, so that the lines on them are not half hidden. */
const BEHIND_LINES = { polygonOffset: true, polygonOffsetFactor: 1.2, polygonOffsetUnits: 2 }
/** Where a clear face lies in an opaque one, as in two revisions of a part, the two would flicker. */
const BEHIND_OPAQUE = { polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 8 }
const BLENDED = { transparent: true, depthWrite: false }
const PICKING = { blending: NoBlending, draws: '!ghost' }
/** The rest of a cut model lies behind the cut face, so that face needs no depth test and cannot flicker. */
const IN_THE_CUT = { inTheCut: true, depthTest: false, draws: '!ghost' }

/** In the order of drawing. */
const PASSES = {
  faces: { fragment: shaders.SHADED, ...BEHIND_LINES, draws: 'opaque' },
  dots: { fragment: shaders.DOT, asDots: true },
  clearFaces: { fragment: shaders.SHADED, ...BEHIND_OPAQUE, ...BLENDED, draws: '!opaque' },
  edges: { fragment: shaders.EDGE, ...BLENDED },
  curves: { fragment: shaders.CURVE, ...BLENDED },
  points: { fragment: shaders.POINT, ...BLENDED },
  cutFaces: { fragment: shaders.HATCHED, ...BLENDED, ...IN_THE_CUT },
  cutEdges: { fragment: shaders.EDGE, ...BLENDED, ...IN_THE_CUT },
  coveredSelection: { fragment: shaders.SHOWING_THROUGH, ...BLENDED, depthFunc: GreaterDepth, draws: 'selected' },
  pickFaces: { fragment: shaders.identifying(false), ...PICKING, ...BEHIND_LINES },
  pickLines: { fragment: shaders.identifying(true), ...PICKING },
  pickCut: { fragment: shaders.identifying(false), ...PICKING, ...IN_THE_CUT },
} satisfies Record<string, Pass>

export type PassName = keyof typeof PASSES
export const PASS_ORDER = Object.keys(PASSES) as PassName[]

export function createMaterials(uniforms: Uniforms): Record<PassName, ShaderMaterial> {
  const materialOf = ({
    fragment,
    draws = 'true',
    inTheCut = false,
    asDots = false,
    ...options
  }: Pass): ShaderMaterial =>
    new ShaderMaterial({
      uniforms: Object.fromEntries<IUniform>(Object.entries(uniforms)),
      vertexShader: shaders.VERTEX_SHADER,
      fragmentShader: shaders.fragmentShader(fragment),
      side: DoubleSide,
      defines: { DRAWS: draws, IN_THE_CUT: inTheCut, AS_DOTS: asDots },
      ...options,
    })
  const materials = PASS_ORDER.map((name) => [name, materialOf(PASSES[name])])
  return Object.fromEntries(materials) as Record<PassName, ShaderMaterial>
}
