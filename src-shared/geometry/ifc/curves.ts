import { readPointList } from '../../model/ifc-meshes'
import type { Instance } from '../../model/instance'
import { arcThrough } from '../curves/arcs'
import { CompositeCurve, type Segment } from '../curves/composite'
import type { Curve } from '../curves/curve'
import { Polyline } from '../curves/lines'
import type { ReadCurve } from '../step/curves'
import type { GeometryReader } from '../step/reader'

/** The curves that only IFC has, apart from those of alignments. */
export const IFC_CURVES: Record<string, ReadCurve> = {
  ifcindexedpolycurve: readIndexed,
}

/** A straight piece takes one unit of the parameter, and an arc its angle, as they would in a composite curve. */
function readIndexed(read: GeometryReader, instance: Instance): Curve {
  const list = instance.get('points')
  const points = read.points(list, () => readPointList(list, read.units.length))
  const written = instance.has('segments') ? instance.list('segments') : []
  if (points.length < 2) throw instance.fault('has fewer than two points')
  if (written.length === 0) return new Polyline(points)
  const segments = written.map((segment): Segment => {
    const corners = instance.numbers('segments', segment.kind === 'typed' ? segment.value : segment).map((index) => {
      if (index - 1 in points) return points[index - 1]
      throw instance.fault(`names point ${index} of a list of ${points.length}`)
    })
    const isArc = segment.kind === 'typed' && segment.name === 'ifcarcindex'
    if (isArc ? corners.length !== 3 : corners.length < 2)
      throw instance.fault(`has ${isArc ? 'an arc' : 'a line'} through ${corners.length} of its points`)
    const arc = isArc ? arcThrough(corners[0], corners[1], corners[2]) : undefined
    return arc
      ? { curve: arc, span: arc.end / read.units.angle }
      : { curve: new Polyline(corners), span: corners.length - 1 }
  })
  return segments.length === 1 ? segments[0].curve : new CompositeCurve(segments)
}
