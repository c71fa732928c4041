import { compose, invert, splitStretch, toMatrix, type Frame } from '../../common/frame'
import { boundsOf, overlap, type Bounds } from '../../common/vector'
import { asDataFault, DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { addPlaced, vectorsOf, type ExactMesh } from '../mesh/exact-mesh'
import { MeshBuilder } from '../mesh/mesh-builder'
import { meshExpression, NO_MATERIAL } from '../solids/csg/evaluate'
import type { Expression, Solid } from '../solids/csg/expression'
import { drawItem, type Form } from '../step/items'
import type { GeometryReader } from '../step/reader'

/** An item of an opening. */
export interface Tool {
  item: Instance
  opening: Instance
  read: GeometryReader
  frame: Frame
}

/**
 * How an item that lies at `frame` differs there from its records: `tools`, placed in the same coordinates, are cut out
 * of it, and it is stretched. The frame that is given back scales all axes alike, as those of a scene must.
 */
export function alteration(frame: Frame, tools: readonly Tool[]): { form?: Form; frame: Frame } {
  const { even, stretch } = splitStretch(frame)
  if (!stretch && tools.length === 0) return { frame }
  const inverse = invert(frame)
  const near = tools.map((tool) => ({ ...tool, frame: compose(inverse, tool.frame) }))
  const form: Form = {
    key: [
      stretch ? keyOf(stretch) : '',
      ...near.map((tool) => `${tool.opening.id} ${tool.item.id} ${keyOf(tool.frame)}`),
    ].join(' '),
    reads: tools.map(({ item }) => item),
    stretch,
    ...(tools.length > 0 && { draw: (read, item, mesh) => drawCut(read, item, mesh, near) }),
  }
  return { form, frame: even }
}

/** Rounded, so that moving an element with its openings changes nothing. */
const keyOf = (frame: Frame): string =>
  toMatrix(frame)
    .map((value, at) => Math.round(value * (at < 12 ? 1e9 : 1e5)))
    .join()

const boxOf = ({ positions }: ExactMesh): Bounds => boundsOf(vectorsOf(positions))

function drawCut(read: GeometryReader, item: Instance, mesh: MeshBuilder, tools: Tool[]): ReturnType<typeof drawItem> {
  const kind = drawItem(read, item, mesh)
  const whole = mesh.exact()
  const box = boxOf(whole)
  const cutting = whole.triangles.length > 0 ? tools.flatMap((tool) => solidOf(tool, mesh)) : []
  const near = cutting.filter((solid) => overlap(box, boxOf(solid.mesh)))
  if (near.length === 0) return kind
  const expression: Expression = [{ kind: 'solid', instance: item.id, mesh: whole }]
  for (const solid of near) {
    const at = expression.push(solid) - 1
    expression.push({ kind: 'difference', operands: [at - 1, at] })
  }
  try {
    mesh.redraw((fresh) => meshExpression(fresh, expression))
  } catch (error) {
    const fault = asDataFault(error)
    if (fault === NO_MATERIAL) throw new DataFault('its openings leave no material', 'not-a-shape')
    const cause = fault.culprit === item.id ? 'is not a closed solid' : `could not be cut (${fault.message})`
    const uncut = new DataFault(
      `the shape #${item.id} that it voids ${cause}, and is shown whole`,
      'unsupported-geometry',
    )
    for (const { instance } of near) mesh.fail(instance, uncut)
  }
  return kind
}

function solidOf({ item, opening, read, frame }: Tool, mesh: MeshBuilder): Solid[] {
  try {
    const placed = new MeshBuilder(item.id)
    addPlaced(
      placed,
      mesh.apart(item.id, (part) => drawItem(read, item, part), frame),
      frame,
    )
    return [{ kind: 'solid', instance: opening.id, mesh: placed.exact(), isOptional: true }]
  } catch (error) {
    mesh.fail(item.id, asDataFault(error))
    return []
  }
}
