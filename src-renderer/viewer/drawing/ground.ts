import { Mesh, PlaneGeometry, ShaderMaterial, Vector3, type Box3 } from 'three'
import { channelsOf } from '../looks/palette'
import { diagonalOf } from '../scene/bounds'

const VERTEX_SHADER = /* glsl */ `
  varying vec2 place;
  varying vec2 outwards;
  void main() {
    place = position.xy;
    outwards = uv * 2.0 - 1.0;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`

const FRAGMENT_SHADER = /* glsl */ `
  uniform vec3 colour;
  uniform float spacing;
  varying vec2 place;
  varying vec2 outwards;

  float lines(float apart) {
    vec2 cells = place / apart;
    vec2 perPixel = fwidth(cells);
    vec2 pixels = abs(fract(cells - 0.5) - 0.5) / perPixel;
    return (1.0 - min(min(pixels.x, pixels.y), 1.0)) * (1.0 - smoothstep(0.15, 0.5, max(perPixel.x, perPixel.y)));
  }

  void main() {
    float fade = 1.0 - smoothstep(0.35, 1.0, length(outwards));
    gl_FragColor = vec4(colour, fade * max(0.09 * lines(spacing), 0.2 * lines(5.0 * spacing)));
  }`

/** A grid under the model, fading with distance, that shows which way is up. */
export class Ground extends Mesh<PlaneGeometry, ShaderMaterial> {
  constructor() {
    const uniforms = { colour: { value: new Vector3() }, spacing: { value: 1 } }
    const shaders = { vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER }
    super(new PlaneGeometry(), new ShaderMaterial({ ...shaders, uniforms, transparent: true, depthWrite: false }))
  }

  layUnder(bounds: Box3): void {
    const width = 1.9 * diagonalOf(bounds) || 1
    this.material.uniforms.spacing.value = roundSpacing(width / 40) / width
    this.scale.set(width, width, 1)
    bounds.getCenter(this.position).setZ(bounds.min.z - width / 2000)
  }

  paint(colour: number): void {
    this.material.uniforms.colour.value = new Vector3(...channelsOf(colour))
  }
}

/** 1, 2 or 5 times a power of ten. */
function roundSpacing(about: number): number {
  const power = 10 ** Math.floor(Math.log10(about))
  return power * ([5, 2].find((step) => step * power <= about) ?? 1)
}
