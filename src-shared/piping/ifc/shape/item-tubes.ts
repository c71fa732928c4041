import { getOrAdd } from '../../../common/get-or-add'
import { pointFrom, WORLD, type Frame } from '../../../common/frame'
import { add, type Vec3 } from '../../../common/vector'
import { vectorsOf } from '../../../geometry/mesh/exact-mesh'
import { meshItem } from '../../../geometry/step/items'
import type { GeometryReader } from '../../../geometry/step/reader'
import type { Instance } from '../../../model/instance'
import { piecesOf, type Piece } from './cuts'
import { tubeOfMesh } from './meshed-tubes'
import { SweptTubes } from './swept-tubes'
import { apartFrom, isTraced, lengthOf, SAME, type Tube } from './tube'

/** Unions multiply, and each tube is compared with every other. */
export const MAX_TUBES = 200

/** Meshing these takes the library for booleans, which piping does without. */
const COMPOUND = /^(boolean_result|csg_solid)$/

export interface ItemTube extends Tube {
  /** From the item down to the solid that is the tube. */
  way: Instance[]
  isMeshed: boolean
}

/** The tubes that representation items are made of. Each item is read once, and has none unless all of it is tubes. */
export class ItemTubes {
  private readonly swept: SweptTubes
  private readonly known = new Map<string, ItemTube[]>()

  constructor(private readonly read: GeometryReader) {
    this.swept = new SweptTubes(read)
  }

  of(item: Instance, mayMesh: boolean): ItemTube[] {
    return getOrAdd(this.known, `${item.row} ${mayMesh}`, () => {
      if (item.is(COMPOUND)) {
        const tubes = this.read.nested(item, () => this.ofCompound(item, mayMesh))
        return tubes.map((tube) => ({ ...tube, way: [item, ...tube.way] }))
      }
      const tube = this.swept.of(item)
      if (tube) return lengthOf(tube.line) > 0 ? [{ ...tube, way: [item], isMeshed: false }] : []
      return mayMesh ? this.together([{ item, frame: WORLD }]) : []
    })
  }

  /** Of the meshes of some items as one, as where the wall and the ends of a tube are items of their own. */
  together(placed: readonly { item: Instance; frame: Frame }[]): ItemTube[] {
    if (placed.some(({ item }) => item.is(COMPOUND))) return []
    return getOrAdd(this.known, JSON.stringify(placed.map(({ item, frame }) => [item.row, frame])), () => {
      const [positions, corners]: [Vec3[], number[]] = [[], []]
      for (const { item, frame } of placed) {
        const { shape, centre } = meshItem(this.read, item)
        for (const corner of shape.triangles) corners.push(positions.length + corner)
        for (const point of vectorsOf(shape.positions)) positions.push(pointFrom(frame, add(point, centre)))
      }
      const tube = tubeOfMesh(positions, corners)
      return tube ? [{ ...tube, way: [placed[0].item], isMeshed: true }] : []
    })
  }

  private ofCompound(item: Instance, mayMesh: boolean): ItemTube[] {
    if (item.is('csg_solid')) return this.of(item.get('tree_root_expression'), mayMesh)
    const [tubes, tool] = [this.of(item.get('first_operand'), mayMesh), item.get('second_operand')]
    const operator = item.text('operator')
    if (tubes.length === 0 || !tubes.every(isTraced)) return []
    const isHalfSpace = tool.is('half_space_solid')
    const others = isHalfSpace ? [] : this.of(tool, mayMesh)
    if (operator === 'union')
      return others.length > 0 && tubes.length + others.length <= MAX_TUBES ? [...tubes, ...others] : []
    const isDifference = operator === 'difference'
    return tubes.flatMap((tube) => {
      const bore = isDifference && others.find((other) => isBoreOf(other, tube))
      if (bore) return { ...tube, innerRadius: Math.max(tube.innerRadius, bore.radius) }
      if (tool.is(COMPOUND)) throw tool.fault('is a boolean, by which no centre line is cut', 'unsupported-geometry')
      const pieces = piecesOf(this.read, tube.line, tool)
      const isKept = ({ isInTool }: Piece): boolean => isInTool !== isDifference
      // A solid that crosses the middle of a pipe makes a hole for a branch, and leaves it as long as it was.
      const line = isHalfSpace
        ? pieces.filter(isKept)
        : pieces.slice(pieces.findIndex(isKept), pieces.findLastIndex(isKept) + 1)
      return line.length > 0 ? { ...tube, line } : []
    })
  }
}

/** Whether a thinner tube runs along the centre line of another, for most of its length. */
function isBoreOf(bore: Tube, { line, radius }: Tube): boolean {
  return bore.radius < radius && lengthOf(apartFrom(line, bore.line, SAME * radius)) < lengthOf(line) / 2
}
