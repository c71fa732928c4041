import {
  add,
  addScaled,
  boundsOf,
  cross,
  diagonalOf,
  distance,
  dot,
  length,
  midpoint,
  normalise,
  ORIGIN,
  reject,
  subtract,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  type Vec3,
} from '../../../common/vector'
import { indexOfLeast } from '../../../geometry/curves/numeric'
import { closureOf } from '../../../geometry/inspect/mesh-closure'
import { sectionOf, type Section } from './circles'
import { Skin, type Outline } from './skin'
import { SAME, straight, type Tube } from './tube'

/** Relative to its size: points of a mesh that are nearer are one. */
const GRAIN = 1e-7
const MAX_FOLDS_TRIED = 12
/** In radians: a wall that slopes more against the axis is a cone. */
const MAX_TAPER = 0.02
/** Along a straight tube, where it is cut across to see that it is the same all along. */
const STATIONS = [0.1, 0.3, 0.5, 0.7, 0.9]
/** Relative to its radius: how far inside an end a cut must find it whole, for the end to be square. */
const INSIDE_END = 1e-3
/** Both ends together have at most this many times the area of the section. They may be cut at 65°. */
const MAX_END_AREAS = 5
/** A bend in facets of 30° is this much thinner than its straight parts. */
const FACETING = 0.02

interface CrossSection extends Section {
  axis: Vec3
}

/** The tube that a mesh is, in whichever direction it lies. Undefined if it is none. */
export function tubeOfMesh(positions: readonly Vec3[], corners: ArrayLike<number>): Tube | undefined {
  const skin = new Skin(positions, corners, GRAIN * diagonalOf(positions))
  if (skin.triangles.length === 0) return undefined
  const axis = skin.axisOfSymmetry()
  const halfway = sectionOf(skin.cut(midpoint(...endsOf(skin, skin.points[0], axis)), axis).map(({ points }) => points))
  const plain = halfway && withSquareEnds(skin, { ...halfway, axis })
  if (plain) return plain
  // Where it is bent, or has no symmetry to go by, the folds of its wall run along it.
  const folds = skin.folds()
  const count = Math.min(folds.length, MAX_FOLDS_TRIED)
  const sections: CrossSection[] = []
  for (let at = 0; at < count; at++) {
    const { middle, direction } = folds[Math.floor((at * folds.length) / count)]
    const section = crossSectionAt(skin, middle, direction)
    if (!section) continue
    const tube = sections.length === 0 && withSquareEnds(skin, section)
    if (tube) return tube
    sections.push(section)
  }
  const isEven = sections.every(({ outer }) => isLike(outer.radius, sections[0].outer.radius, 2 * FACETING))
  return sections.length > 0 && isEven ? withEvenSection(skin, sections[0]) : undefined
}

const isLike = (a: number, b: number, slack: number): boolean => Math.abs(a - b) <= slack * b

/** The round section through a point of the wall. `guess` is roughly the direction of the tube there. */
function crossSectionAt(skin: Skin, point: Vec3, guess: Vec3): CrossSection | undefined {
  const through = (outlines: Outline[]): Outline | undefined => {
    const gaps = outlines.map(({ points }) =>
      points.reduce((least, each) => Math.min(least, distance(each, point)), Infinity),
    )
    return outlines.at(indexOfLeast(gaps))
  }
  let outlines = skin.cut(point, guess)
  let wall = through(outlines)
  if (!wall) return undefined
  // The normals of a wall turn about its axis, however it is cut.
  const { normals } = wall
  const axis = normalise(
    normals.reduce((sum, normal, at) => add(sum, cross(normal, normals[(at + 1) % normals.length])), ORIGIN),
  )
  if (length(cross(axis, guess)) > GRAIN) wall = through((outlines = skin.cut(point, axis)))
  const own = wall && sectionOf([wall.points])?.outer
  if (!wall || !own) return undefined
  const taper = wall.normals.reduce((sum, normal) => sum + dot(normal, axis), 0) / wall.normals.length
  const section = Math.abs(taper) < MAX_TAPER ? sectionAbout(outlines, own.centre) : undefined
  return section && { ...section, axis }
}

