import type { PlantRole } from '../../protocol/scene'
import { Polyline } from '../curves/lines'
import { WORLD } from '../math/frame'
import type { Tolerance } from '../math/tolerance'
import type { Vec3 } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { sweptDisk } from '../solids/swept-disk'
import { Entity } from '../step/entity'
import { addCustomShape } from './custom-shape'
import { TOP, type Stage } from './stage'

/** Rods to draw for a product if the file gives it no shape. In world millimetres. */
export interface StandIn {
  product: number
  role: PlantRole
  diameter: number
  rods: (readonly [from: Vec3, to: Vec3])[]
}

const LAYER = { kind: 'layer', name: 'Drawn from connect points', instance: null, visible: true } as const
const OPACITY = 0.55

export function addStandIns(stage: Stage, standIns: readonly StandIn[], tolerance: Tolerance): void {
  const { file, shapes } = stage
  const drawn = new Set(stage.occurrences.map(({ product }) => product))
  for (const { product, role, diameter, rods } of standIns.filter((each) => !drawn.has(each.product))) {
    const owner = new Entity(file, file.rowOf(product))
    const draw = (mesh: MeshBuilder): void => {
      for (const rod of rods) sweptDisk(mesh, new Polyline([...rod]), [diameter / 2], tolerance)
    }
    const meshed = addCustomShape(shapes, owner, draw, 'solid')
    if (!meshed) continue
    const look = { colour: null, opacity: OPACITY, layers: [stage.appearances.layers.placeOf(LAYER)] }
    stage.put({ ...meshed, frame: WORLD, holders: [owner] }, { ...stage.below(TOP, [owner]), product, role }, look)
    shapes.report(
      owner,
      'stand-in',
      'This component has no shape, so it is drawn from its connect points and diameter.',
    )
  }
}
