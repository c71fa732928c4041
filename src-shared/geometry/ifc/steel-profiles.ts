import type { Attribute } from '../../model/attributes'
import type { Measures, ReadFigure, Vertex } from './plain-profiles'

// Each is written anticlockwise. Where a flange or a web slopes, its thickness holds where tables of rolled sections
// give it: for a flange, halfway from the axis of the web or the back to its edge, and for a web, at half the depth.

const TOO_THICK = 'has a web or flanges too thick for its size'

const outlined =
  (verticesOf: (measures: Measures) => Vertex[]): ReadFigure =>
  (measures) => [measures.outline(verticesOf(measures))]

export const STEEL_PROFILES: Record<string, ReadFigure> = {
  ifcishapeprofiledef: outlined(symmetricI),
  ifcasymmetricishapeprofiledef: outlined(asymmetricI),
  ifclshapeprofiledef: outlined(angle),
  ifctshapeprofiledef: outlined(tee),
  ifcushapeprofiledef: outlined(channel),
  ifccshapeprofiledef: outlined(lippedChannel),
  ifczshapeprofiledef: outlined(zed),
  'ifccranerailashapeprofiledef ifccranerailfshapeprofiledef': outlined(craneRail),
}

const scaled = (vertices: Vertex[], byX: number, byY: number): Vertex[] =>
  vertices.map(([x, y, radius]) => [byX * x, byY * y, radius])
const withLeftHalf = (right: Vertex[]): Vertex[] => [...right, ...scaled(right, -1, 1).reverse()]
const upsideDown = (vertices: Vertex[]): Vertex[] => scaled(vertices, 1, -1).reverse()

type FlangeNames = [fillet: Attribute, edge: Attribute, slope?: Attribute]

/** A bottom flange at `y`, from its outer corner to the web. It has `thickness` at `gauge`. */
function flange(
  measures: Measures,
  [y, thickness]: number[],
  [web, gauge, tip]: number[],
  [fillet, edge, slope]: FlangeNames,
  hasEdge = true,
): Vertex[] {
  const rise = slope && hasEdge ? measures.slope(slope) : 0
  const [atTip, atWeb] = [tip, web].map((x) => thickness + (gauge - x) * rise)
  measures.require(TOO_THICK, tip - web)
  measures.require('has a slope that leaves its flange no thickness', atTip, atWeb)
  return [
    [tip, y],
    [tip, y + atTip, hasEdge ? measures.optional(edge) : 0],
    [web, y + atWeb, measures.optional(fillet)],
  ]
}

/** The top one is given as if it were at the bottom. */
function betweenFlanges(measures: Measures, bottom: Vertex[], top: Vertex[]): Vertex[] {
  measures.require(TOO_THICK, -top[2][1] - bottom[2][1])
  return [...bottom, ...upsideDown(top)]
}

function symmetricI(measures: Measures): Vertex[] {
  const [width, depth, web, thickness] = measures.sizes(
    'overallwidth',
    'overalldepth',
    'webthickness',
    'flangethickness',
  )
  const names: FlangeNames = ['filletradius', 'flangeedgeradius', 'flangeslope']
  const each = flange(measures, [-depth / 2, thickness], [web / 2, width / 4, width / 2], names)
  return withLeftHalf(betweenFlanges(measures, each, each))
}

function asymmetricI(measures: Measures): Vertex[] {
  const [depth, web, bottomThickness] = measures.sizes('overalldepth', 'webthickness', 'bottomflangethickness')
  // IFC2X3 ends with a centre of gravity, where later editions go on with edge radii and slopes.
  const hasEdge = measures.profile.value('topflangeslope') !== undefined
  const [bottom, top] = (['bottom', 'top'] as const).map((side) => {
    const [width] = measures.sizes(`${side}flangewidth`)
    const thickness = measures.optional(`${side}flangethickness`, bottomThickness)
    const names: FlangeNames = [`${side}flangefilletradius`, `${side}flangeedgeradius`, `${side}flangeslope`]
    return flange(measures, [-depth / 2, thickness], [web / 2, width / 4, width / 2], names, hasEdge)
  })
  return withLeftHalf(betweenFlanges(measures, bottom, top))
}

function channel(measures: Measures): Vertex[] {
  const [depth, width, web, thickness] = measures.sizes('depth', 'flangewidth', 'webthickness', 'flangethickness')
  const [x, y] = [width / 2, depth / 2]
  const each = flange(measures, [-y, thickness], [web - x, 0, x], ['filletradius', 'edgeradius', 'flangeslope'])
  return [[-x, -y], ...betweenFlanges(measures, each, each), [-x, y]]
}

