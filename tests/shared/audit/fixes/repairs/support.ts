import { BrepDrawing } from '../../../../support/brep'
import { exchangeText, readText } from '../../../../support/exchange'

/** The text of what `draw` writes. */
export function textOf(draw) {
  const d = new BrepDrawing()
  draw(d)
  return exchangeText(d.records.join('\n'))
}

export const fileOf = (draw) => readText(textOf(draw))

/** Changes a record that has been drawn, and gives its reference back. */
export function edit(d, reference, change) {
  const at = Number(reference.slice(1)) - 1
  d.records[at] = change(d.records[at])
  return reference
}

export const flipped = (text) => text.replace(/\.([TF])\.\);$/, (_, flag) => (flag === 'T' ? '.F.);' : '.T.);'))

/** The one bound of a face is written just before it. */
export const boundOf = (face) => `#${Number(face.slice(1)) - 1}`

export const turned = (d, face) => [boundOf(face), face].map((each) => edit(d, each, flipped))[1]

/** A faceted B-rep, whose polygons share their points. */
export function faceted(d, polygons) {
  const points = new Map(polygons.flat().map((at) => [`${at}`, at]))
  for (const [key, at] of points) points.set(key, d.point(at))
  const loopOf = (corners) =>
    d.item(
      'poly_loop',
      corners.map((at) => points.get(`${at}`)),
    )
  const faces = polygons.map((corners) => d.item('face', [d.item('face_outer_bound', loopOf(corners), '.T.')]))
  return d.item('faceted_brep', d.shell(faces))
}

export function withProperty(d, { property }, ...items) {
  const stated = d.add('property_definition', "'geometric validation property'", "''", property)
  d.add('property_definition_representation', stated, d.item('representation', items, d.context()))
}

export const volumeItem = (d, volume, unit = '$') =>
  d.add('measure_representation_item', "'volume measure'", `VOLUME_MEASURE(${volume})`, unit)
