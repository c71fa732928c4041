import { PLACEMENT_TEXELS, STATES, TABLE_WIDTH } from './tables'

const MAX_DOT_PIXELS = 24

const VARYINGS = /* glsl */ `
  flat varying vec4 paint;
  flat varying ivec4 about; // The occurrence, the part, the state, and whether it is mirrored.
  varying vec3 viewNormal;
  varying float depth;
  varying float beyondCut;`

/** `DRAWS` is the condition on which a pass draws a vertex. */
export const VERTEX_SHADER = /* glsl */ `
  uniform highp sampler2D placements;
  uniform highp sampler2D paints;
  uniform vec3 eye;
  uniform vec3 eyeRest;
  uniform vec4 cut;
  uniform vec2 hovered;
  uniform vec3 selectionColour;
  uniform float pixelRatio;
  uniform float halfHeight;
  attribute float occurrence;
  attribute float part;
  ${VARYINGS}

  vec4 texel(highp sampler2D table, int at) {
    return texelFetch(table, ivec2(at % ${TABLE_WIDTH}, at / ${TABLE_WIDTH}), 0);
  }

  void main() {
    int index = int(occurrence);
    vec4 own = texel(paints, index);
    if (own.w > 0.0 && part >= 0.0) own = texel(paints, int(own.w) + int(part));
    int state = int(own.z);
    bool selected = (state & ${STATES.selected}) != 0;
    bool ghost = (state & ${STATES.ghost}) != 0;
    bool opaque = !ghost && own.y == 1.0;
    if ((state & ${STATES.hidden}) != 0 || !(DRAWS)) {
      gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
      return;
    }
    paint = vec4(vec3((ivec3(own.x) >> ivec3(16, 8, 0)) & 255) / 255.0, ghost ? 0.07 : own.y);
    if (selected) paint = vec4(selectionColour, max(paint.a, ghost ? 0.2 : 0.5));
    else if (hovered.x == occurrence && (hovered.y < 0.0 || hovered.y == part))
      paint.rgb = mix(paint.rgb, mix(selectionColour, vec3(1.0), 0.4), 0.45);

    int at = ${PLACEMENT_TEXELS} * index;
    mat3x4 rows = mat3x4(texel(placements, at), texel(placements, at + 1), texel(placements, at + 2));
    // Measured from the eye, in two halves, so that nothing shakes however far it is from the origin.
    vec3 shift = (vec3(rows[0].w, rows[1].w, rows[2].w) - eye) + (texel(placements, at + 3).xyz - eyeRest);
    vec3 place = position * mat3(rows) + shift;
    vec3 seen = mat3(viewMatrix) * place;
    about = ivec4(index, int(part), state, int(determinant(mat3(rows)) < 0.0));
    viewNormal = mat3(viewMatrix) * (normal * mat3(rows));
    depth = -seen.z;
    beyondCut = dot(cut, vec4(place, 1.0));
    gl_Position = projectionMatrix * vec4(seen, 1.0);
    #ifdef AS_DOTS
      float pixels = length(viewNormal) * projectionMatrix[1][1] * halfHeight / gl_Position.w;
      gl_PointSize = clamp(pixels, 1.0, ${MAX_DOT_PIXELS}.0 * pixelRatio);
    #else
      gl_PointSize = 6.0 * pixelRatio;
    #endif
  }`

export function fragmentShader(body: string): string {
  return /* glsl */ `
    uniform float pixelRatio;
    ${VARYINGS}
    void main() {
      #ifndef IN_THE_CUT
        if (beyondCut > 0.0) discard;
      #endif
      bool plain = (about.z & ${STATES.plain}) != 0;
      bool ghost = (about.z & ${STATES.ghost}) != 0;
      ${body}
    }`
}

/** The lights move with the camera, so no side of a model is ever in the dark. */
export const SHADED = /* glsl */ `
  vec3 n = normalize(viewNormal);
  // Whichever way a face is wound or mirrored, it is lit on the side that is seen.
  if (gl_FrontFacing != (about.w == 0)) n = -n;
  const vec3 key = normalize(vec3(-0.45, 0.65, 0.62));
  float sky = dot(n, viewMatrix[2].xyz) * 0.5 + 0.5;
  float light = mix(0.14, 0.28, sky) + 0.54 * max(dot(n, key), 0.0) + 0.28 * max(n.z, 0.0);
  float gloss = 0.11 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 36.0);
  // Even black gives back some light, or it would show no form.
  vec3 albedo = mix(vec3(0.035), vec3(0.95), pow(paint.rgb, vec3(2.2)));
  gl_FragColor = plain || ghost ? paint : vec4(pow(albedo * light + gloss, vec3(1.0 / 2.2)), paint.a);`

/** Darker than its faces, or lighter where they are nearly black. Faint where they are. */
export const EDGE = /* glsl */ `
  bool isDark = max(paint.r, max(paint.g, paint.b)) < 0.25;
  gl_FragColor = ghost ? vec4(paint.rgb, 0.55) : plain ? paint : vec4(isDark ? vec3(0.55) : paint.rgb * 0.2, min(0.8, 2.0 * paint.a));`

export const CURVE = 'gl_FragColor = vec4(paint.rgb, ghost ? 0.4 : 1.0);'
export const POINT = `if (length(gl_PointCoord - 0.5) > 0.5) discard; ${CURVE}`
/** Lighter towards the top, as a lit shape is. */
export const DOT = `if (ghost) discard; gl_FragColor = vec4(paint.rgb * (0.95 - 0.55 * gl_PointCoord.y), 1.0);`
export const SHOWING_THROUGH = 'gl_FragColor = vec4(paint.rgb, 0.2);'

/** Occurrences that follow one another are hatched in opposite directions, as in a drawing. */
export const HATCHED = /* glsl */ `
  float across = (gl_FragCoord.x + (about.x % 2 == 0 ? -1.0 : 1.0) * gl_FragCoord.y) / pixelRatio;
  float line = 1.0 - smoothstep(0.3, 1.3, abs(mod(across, 9.0) - 4.5));
  gl_FragColor = vec4(mix(paint.rgb, vec3(1.0), 0.3) * (1.0 - 0.32 * line), 1.0);`

export const identifying = (isLine: boolean): string =>
  `gl_FragColor = vec4(float(about.x + 1), float(about.y), depth, float(${String(isLine)}));`
