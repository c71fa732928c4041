import { frameAt } from '../../common/frame'
import { scale, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { rectangleToEllipse, trimmedPyramid, trimmedSphere } from '../solids/plant-primitives'
import type { GeometryReader } from './reader'

/** AP227's own primitives. Each is a representation, whose name says what it is and whose items are found by name. */
export function meshPlantPrimitive(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const items = instance.getAll('representation.items')
  const item = (name: string): Instance => {
    const found = items.find((each) => each.text('representation_item.name') === name)
    if (!found) throw instance.fault(`has no item named '${name}'`)
    return found
  }
  const length = (name: string): number => read.length(item(name), 'measure_with_unit.value_component')
  const size = (name: string): number => read.positiveLength(item(name), 'measure_with_unit.value_component')
  const top = (x: string, y: string): Vec3 => [length(x), length(y), size('height')]
  const { tolerance } = read

  switch (instance.text('representation.name')) {
    case 'hemisphere': {
      const { origin, z } = read.placement(item('position'))
      return trimmedSphere(mesh, frameAt(origin, scale(z, -1)), size('radius'), 0, tolerance)
    }
    case 'trimmed sphere': {
      const sphere = item('base sphere')
      const frame = frameAt(
        read.point(sphere.get('sphere.centre')),
        read.direction(item('cutting plane normal direction')),
      )
      return trimmedSphere(mesh, frame, read.positiveLength(sphere, 'sphere.radius'), length('height'), tolerance)
    }
    case 'trimmed pyramid': {
      const [base, topSides] = [['base length', 'base width'].map(size), ['top length', 'top width'].map(length)]
      if (topSides.some((side) => side < 0)) throw instance.fault('has a top with a negative side')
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
      throw instance.fault('has a name that is not that of an AP227 primitive')
  }
}
