import { compose, frameAt, WORLD, type Frame } from '../math/frame'
import { length, normalise, ORIGIN, type Vec3 } from '../math/vector'
import { attributes } from '../step/attributes'
import type { Entity } from '../step/entity'

const LOCAL = attributes('ifclocalplacement', 0, 'placement_rel_to', 'relative_placement')
const AXES = attributes('ifcaxis2placement3d', 0, 'location', 'axis', 'ref_direction')
const { numbers: NUMBERS } = attributes('ifccartesianpoint', 0, 'numbers')

/** Resolves chains of local placements, each once. Lengths stay in the file's unit. */
export class Placements {
  private readonly frames = new Map<number, Frame | null>()

  /** Null for a chain that is broken, runs in a circle, or has a placement on a grid or an alignment. */
  frameOf(placement: Entity): Frame | null {
    const chain: Entity[] = []
    let outer: Entity | undefined = placement
    for (; outer && !this.frames.has(outer.row); outer = outer.find(LOCAL.placement_rel_to)) {
      this.frames.set(outer.row, null)
      chain.push(outer)
    }
    let frame = outer ? (this.frames.get(outer.row) ?? null) : WORLD
    for (const each of chain.reverse()) {
      const axes = each.is('ifclocalplacement') ? each.find(LOCAL.relative_placement) : undefined
      frame = frame && axes ? compose(frame, ownFrame(axes)) : null
      this.frames.set(each.row, frame)
    }
    return frame
  }
}

function ownFrame(axes: Entity): Frame {
  const [location, second, third] = [AXES.location, AXES.axis, AXES.ref_direction].map((at) => vectorOf(axes.find(at)))
  const [z, x] = axes.is('ifcaxis2placement2d') ? [undefined, second] : [second, third]
  return frameAt(location ?? ORIGIN, z && length(z) > 0 ? normalise(z) : undefined, x)
}

function vectorOf(holder: Entity | undefined): Vec3 | undefined {
  const list = holder?.value(NUMBERS)
  if (!holder || list?.kind !== 'list') return undefined
  const [x = 0, y = 0, z = 0] = list.value.map((member) => holder.findNumber(NUMBERS, member))
  return [x, y, z]
}