/** Of the outlines that go round `centre`. A plane may cut other parts of a bent tube too. */
function sectionAbout(outlines: Outline[], centre: Vec3): Section | undefined {
  const around = outlines
    .map(({ points }) => points)
    .filter((points) => {
      const [least, most] = boundsOf(points)
      return distance(midpoint(least, most), centre) < distance(least, most) / 4
    })
  return sectionOf(around)
}

/** A straight tube, which may have sockets or flanges. Its size is that of most of its length. */
function withSquareEnds(skin: Skin, { outer: { centre, radius }, axis }: CrossSection): Tube | undefined {
  const [from, to] = endsOf(skin, centre, axis)
  const inside = Math.min(0.01, (INSIDE_END * radius) / distance(from, to) + 10 * GRAIN)
  const sections: Section[] = []
  for (const share of [inside, 1 - inside, ...STATIONS]) {
    const point = addScaled(from, subtract(to, from), share)
    const section = sectionOf(skin.cut(point, axis).map(({ points }) => points))
    if (!section || distance(section.outer.centre, point) > SAME * radius) return undefined
    sections.push(section)
  }
  const barrel = sections.slice(2).sort((a, b) => a.outer.radius - b.outer.radius)
  const isUsual = ({ outer }: Section): boolean =>
    isLike(outer.radius, barrel[barrel.length >> 1].outer.radius, FACETING)
  if (barrel.filter(isUsual).length < barrel.length - 1) return undefined
  // Between two rings of corners that are turned against each other, a mesh is a little thinner than at them.
  const { outer, inner } = sections
    .filter(isUsual)
    .reduce((a, b) => (b.outer.radius > (1 + INSIDE_END / 10) * a.outer.radius ? b : a), barrel[barrel.length >> 1])
  return { line: [straight(from, to)], radius: outer.radius, innerRadius: inner?.radius ?? 0, normals: [axis] }
}

/** How far the skin reaches along a line, each way. */
function endsOf({ points }: Skin, centre: Vec3, axis: Vec3): [Vec3, Vec3] {
  const heights = points.map((point) => dot(subtract(point, centre), axis))
  const [from, to] = [Math.min, Math.max].map((pick) =>
    addScaled(
      centre,
      axis,
      heights.reduce((a, b) => pick(a, b)),
    ),
  )
  return [from, to]
}

/**
 * However a tube of one section is bent, mitred or cut, its volume is that section's area times the length of its centre
 * line, and its wall is the perimeter times that length (Pappus). Where the two disagree, it is no such tube.
 */
function withEvenSection(skin: Skin, { outer, inner, axis }: CrossSection): Tube | undefined {
  const [area, perimeter] = [outer.area - (inner?.area ?? 0), outer.perimeter + (inner?.perimeter ?? 0)]
  const { open, volume } = closureOf(skin.points, skin.triangles)
  const rims = open.reduce((sum, end, at) => sum + (at % 2 === 1 ? distance(open[at - 1], end) : 0), 0)
  const along = rims > 0 ? skin.area / perimeter : Math.abs(volume) / area
  const [ends, slack] = [skin.area - along * perimeter, FACETING * skin.area]
  const fits =
    rims > 0
      ? rims > (2 - 2 * FACETING) * perimeter && rims < 3 * perimeter
      : ends > 2 * area - slack && ends < MAX_END_AREAS * area + slack
  if (!fits) return undefined
  const { centre, radius } = outer
  const sizes = { radius, innerRadius: inner?.radius ?? 0 }
  if (skin.points.some((point) => length(reject(subtract(point, centre), axis)) > (1 + SAME) * radius))
    return { ...sizes, line: [{ from: centre, to: centre, length: along }], normals: [X_AXIS, Y_AXIS, Z_AXIS] }
  const from = addScaled(midpoint(...endsOf(skin, centre, axis)), axis, -along / 2)
  return { ...sizes, line: [straight(from, addScaled(from, axis, along))], normals: [axis] }
}
