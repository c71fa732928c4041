import type { Vec3 } from '../math/vector'
import { addCreases, addFacets } from '../mesh/facets'
import type { MeshBuilder } from '../mesh/mesh-builder'

/** web-ifc gives each vertex a position and then a flat normal. */
const STRIDE = 6

/** Joins separate triangles where their corners meet, so that they can be shaded smoothly and given edges. */
export function addSoup(mesh: MeshBuilder, vertices: Float32Array, indices: Uint32Array, scale: number): void {
  const points: Vec3[] = []
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(indices.length + 2) + 1)).fill(-1)
  const bits = new Int32Array(vertices.buffer, vertices.byteOffset, vertices.length)
  const corners = Array.from(indices, (index) => {
    const at = STRIDE * index
    const [x, y, z] = [scale * vertices[at], scale * vertices[at + 1], scale * vertices[at + 2]]
    // The shift drops the sign, so that 0 and -0 meet.
    const hash =
      Math.imul(bits[at] << 1, 73856093) ^
      Math.imul(bits[at + 1] << 1, 19349663) ^
      Math.imul(bits[at + 2] << 1, 83492791)
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const known = slots[(slot &= slots.length - 1)]
      if (known < 0) return (slots[slot] = points.push([x, y, z]) - 1)
      if (points[known][0] === x && points[known][1] === y && points[known][2] === z) return known
    }
  })
  addFacets(mesh, points, corners)
  mesh.endFace()
  addCreases(mesh, points, corners)
}
