import { UserError } from '../../common/user-error'
import { NO_ROW } from '../../part21/links'
import type { Scene } from '../../protocol/scene'
import { asGeometryFault } from '../math/fault'
import { pointFrom, toMatrix } from '../math/frame'
import { Entity } from '../step/entity'
import type { DrawnFile } from './drawn-file'
import { hostOf } from './hosts'
import { canSketch, sketch } from './sketches'

export interface InstanceAddress {
  instance: number
  /** Which of its places in the model is meant, where it has several. */
  occurrence?: number
}

/** One instance by itself, where it lies in the model. Null for one that is not geometry. */
export function instanceScene(drawn: DrawnFile, address: InstanceAddress, tick?: () => void): Scene | null {
  const row = drawn.file.rowOf(address.instance)
  const item = new Entity(drawn.file, row)
  if (row === NO_ROW || !canSketch(item)) return null
  try {
    const { read, frame, landmarks, occurrence } = hostOf(drawn, item, address.occurrence)
    const { shape, centre, edgeStyles } = sketch(read, item, landmarks, tick)
    const { product = null, colour = null, role = null } = occurrence ?? {}
    const matrix = toMatrix({ ...frame, origin: pointFrom(frame, centre) })
    return {
      shapes: [shape],
      nodes: [{ parent: null, instances: [] }],
      occurrences: [{ shape: 0, node: 0, matrix, product, colour, role, edgeStyles }],
      notDrawn: [],
    }
  } catch (error) {
    const { code, message } = asGeometryFault(error)
    throw new UserError(
      code,
      `#${item.id} cannot be drawn: ${message.replace(`#${item.id} (${item.typeName})`, 'it')}.`,
    )
  }
}
