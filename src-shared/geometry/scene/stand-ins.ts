import { WORLD } from '../../common/frame'
import type { Vec3 } from '../../common/vector'
import { Instance } from '../../model/instance'
import type { PlantRole } from '../../protocol/scene'
import { Polyline } from '../curves/lines'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { sweptDisk } from '../solids/swept-disk'
import type { Tolerance } from '../tolerance'
import { TOP, type SceneGraph } from './scene-graph'
import { addCustomShape } from './shapes'

/** Rods to draw for a product if the file gives it no shape. In world millimetres. */
export interface StandIn {
  product: number
  role: PlantRole
  diameter: number
  rods: (readonly [from: Vec3, to: Vec3])[]
}

const LAYER = { kind: 'layer', name: 'Drawn from connect points', instance: null, visible: true } as const
const OPACITY = 0.55

export function addStandIns(graph: SceneGraph, standIns: readonly StandIn[], tolerance: Tolerance): void {
  const { file, shapes } = graph
  const drawn = new Set(graph.occurrences.map(({ product }) => product))
  for (const { product, role, diameter, rods } of standIns.filter((each) => !drawn.has(each.product))) {
    const owner = new Instance(file, file.rowOf(product))
    const draw = (mesh: MeshBuilder): void => {
      for (const rod of rods) sweptDisk(mesh, new Polyline([...rod]), [diameter / 2], tolerance)
    }
    const meshed = addCustomShape(shapes, owner, draw, 'solid')
    if (!meshed) continue
    const look = { colour: null, opacity: OPACITY, layers: [graph.appearances.layers.placeOf(LAYER)] }
    graph.put({ ...meshed, frame: WORLD, holders: [owner] }, { ...graph.below(TOP, [owner]), product, role }, look)
    shapes.report(
      owner,
      'stand-in',
      'This component has no shape, so it is drawn from its connect points and diameter.',
    )
  }
}
