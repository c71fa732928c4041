import type { Scene } from '@shared/protocol/scene'
import { Matrix4, Ray, Vector3 } from 'three'
import { HOME_DIRECTION } from '../camera/standard-views'
import { diagonalOf, occurrenceBoxes } from '../scene/bounds'
import type { Site } from './site'

const MAX_SAMPLES = 12
/** Keeps a click quick on a large model. Past it, the sides that have been tried decide. */
const MAX_TRIANGLE_TESTS = 4_000_000
/** As a share of the part's size: what lies this near a mark is the surface that it is on, and does not hide it. */
const CLEARANCE = 0.004

/** The home view from each of the eight corners, which show more of a shape than a view along an axis does. */
const CORNERS = Array.from({ length: 8 }, (_, bits) =>
  new Vector3(...HOME_DIRECTION)
    .multiply(new Vector3(bits & 1 ? -1 : 1, bits & 2 ? -1 : 1, bits & 4 ? -1 : 1))
    .normalize(),
)

/** The direction from which most of a site is in plain view. The camera stays at `current` if no other is better. */
export function bestSide(site: Site, scene: Scene, current: Vector3): Vector3 {
  const step = Math.ceil(site.lines.length / 2 / MAX_SAMPLES)
  const middles = site.lines.flatMap((from, at) =>
    at % (2 * step) === 0 ? [from.clone().lerp(site.lines[at + 1], 0.5)] : [],
  )
  const samples = [site.point, ...middles]
  const clearance = CLEARANCE * diagonalOf(site.around)
  const sight = new Sight(scene)
  const outwards = site.point.clone().sub(site.around.getCenter(new Vector3()))
  let best = { from: current, seen: -1 }
  for (const from of [current, ...CORNERS.toSorted((a, b) => b.dot(outwards) - a.dot(outwards))]) {
    const rays = samples.map((point) => new Ray(point.clone().addScaledVector(from, clearance), from))
    const seen = rays.filter((ray) => !sight.isBlocked(ray)).length
    if (seen > best.seen) best = { from, seen }
    if (seen === samples.length || sight.tests > MAX_TRIANGLE_TESTS) break
  }
  return best.from
}

class Sight {
  tests = 0

  constructor(private readonly scene: Scene) {}

  isBlocked(ray: Ray): boolean {
    const { occurrences, shapes } = this.scene
    const boxes = occurrenceBoxes(this.scene)
    const [a, b, c, hit] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()]
    return occurrences.some(({ shape, matrix, aid }, index) => {
      if (aid || !ray.intersectsBox(boxes[index])) return false
      const { positions, triangles } = shapes[shape]
      const local = ray.clone().applyMatrix4(new Matrix4().fromArray(matrix).invert())
      this.tests += triangles.length / 3
      for (let at = 0; at < triangles.length; at += 3) {
        a.fromArray(positions, 3 * triangles[at])
        b.fromArray(positions, 3 * triangles[at + 1])
        c.fromArray(positions, 3 * triangles[at + 2])
        if (local.intersectTriangle(a, b, c, false, hit)) return true
      }
      return false
    })
  }
}
