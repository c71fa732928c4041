import { Drawing } from './geometry'

const flag = (value) => (value ? '.T.' : '.F.')

/** An edge in a list of its own is taken backwards. */
export const back = (edge) => [edge]

/** Writes topology. Vertices at one place are one vertex, and so are straight edges between the same two. */
export class BrepDrawing extends Drawing {
  private readonly known = new Map()

  vertex(at) {
    if (!this.known.has(`${at}`)) this.known.set(`${at}`, this.item('vertex_point', this.point(at)))
    return this.known.get(`${at}`)
  }

  edge(from, to, curve, sameSense = true) {
    return this.item('edge_curve', this.vertex(from), this.vertex(to), curve, flag(sameSense))
  }

  straight(from, to) {
    if (this.known.has(`${to} ${from}`)) return back(this.known.get(`${to} ${from}`))
    const along = this.item('vector', this.direction(to.map((value, axis) => value - from[axis])), 1)
    if (!this.known.has(`${from} ${to}`))
      this.known.set(`${from} ${to}`, this.edge(from, to, this.item('line', this.point(from), along)))
    return this.known.get(`${from} ${to}`)
  }

  polygon(...corners) {
    return corners.map((from, at) => this.straight(from, corners[(at + 1) % corners.length]))
  }

  /** Anticlockwise about `axis`. Without `to`, a whole circle. */
  arc(centre, axis, from, to = from) {
    const radius = Math.hypot(...from.map((value, at) => value - centre[at]))
    return this.edge(from, to, this.item('circle', this.placement(centre, axis), radius))
  }

  surface(type, ...values) {
    return this.item(type, this.placement(), ...values)
  }

  plane(at, normal) {
    return this.item('plane', this.placement(at, normal))
  }

  line(from, along) {
    return this.item('line', this.point(from), this.item('vector', this.direction(along), 1))
  }

  pcurve(surface, flat, type = 'pcurve') {
    return this.item(type, surface, this.item('definitional_representation', [flat], '$'))
  }

  operator(origin, factor, y = null) {
    return this.item('cartesian_transformation_operator_3d', '$', this.direction(y), this.point(origin), factor, '$')
  }

  /** A loop is a list of edges, or a point. */
  face(surface, loops, sameSense = true) {
    const use = (edge) => this.item('oriented_edge', '*', '*', [edge].flat()[0], flag(!Array.isArray(edge)))
    const loopOf = (loop) =>
      typeof loop[0] === 'number' ? this.item('vertex_loop', this.vertex(loop)) : this.item('edge_loop', loop.map(use))
    return this.item(
      'advanced_face',
      loops.map((loop) => this.item('face_bound', loopOf(loop), '.T.')),
      surface,
      flag(sameSense),
    )
  }

  /** A Bézier surface, which is in several pieces if `u` is a lower degree. */
  patch(rows, weights = null, u = rows.length - 1) {
    const v = rows[0].length - 1
    const points = `(${rows.map((row) => `(${row.map((at) => this.point(at))})`)})`
    const rational = weights
      ? `RATIONAL_B_SPLINE_SURFACE((${weights.map((row) => `(${row.map((weight) => weight.toFixed(15))})`)}))`
      : ''
    return this.raw(
      `(BEZIER_SURFACE()B_SPLINE_SURFACE(${u},${v},${points},.UNSPECIFIED.,.U.,.U.,.U.)${rational}SURFACE())`,
    )
  }

  shell(faces) {
    return this.item('closed_shell', faces)
  }

  solid(...faces) {
    return this.item('manifold_solid_brep', this.shell(faces))
  }

  /** Anticlockwise from outside. */
  static cubeCorners(size, [x, y, z] = [0, 0, 0]) {
    const corner = (index) => [x + size * (index & 1), y + size * ((index >> 1) & 1), z + size * (index >> 2)]
    return ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) =>
      [...face].map((index) => corner(Number(index))),
    )
  }

  cube(size, at = undefined) {
    const normals = [
      [0, 0, -1],
      [0, 0, 1],
      [0, -1, 0],
      [0, 1, 0],
      [-1, 0, 0],
      [1, 0, 0],
    ]
    return BrepDrawing.cubeCorners(size, at).map((corners, side) =>
      this.face(this.plane(corners[0], normals[side]), [this.polygon(...corners)]),
    )
  }
}

export function drawnBrep(draw, options = {}) {
  const drawing = new BrepDrawing()
  drawing.shape([draw(drawing)].flat())
  return drawing.build(options)
}
