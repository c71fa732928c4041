import { invert, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { Placements } from '../../geometry/ifc/placements'
import { measureScene } from '../../geometry/mesh/measure'
import { placedParts } from '../../geometry/scene/placed-parts'
import { GeometryReader } from '../../geometry/step/reader'
import { DEFAULT_TOLERANCE } from '../../geometry/tolerance'
import { unlessFaulty } from '../../model/fault'
import { isIfc } from '../../model/file-kind'
import { ifcModelOf, type IfcModel } from '../../model/ifc/ifc-model'
import { articleNumberOf, figureOf, ingredientsOf } from '../../model/ifc/stated-matter'
import type { Instance } from '../../model/instance'
import type { Instances } from '../../model/instances'
import { meaningfulText, nameOf } from '../../model/labels'
import { matterOf } from '../../model/stated-matter'
import { ProductHierarchy } from '../../model/structure/hierarchy'
import type { Products } from '../../model/structure/products'
import { coordinateUnits, Projects, type IfcUnits } from '../../model/units/ifc-projects'
import { identityOf } from './assemblies'
import { MAX_DEPTH, oneOfEach, type Breakdown, type Item, type PartsScene } from './item'

/** What differs between IFC and a plant of AP227. */
interface Family {
  identify(row: number): Pick<Item, 'id' | 'number' | 'name' | 'kind' | 'subject'>
  /** The name that it shares with its like, and all else that they must share but for their shape. */
  sortOf(row: number): { name: string; key: unknown[] }
  frameOf(row: number, node: number): Frame
  /** Whether it is a piece, given a shape or not. */
  isPiece(row: number, hasShape: boolean): boolean
}

/** Shapes are alike if their volumes and areas agree to so many digits. */
const DIGITS = 5

/** The items of a building or a plant, where each piece is a product of its own. Those that are alike become one part. */
export function elementBreakdown(drawn: PartsScene, instances: Instances, products: Products): Breakdown {
  const { file, scene } = drawn
  const family = isIfc(file) ? ifcFamily(drawn, ifcModelOf(file)) : plantFamily(drawn, instances, products)
  const hierarchy = new ProductHierarchy(products)
  const places = new Map(scene.occurrences.map((occurrence, at) => [occurrence, at]))
  // A stand-in is no shape of the file's.
  const real = scene.occurrences.filter(({ aid, shape, product }) => !aid && scene.shapes[shape].instance !== product)
  const placings = groupedBy(placedParts({ ...scene, occurrences: real }), ({ instance }) => {
    const row = file.rowOf(instance)
    return products.productFor(row) ?? row
  })
  const parts = new Map<string, Item>()
  const shownBy = new Map<number, number[]>()
  const sizes = new Map<string, string[]>()

  const partOf = (row: number, shown: typeof real): Item => {
    const { name, key } = family.sortOf(row)
    const fromWorld = shown.length > 0 ? invert(family.frameOf(row, shown[0].node)) : WORLD
    const occurrences = shown.map((each) => places.get(each) ?? 0)
    const piece: Item = { ...family.identify(row), occurrences, fromWorld, components: [], notes: [] }
    const lengthsOf = ({ matrix: [x, y, z] }: (typeof real)[number]): string => Math.hypot(x, y, z).toPrecision(DIGITS)
    const size = getOrAdd(sizes, shown.map((each) => `${each.shape} ${lengthsOf(each)}`).join(), () => {
      const shapes = shown.map(({ shape }) => scene.shapes[shape])
      const measures = measureScene({ ...scene, shapes, occurrences: shown.map((each, shape) => ({ ...each, shape })) })
      return [measures.volume, measures.area, measures.curveLength].map((each) => each.toPrecision(DIGITS))
    })
    const doubts = shown.flatMap(({ shape }) => scene.shapes[shape].volumeDoubt ?? [])
    const part = getOrAdd(parts, JSON.stringify([name, piece.kind, piece.number, key, size, doubts]), () => ({
      ...piece,
      name,
      alike: [],
    }))
    part.alike?.push(piece)
    return part
  }

  const itemsOf = (row: number, depth: number): Item[] => {
    if (shownBy.has(row) || depth > MAX_DEPTH) return []
    const placed = family.isPiece(row, true) ? (placings.get(row) ?? []) : []
    const shown = placed.flatMap(({ occurrences }) => occurrences.map((each) => places.get(each) ?? 0))
    shownBy.set(row, shown)
    const own = placed.map(({ occurrences }) => partOf(row, occurrences))
    const inside = hierarchy.childrenOf(row).flatMap(({ child }) => {
      const items = itemsOf(child, depth + 1)
      if (items.length > 0) for (const at of shownBy.get(child) ?? []) shown.push(at)
      return items
    })
    if (inside.length === 0) return own.length === 0 && family.isPiece(row, false) ? [partOf(row, [])] : own
    const components = oneOfEach([...own, ...inside])
    const allOccurrences = (): number[] => shown
    return [{ ...family.identify(row), occurrences: [], fromWorld: WORLD, components, allOccurrences, notes: [] }]
  }

  const tops = [...hierarchy.mainRoots, ...hierarchy.looseRoots, ...placings.keys()]
  const roots = oneOfEach(tops.flatMap((row) => itemsOf(row, 0)))
  const hasGround = [...placings.keys()].some((row) => !family.isPiece(row, true))
  return { roots, notes: hasGround ? ['The shapes of sites, buildings and storeys themselves are not counted.'] : [] }
}

function ifcFamily({ file, unit }: PartsScene, model: IfcModel): Family {
  const projects = new Projects(file, unit, model.relations)
  const placements = new Map<IfcUnits, Placements>()
  const nameIn = (object?: Instance): string => meaningfulText(object?.value('ifcroot.name'))
  const kindOf = (element: Instance): string => model.spelt(element.typeName)
  return {
    identify(row) {
      const subject = model.at(row)
      const kind = kindOf(subject)
      return {
        id: subject.id,
        name: nameIn(subject) || kind,
        number: articleNumberOf(model, subject) ?? null,
        kind,
        subject,
      }
    },
    sortOf(row) {
      const element = model.at(row)
      // Revit names an element family:type:number, and its type often without the family.
      const [own, type] = [nameIn(element).replace(/:\d+$/, ''), nameIn(model.typeOf(element))]
      const name = (own.endsWith(`:${type}`) ? own : type) || own || kindOf(element)
      return { name, key: [ingredientsOf(model, element), figureOf(model, element, 'mass')?.toPrecision(DIGITS)] }
    },
    frameOf(row) {
      const element = model.at(row)
      const [placement, units] = [element.find('ifcproduct.objectplacement'), projects.unitsOf(element)]
      const make = (): Placements => new Placements(new GeometryReader(coordinateUnits(units), DEFAULT_TOLERANCE))
      return (placement && unlessFaulty(() => getOrAdd(placements, units, make).frameOf(placement))) ?? WORLD
    },
    isPiece(row, hasShape) {
      const element = model.at(row)
      if (hasShape) return !element.is(/^ifcspatial(structure)?element$/)
      return element.is('ifcelement') && !element.is(/^ifc(featureelement|virtualelement)$/)
    },
  }
}

function plantFamily({ nodeFrames }: PartsScene, instances: Instances, products: Products): Family {
  const identify: Family['identify'] = (row) => {
    const identity = identityOf(instances.at(row))
    return { ...identity, name: nameOf(instances, row) || identity.name, kind: products.detailOf(row) || null }
  }
  return {
    // Its id is a tag, which no two pieces share.
    identify: (row) => ({ ...identify(row), number: null }),
    sortOf: (row) => ({ name: identityOf(instances.at(row)).name, key: [matterOf(instances.at(row))] }),
    frameOf: (_, node) => nodeFrames[node],
    isPiece: (row, hasShape) => hasShape || instances.is(row, /_component_definition$/),
  }
}
