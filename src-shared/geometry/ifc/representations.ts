import { compose, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { counted } from '../../common/wording'
import { DataFault } from '../../model/fault'
import { asGeometry } from '../../model/ifc-geometry'
import { distinct, type Instance } from '../../model/instance'
import { NO_ROW } from '../../part21/links'
import type { GeometryReader } from '../step/reader'

/** The identifiers of representations that show something other than what an element is made of. */
const NOT_BODY = [
  ...['Axis', 'Box', 'Clearance', 'FootPrint', 'Profile', 'Annotation', 'CoG', 'Lighting', 'SurveyPoints'],
  ...['Plan', 'Row', 'Boundary', 'Outline'],
]
/** The first that an element has is its body. `*` is any other identifier, or none. */
const BODIES = ['body', 'body-fallback', 'facetation', '*', 'surface', 'reference']
/** What a representation with no identifier is, by its type. */
const BY_TYPE: [RegExp, string][] = [
  [/^boundingbox$/i, 'Box'],
  [/^(annotation2d|text|fillarea)$/i, 'Annotation'],
  [/^(curve([23]d)?|geometriccurveset|segment)$/i, 'Curves'],
]
const SOLID_TYPE = /solid|brep|csg|clipping|tessellation/i
const MAX_ITEMS = 1_000_000
const NOT_SHAPE = /^ifc(axis\dplacement|styleditem$|lightsource|direction$|vector$)/

/** One of the ways in which an element is shown. */
export interface Shown {
  representation: Instance
  /** Its identifier, or else what stands in for that. */
  name: string
  /** The less, the better it serves as the body. Infinity if it cannot. */
  rank: number
}

/** Of the best representations, those in one context are the `body`. */
export function representationsOf(element: Instance): { body: Shown[]; others: Shown[] } {
  const shape = element.find('ifcproduct.representation')
  const all = distinct(shape ? asGeometry(shape).targets(/^ifc(shape|topology)representation$/) : []).map(classified)
  const best = all.reduce<Shown | undefined>((a, b) => (b.rank < (a?.rank ?? Infinity) ? b : a), undefined)
  const isBody = (each: Shown): boolean =>
    each.rank === best?.rank &&
    (each === best || contextOf(each.representation)?.row === contextOf(best.representation)?.row)
  return { body: all.filter(isBody), others: all.filter((each) => !isBody(each)) }
}

export function bodyOf(element: Instance): Instance[] {
  return representationsOf(element).body.map(({ representation }) => representation)
}

const contextOf = (representation: Instance): Instance | undefined =>
  representation.find('ifcrepresentation.contextofitems')

function classified(representation: Instance): Shown {
  const own = representation.text('ifcrepresentation.representationidentifier').trim()
  const context = own.toLowerCase() === 'body' ? undefined : contextOf(representation)
  const type = representation.text('ifcrepresentation.representationtype')
  const byType = BY_TYPE.find(([pattern]) => pattern.test(type))?.[1]
  const isKnown = (name: string): boolean => BODIES.includes(name.toLowerCase()) || standardName(name) !== undefined
  const ofContext = context?.text('ifcrepresentationcontext.contextidentifier') ?? ''
  const name = [own, byType ?? '', ofContext].find(isKnown) ?? byType ?? own
  const aside = standardName(name) ?? (name === byType ? name : undefined)
  // No solid is an axis, so that is a body under the wrong name, which serves if there is no other.
  if (aside === 'Axis' && SOLID_TYPE.test(type)) return { representation, name: aside, rank: 2 * BODIES.length }
  if (aside || representation.is('ifctopologyrepresentation'))
    return { representation, name: aside ?? (name || 'Topology'), rank: Infinity }
  const rank = BODIES.indexOf(isKnown(name) ? name.toLowerCase() : '*')
  return { representation, name: own || 'Body', rank: rank + (isDrawing(representation) ? BODIES.length : 0) }
}

function standardName(name: string): string | undefined {
  const lower = name.toLowerCase()
  return NOT_BODY.find((each) => each.toLowerCase() === lower)
}

/** Whether it is meant for a plan, a section or an elevation, where it may well be called Body. */
function isDrawing(representation: Instance): boolean {
  const { file, row } = representation
  const context = file.referencesOf(row).at(0) ?? NO_ROW
  if (context === NO_ROW) return false
  const test = (): boolean => {
    const { values } = representation.at(context)
    return values.some(
      ({ value }) => typeof value === 'string' && /^(plan|\w*(plan|section|elevation)_view)$/i.test(value),
    )
  }
  return getOrAdd(
    getOrAdd(drawingContexts, file, () => new Map<number, boolean>()),
    context,
    test,
  )
}

const drawingContexts = new WeakMap<Instance['file'], Map<number, boolean>>()

export interface PlacedItem {
  item: Instance
  /** From the item's coordinates to those of the representation. It may mirror, and scale each axis by itself. */
  frame: Frame
  /** The item, and then the representations and mapped items that hold it, from the inside out. */
  holders: Instance[]
}

type OnFault = (subject: Instance, fault: DataFault) => void

const rethrow: OnFault = (_, fault) => {
  throw fault
}

/** The items of a representation, with those of its mapped items in their place. */
export function placedItems(read: GeometryReader, representation: Instance, onFault = rethrow): PlacedItem[] {
  const found: PlacedItem[] = []
  let visits = 0
  const visit = (holder: Instance, frame: Frame, outer: Instance[]): void => {
    const holders = [holder, ...outer]
    const seen = new Set<number>()
    for (const value of holder.list('ifcrepresentation.items')) {
      // Maps of maps multiply.
      if (++visits > MAX_ITEMS) return
      let item: Instance | undefined
      try {
        item = holder.get('ifcrepresentation.items', value)
        if (seen.size === seen.add(item.row).size || item.is(NOT_SHAPE)) continue
        if (!item.is('ifcmappeditem')) found.push({ item, frame, holders: [item, ...holders] })
        else follow(item, frame, holders)
      } catch (error) {
        if (!(error instanceof DataFault)) throw error
        onFault(item ?? holder, error)
      }
    }
  }
  const follow = (item: Instance, frame: Frame, holders: Instance[]): void => {
    const map = item.get('mappingsource')
    const inner = map.get('ifcrepresentationmap.mappedrepresentation')
    // ISO 10303-43 would move the origin onto the target. IFC's writers and readers apply one after the other.
    const origin = read.placement(map.get('ifcrepresentationmap.mappingorigin'))
    const placed = compose(frame, compose(read.transformation(item.get('mappingtarget')), origin))
    read.nested(inner, () => visit(inner, placed, [item, ...holders]))
  }
  const top = asGeometry(representation)
  read.nested(top, () => visit(top, WORLD, []))
  if (visits > MAX_ITEMS) throw top.fault(`has more than ${counted(MAX_ITEMS, 'placed shape')}`)
  return found
}
