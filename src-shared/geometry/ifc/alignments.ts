import type { Attribute } from '../../model/attributes'
import { distinct, type Instance } from '../../model/instance'
import { CantedCurve, GradientCurve, OffsetCurve } from '../curves/alignment'
import { byDistance, distanceAt, parameterAt } from '../curves/by-distance'
import type { Curve } from '../curves/curve'
import { CurveSegment } from '../curves/curve-segment'
import { PolynomialCurve, powerTerm, Spiral, waveTerm, type Term } from '../curves/transitions'
import type { ReadCurve } from '../step/curves'
import { parameterUnit } from '../step/parameters'
import type { GeometryReader } from '../step/reader'
import type { MeshSolid } from '../step/solids'
import { isParameter, readDistance, readOffset } from './linear-placements'
import { positionOf } from './profiles'
import { meshSectionedSolid } from './sections'

const WAVES = /^ifc(co)?sinespiral$/
const CURVE = /curve(segment|[23]d|bydistances)?$/
/** Each curve that is measured along another takes several of its points for one of its own. */
const MAX_LEVELS = 8
const MAX_COEFFICIENTS = 32
/** The parameter at which a clothoid has made a full turn. */
const ONCE_ROUND = 2

/** By the power of the distance. */
const TERMS: Attribute[] = [
  'constantterm',
  'linearterm',
  'quadraticterm',
  'cubicterm',
  'quarticterm',
  'quinticterm',
  'sexticterm',
  'septicterm',
]

export const ALIGNMENT_CURVES: Record<string, ReadCurve> = {
  ifccurvesegment: readSegment,
  ifcclothoid: readClothoid,
  'ifcsecondorderpolynomialspiral ifcthirdorderpolynomialspiral ifcseventhorderpolynomialspiral': readSpiral,
  'ifcsinespiral ifccosinespiral': (_, spiral) => {
    throw spiral.fault('has a shape only as the parent of a curve segment, whose length it takes')
  },
  ifcpolynomialcurve: readPolynomial,
  ifcgradientcurve: readGradient,
  ifcsegmentedreferencecurve: readCanted,
  ifcoffsetcurvebydistances: readOffsetCurve,
}

export const ALIGNMENT_SOLIDS: Record<string, MeshSolid> = { ifcsectionedsolidhorizontal: meshSectionedSolid }

function readSegment(read: GeometryReader, segment: Instance): CurveSegment {
  const written = segment.get('parentcurve')
  const given = read.length(segment, 'segmentlength')
  const parent = written.is(WAVES) ? readSpiral(read, written, Math.abs(given)) : readBase(read, written)
  const placement = read.placement(segment.get('placement'))
  if (written.is('ifcclothoid') && mistakesLengths(segment))
    return new CurveSegment(parent, read.length(segment, 'segmentstart'), given, placement)
  const from = readDistance(read, segment, 'segmentstart', parent)
  if (!isParameter(segment, 'segmentlength')) return new CurveSegment(parent, from, given, placement)
  const unit = parameterUnit(read, parent)
  const start = isParameter(segment, 'segmentstart') ? segment.number('segmentstart') * unit : parameterAt(parent, from)
  const to = distanceAt(parent, start + segment.number('segmentlength') * unit)
  return new CurveSegment(parent, from, to - from, placement)
}

/** Some writers give lengths along a clothoid as parameters. As such they would wind it round more than once. */
function mistakesLengths(segment: Instance): boolean {
  const limits: Attribute[] = ['segmentstart', 'segmentlength']
  return limits.some((limit) => isParameter(segment, limit) && Math.abs(segment.number(limit)) > ONCE_ROUND)
}

/** A curve that another is measured along. */
function readBase(read: GeometryReader, instance: Instance): Curve {
  const curve = read.curve(instance)
  let level = [instance]
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_LEVELS) throw instance.fault(`is made of curves more than ${MAX_LEVELS} deep`)
    level = distinct(level.flatMap((each) => each.targets(CURVE)))
  }
  return curve
}

/** Writers give 0 for a term that adds nothing, though by the formula it would add a curvature without bounds. */
function termOf(read: GeometryReader, spiral: Instance, name: Attribute, make: (constant: number) => Term): Term[] {
  const constant = read.length(spiral, name)
  return constant === 0 ? [] : [make(constant)]
}

function readClothoid(read: GeometryReader, clothoid: Instance): Curve {
  const terms = termOf(read, clothoid, 'clothoidconstant', (constant) => powerTerm(1, constant))
  return new Spiral(positionOf(read, clothoid), terms, read.length(clothoid, 'clothoidconstant') * Math.sqrt(Math.PI))
}

/** A sine has a whole wave in the `length` of its segment, and a cosine half of one. */
function readSpiral(read: GeometryReader, spiral: Instance, length = 0): Curve {
  const required = spiral.is(WAVES) ? undefined : TERMS.findLast((name) => spiral.value(name))
  const terms = TERMS.flatMap((name, degree) =>
    name === required || spiral.has(name) ? termOf(read, spiral, name, (constant) => powerTerm(degree, constant)) : [],
  )
  if (length > 0 && spiral.is('ifcsinespiral'))
    terms.push(...termOf(read, spiral, 'sineterm', (constant) => waveTerm(constant, length, Math.PI / 2)))
  if (length > 0 && spiral.is('ifccosinespiral'))
    terms.push(...termOf(read, spiral, 'cosineterm', (constant) => waveTerm(constant, 2 * length, 0)))
  return new Spiral(positionOf(read, spiral), terms, read.units.length)
}

function readPolynomial(read: GeometryReader, curve: Instance): Curve {
  const names: Attribute[] = ['coefficientsx', 'coefficientsy', 'coefficientsz']
  const lists = names.map((name) => (curve.has(name) ? curve.numbers(name) : []))
  if (lists.filter((list) => list.length > 0).length < 2) throw curve.fault('has coefficients for fewer than two axes')
  if (lists.some((list) => list.length > MAX_COEFFICIENTS))
    throw curve.fault(`has more than ${MAX_COEFFICIENTS} coefficients for one axis`)
  const coefficients = lists.map((list) => list.map((value) => value * read.units.length))
  return new PolynomialCurve(positionOf(read, curve), coefficients)
}

function readSegments(read: GeometryReader, curve: Instance): CurveSegment[] {
  return curve.getAll('segments').map((written) => {
    const segment = read.curve(written)
    if (segment instanceof CurveSegment) return segment
    throw written.fault('is not a curve segment')
  })
}

/** A segment of no length marks the end of an alignment. */
const hasLength = ({ end }: Curve): boolean => end > 0

function readGradient(read: GeometryReader, curve: Instance): Curve {
  const base = byDistance(readBase(read, curve.get('basecurve')))
  return new GradientCurve(base, readSegments(read, curve).filter(hasLength))
}

function readCanted(read: GeometryReader, curve: Instance): Curve {
  const base = byDistance(readBase(read, curve.get('basecurve')))
  const segments = readSegments(read, curve)
  const marker = segments.at(segments.findLastIndex(hasLength) + 1)?.placement
  const last = marker ?? (curve.has('endpoint') ? read.placement(curve.get('endpoint')) : undefined)
  return new CantedCurve(base, segments.filter(hasLength), last)
}

function readOffsetCurve(read: GeometryReader, curve: Instance): Curve {
  const basis = readBase(read, curve.get('basiscurve'))
  const offsets = curve.getAll('offsetvalues').map((point) => readOffset(read, point, basis))
  if (offsets.length === 0) throw curve.fault('has no offsetvalues')
  return new OffsetCurve(byDistance(basis), offsets)
}
