import { compose, frameAt, WORLD, type Frame } from '../../common/frame'
import { length, normalise, ORIGIN } from '../../common/vector'
import type { Instance } from '../instance'

/** Resolves chains of local placements, each once. Lengths stay in the file's unit. */
export class Placements {
  private readonly frames = new Map<number, Frame | null>()

  /** Null for a chain that is broken, runs in a circle, or has a placement on a grid or an alignment. */
  frameOf(placement: Instance): Frame | null {
    const chain: Instance[] = []
    let outer: Instance | undefined = placement
    for (; outer && !this.frames.has(outer.row); outer = outer.find('ifclocalplacement.placementrelto')) {
      this.frames.set(outer.row, null)
      chain.push(outer)
    }
    let frame = outer ? (this.frames.get(outer.row) ?? null) : WORLD
    for (const each of chain.reverse()) {
      const axes = each.is('ifclocalplacement') ? each.find('ifclocalplacement.relativeplacement') : undefined
      frame = frame && axes ? compose(frame, ownFrame(axes)) : null
      this.frames.set(each.row, frame)
    }
    return frame
  }
}

function ownFrame(axes: Instance): Frame {
  const location = axes.find('ifcplacement.location')?.findVector('coordinates')
  const [z, x] = [axes.find('axis'), axes.find('refdirection')].map((each) => each?.findVector('directionratios'))
  return frameAt(location ?? ORIGIN, z && length(z) > 0 ? normalise(z) : undefined, x)
}
