import { linkCauses } from '@shared/audit/link-causes'
import { Pipeline } from '@shared/audit/pipeline'
import { buildScene } from '@shared/geometry/build-scene'
import { BrepDrawing } from './brep'
import { readRecords } from './exchange'

/** The findings of an audit without a schema, of what `draw` writes. `edit` may then change the text. */
export function audited(draw, { edit = (text) => text, ...settings } = {}) {
  const drawing = new BrepDrawing()
  const made = draw(drawing)
  const file = readRecords(edit(drawing.records.join('\n')))
  const shapes = buildScene(file, { inspect: true })
  const findings = linkCauses(new Pipeline('audit', null, settings).findings(file, { shapes }))
  return { made, findings, codes: findings.map(({ code }) => code), scene: shapes.scene }
}

/** A solid cylinder on the xy plane, whose faces are exact. */
export function rod(d, radius, height, top = radius) {
  const [low, high, up] = [
    [radius, 0, 0],
    [radius, 0, height],
    [0, 0, 1],
  ]
  const [base, rim] = [
    d.arc([0, 0, 0], up, low),
    d.edge(high, high, d.item('circle', d.placement([0, 0, height]), top)),
  ]
  return d.solid(
    d.face(d.plane([0, 0, 0], [0, 0, -1]), [[[base]]]),
    d.face(d.plane([0, 0, height], up), [[rim]]),
    d.face(d.surface('cylindrical_surface', radius), [[base], [[rim]]]),
  )
}
