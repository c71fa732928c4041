import {
  DoubleSide,
  GreaterDepth,
  NoBlending,
  ShaderMaterial,
  Vector3,
  type ShaderMaterialParameters,
  type Texture,
} from 'three'
import type { Batch } from './batches'
import { OCCURRENCES_IN_A_ROW, STATES, TEXELS } from './occurrence-table'

const VERTEX_SHADER = /* glsl */ `
  uniform highp sampler2D table;
  uniform vec3 selectionColour;
  uniform float pointSize;
  attribute float occurrence;
  flat varying vec4 paint;
  flat varying float mirrored;
  varying vec3 viewNormal;

  void main() {
    int index = int(occurrence);
    ivec2 at = ivec2(index % ${OCCURRENCES_IN_A_ROW} * ${TEXELS}, index / ${OCCURRENCES_IN_A_ROW});
    paint = texelFetch(table, at + ivec2(3, 0), 0);
    int state = int(paint.a);
    bool selected = (state & ${STATES.selected}) != 0;
    bool glass = (state & ${STATES.glass}) != 0;
    bool hidden = (state & ${STATES.hidden}) != 0 && !selected;
    if (hidden || !(DRAWS)) {
      gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
      return;
    }
    if (selected) paint.rgb = selectionColour;
    paint.a = float(glass);
    #ifdef PICKING
      paint.rgb = vec3((ivec3(index + 1) >> ivec3(0, 8, 16)) & 255) / 255.0;
    #endif

    mat3x4 rows = mat3x4(
      texelFetch(table, at, 0), texelFetch(table, at + ivec2(1, 0), 0), texelFetch(table, at + ivec2(2, 0), 0));
    mirrored = float(determinant(mat3(rows)) < 0.0);
    viewNormal = mat3(viewMatrix) * (vec4(normal, 0.0) * rows);
    gl_Position = projectionMatrix * viewMatrix * vec4(vec4(position, 1.0) * rows, 1.0);
    gl_PointSize = pointSize;
  }`

/** The lights move with the camera, so no side of a model is ever in the dark. */
const SHADED = /* glsl */ `
  vec3 n = normalize(viewNormal);
  // Whichever way a face is wound or mirrored, it is lit on the side that is seen.
  if (gl_FrontFacing != (mirrored == 0.0)) n = -n;
  const vec3 key = normalize(vec3(-0.45, 0.65, 0.62));
  float sky = dot(n, viewMatrix[2].xyz) * 0.5 + 0.5;
  float light = mix(0.14, 0.30, sky) + 0.58 * max(dot(n, key), 0.0) + 0.24 * max(n.z, 0.0);
  float gloss = 0.13 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 36.0);
  gl_FragColor = vec4(pow(pow(paint.rgb, vec3(2.2)) * light + gloss, vec3(1.0 / 2.2)), 1.0);`

const PLAIN = 'gl_FragColor = vec4(paint.rgb, 1.0);'
const ROUND = `if (length(gl_PointCoord - 0.5) > 0.5) discard; ${PLAIN}`
const EDGE = 'gl_FragColor = mix(vec4(paint.rgb * 0.3, 0.55), vec4(paint.rgb, 0.6), paint.a);'
const GLASS = 'gl_FragColor = vec4(paint.rgb, 0.05);'
const GHOST = 'gl_FragColor = vec4(paint.rgb, 0.16);'

const VARYINGS = 'flat varying vec4 paint; flat varying float mirrored; varying vec3 viewNormal;'

export interface Materials {
  uniforms: { selectionColour: { value: Vector3 }; pointSize: { value: number } }
  byUse: Record<Batch['part'] | 'glass' | 'hiddenSelection' | 'picking', ShaderMaterial>
}

export function createMaterials(table: Texture): Materials {
  const uniforms = { table: { value: table }, selectionColour: { value: new Vector3() }, pointSize: { value: 1 } }
  const material = (body: string, options: ShaderMaterialParameters = {}): ShaderMaterial =>
    new ShaderMaterial({
      uniforms,
      vertexShader: VERTEX_SHADER,
      fragmentShader: `${VARYINGS} void main() { ${body} }`,
      side: DoubleSide,
      defines: { DRAWS: 'true' },
      ...options,
    })
  // Faces stand back a little, so that the lines on them are not half hidden.
  const behindLines = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 }
  const overlay = { transparent: true, depthWrite: false }
  return {
    uniforms,
    byUse: {
      faces: material(SHADED, { ...behindLines, defines: { DRAWS: '!glass' } }),
      glass: material(GLASS, { ...overlay, ...behindLines, defines: { DRAWS: 'glass' } }),
      edges: material(EDGE, overlay),
      curves: material(PLAIN),
      points: material(ROUND),
      hiddenSelection: material(GHOST, { ...overlay, depthFunc: GreaterDepth, defines: { DRAWS: 'selected' } }),
      picking: material(PLAIN, { ...behindLines, blending: NoBlending, defines: { DRAWS: '!glass', PICKING: '' } }),
    },
  }
}
