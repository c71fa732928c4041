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
  if (points.length < 2) throw instance.fault('has fewer than two points')
  const written = readSegments(instance, points.length)
  if (written.length === 0) return new Polyline(points)
  const segments = written.map(({ places, isArc }): Segment => {
    const corners = places.map((place) => points[place])
    const arc = isArc ? arcThrough(corners[0], corners[1], corners[2]) : undefined
    return arc
      ? { curve: arc, span: arc.end / read.units.angle }
      : { curve: new Polyline(corners), span: corners.length - 1 }
  })
  return segments.length === 1 ? segments[0].curve : new CompositeCurve(segments)
}

/** Those of an indexed poly curve, as places in its list of `count` points. None where it runs through them all. */
export function readSegments(instance: Instance, count: number): { places: number[]; isArc: boolean }[] {
  return (instance.has('segments') ? instance.list('segments') : []).map((segment) => {
    const places = instance.numbers('segments', segment.kind === 'typed' ? segment.value : segment).map((index) => {
      if (Number.isInteger(index) && index >= 1 && index <= count) return index - 1
      throw instance.fault(`names point ${index} of a list of ${count}`)
    })
    const isArc = segment.kind === 'typed' && segment.name === 'ifcarcindex'
    if (isArc ? places.length !== 3 : places.length < 2)
      throw instance.fault(`has ${isArc ? 'an arc' : 'a line'} through ${places.length} of its points`)
    return { places, isArc }
  })
}