/** The width of a flange takes in the web. */
function zed(measures: Measures): Vertex[] {
  const [depth, width, web, thickness] = measures.sizes('depth', 'flangewidth', 'webthickness', 'flangethickness')
  measures.require(TOO_THICK, depth - thickness)
  const bottom: Vertex[] = [
    [-web / 2, -depth / 2],
    ...flange(measures, [-depth / 2, thickness], [web / 2, 0, width - web / 2], ['filletradius', 'edgeradius']),
  ]
  return [...bottom, ...scaled(bottom, -1, -1)]
}

/** Where the lines x = a + p·y and y = b + q·x cross. */
function crossing(a: number, p: number, b: number, q: number): [number, number] {
  const x = (a + p * b) / (1 - p * q)
  return [x, b + q * x]
}

function angle(measures: Measures): Vertex[] {
  const [depth, thickness] = measures.sizes('depth', 'thickness')
  const [x, y] = [measures.optional('width', depth) / 2, depth / 2]
  const [edge, slope] = [measures.optional('edgeradius'), measures.slope('legslope')]
  const root = crossing(thickness - x, -slope, thickness - y, -slope)
  measures.require('has legs too thick for its size', x - root[0], y - root[1])
  measures.require('has a slope that leaves a leg no thickness', thickness - x * slope, thickness - y * slope)
  return [
    [-x, -y],
    [x, -y],
    [x, thickness - y - x * slope, edge],
    [...root, measures.optional('filletradius')],
    [thickness - x - y * slope, y, edge],
    [-x, y],
  ]
}

function tee(measures: Measures): Vertex[] {
  const [depth, width, web, thickness] = measures.sizes('depth', 'flangewidth', 'webthickness', 'flangethickness')
  const [x, y] = [width / 2, depth / 2]
  const [webSlope, flangeSlope] = [measures.slope('webslope'), measures.slope('flangeslope')]
  const [foot, atTip] = [web / 2 - y * webSlope, thickness - (x / 2) * flangeSlope]
  const root = crossing(web / 2, webSlope, y - thickness - (x / 2) * flangeSlope, flangeSlope)
  measures.require(TOO_THICK, x - root[0], y + root[1])
  measures.require('has a slope that leaves its web or flange no thickness', foot, atTip, root[0], y - root[1])
  return withLeftHalf([
    [foot, -y, measures.optional('webedgeradius')],
    [...root, measures.optional('filletradius')],
    [x, y - atTip, measures.optional('flangeedgeradius')],
    [x, y],
  ])
}

/** It is bent from a sheet, so each outer radius is the inner one and the wall. */
function lippedChannel(measures: Measures): Vertex[] {
  const [depth, width, wall] = measures.sizes('depth', 'width', 'wallthickness')
  const [x, y, girth] = [width / 2, depth / 2, Math.max(wall, measures.optional('girth'))]
  measures.require('has a wall or a girth too large for its size', x - wall, y - girth)
  const inner = measures.optional('internalfilletradius')
  const outer = inner && inner + wall
  const lip: Vertex[] = [
    [x, -y, outer],
    [x, girth - y],
    [x - wall, girth - y],
    [x - wall, wall - y, inner],
  ]
  const noLip: Vertex[] = [
    [x, -y],
    [x, wall - y],
  ]
  const bottom: Vertex[] = [[-x, -y, outer], ...(girth > wall ? lip : noLip), [wall - x, wall - y, inner]]
  return [...bottom, ...upsideDown(bottom)]
}

/** Of DIN 536. Type F has a base as wide as its head. */
function craneRail(measures: Measures): Vertex[] {
  const [height, head, web] = measures.sizes('overallheight', 'headwidth', 'webthickness').map((size) => size / 2)
  const [headAtWeb, headAtEdge] = measures.sizes('headdepth2', 'headdepth3')
  const [baseAtEdge, baseAtWeb] = measures.sizes('basedepth1', 'basedepth2')
  const isWide = measures.profile.is('ifccranerailashapeprofiledef')
  const base = isWide ? measures.sizes('basewidth2')[0] / 2 : head
  const shoulder: Vertex[] = isWide
    ? [[measures.sizes('basewidth4')[0] / 2, measures.sizes('basedepth3')[0] - height]]
    : []
  measures.require(TOO_THICK, head - web, base - web, 2 * height - headAtWeb - baseAtWeb)
  return withLeftHalf([
    [base, -height],
    [base, baseAtEdge - height],
    ...shoulder,
    [web, baseAtWeb - height],
    [web, height - headAtWeb],
    [head, height - headAtEdge],
    [head, height, measures.optional('radius')],
  ])
}
