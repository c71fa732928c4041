import { frameAt } from '../math/frame'
import { scale, type Vec3 } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { rectangleToEllipse, trimmedPyramid, trimmedSphere } from '../solids/plant-primitives'
import { attributes, ITEM, REPRESENTATION } from './attributes'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'

const SPHERE = attributes('sphere', 1, 'radius', 'centre')
const MEASURE = attributes('measure_with_unit', 1, 'value_component')

/** AP227's own primitives. Each is a representation, whose name says what it is and whose items are found by name. */
export function meshPlantPrimitive(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const items = entity.entities(REPRESENTATION.items)
  const item = (name: string): Entity => {
    const found = items.find((each) => each.text(ITEM.name) === name)
    if (!found) throw entity.fault(`has no item named '${name}'`)
    return found
  }
  const length = (name: string): number => read.length(item(name), MEASURE.value_component)
  const size = (name: string): number => read.positiveLength(item(name), MEASURE.value_component)
  const top = (x: string, y: string): Vec3 => [length(x), length(y), size('height')]
  const { tolerance } = read

  switch (entity.text(REPRESENTATION.name)) {
    case 'hemisphere': {
      const { origin, z } = read.placement(item('position'))
      return trimmedSphere(mesh, frameAt(origin, scale(z, -1)), size('radius'), 0, tolerance)
    }
    case 'trimmed sphere': {
      const sphere = item('base sphere')
      const frame = frameAt(
        read.point(sphere.entity(SPHERE.centre)),
        read.direction(item('cutting plane normal direction')),
      )
      return trimmedSphere(mesh, frame, read.positiveLength(sphere, SPHERE.radius), length('height'), tolerance)
    }
    case 'trimmed pyramid': {
      const [base, topSides] = [['base length', 'base width'].map(size), ['top length', 'top width'].map(length)]
      if (topSides.some((side) => side < 0)) throw entity.fault('has a top with a negative side')
      return trimmedPyramid(
        mesh,
        read.placement(item('base position')),
        base,
        top('top centre x', 'top centre y'),
        topSides,
      )
    }
    case 'rectangle to ellipse': {
      const [base, axes] = [['x size', 'y size'].map(size), ['semi axis 1', 'semi axis 2'].map(size)]
      return rectangleToEllipse(
        mesh,
        read.placement(item('position')),
        base,
        top('x offset', 'y offset'),
        axes,
        tolerance,
      )
    }
    default:
      throw entity.fault('has a name that is not that of an AP227 primitive')
  }
}
