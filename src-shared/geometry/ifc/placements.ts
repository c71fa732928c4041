import { compose, WORLD, type Frame } from '../../common/frame'
import { DataFault } from '../../model/fault'
import { asGeometry } from '../../model/ifc-geometry'
import type { Instance } from '../../model/instance'
import type { GeometryReader } from '../step/reader'
import { placementOfGrid, readGridPlacement } from './grids'
import { readLinearPlacement } from './linear-placements'

/** Resolves the chains of object placements that are given in one set of units, each once. */
export class Placements {
  private readonly frames = new Map<number, Frame | DataFault>()

  constructor(private readonly read: GeometryReader) {}

  /** In world millimetres. Throws a DataFault for a chain that is broken or runs in a circle. */
  frameOf(placement: Instance): Frame {
    // Without recursion, since a chain may be as long as a pipe run.
    const chain: Instance[] = []
    let frame: Frame | DataFault | undefined
    try {
      for (let at: Instance | undefined = asGeometry(placement); at; at = outerOf(at)) {
        if ((frame = this.frames.get(at.row))) break
        this.frames.set(at.row, IN_A_CIRCLE)
        chain.push(at)
      }
    } catch (error) {
      frame = faultOf(error)
    }
    if (frame === IN_A_CIRCLE) frame = chain[chain.length - 1].fault('is placed relative to itself')
    frame ??= WORLD
    for (const each of chain.reverse()) {
      try {
        if (!(frame instanceof DataFault)) frame = compose(frame, this.ownFrame(each))
      } catch (error) {
        frame = faultOf(error)
      }
      this.frames.set(each.row, frame)
    }
    if (frame instanceof DataFault) throw frame
    return frame
  }

  private ownFrame(placement: Instance): Frame {
    if (placement.is('ifclocalplacement')) return this.read.placement(placement.get('relativeplacement'))
    if (placement.is('ifcgridplacement')) return readGridPlacement(this.read, placement)
    if (placement.is('ifclinearplacement')) return readLinearPlacement(this.read, placement)
    throw placement.fault('is not a placement that Stepbench can read', 'unsupported-geometry')
  }
}

const IN_A_CIRCLE = new DataFault('it is placed relative to itself')

function outerOf(placement: Instance): Instance | undefined {
  if (placement.is('ifcgridplacement')) return placementOfGrid(placement)
  return placement.has('placementrelto') ? placement.get('placementrelto') : undefined
}

function faultOf(error: unknown): DataFault {
  if (error instanceof DataFault) return error
  throw error
}
