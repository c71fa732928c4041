import { readFileSync } from 'node:fs'
import { back, BrepDrawing } from '../support/brep'
import { exchangeText } from '../support/exchange'
import { pipework } from '../support/pipework'
import { samplePath } from '../support/samples'

const sample = (name) => readFileSync(samplePath(name), 'latin1')

export const SKID = sample('skid-with-faults.stp')
export const SKID_SCHEMA = sample('piping_skid.exp')
export const PIPEWORK = pipework().text()
export const ASSEMBLY = assembly()

/** What the skid lacks: faces on several kinds of surface, a Boolean result and nested products. */
function assembly() {
  const d = new BrepDrawing()
  const [bottom, top] = [0, 4].map((z) => d.arc([0, 0, z], [0, 0, 1], [2, 0, z]))
  const can = d.solid(
    d.face(d.surface('cylindrical_surface', 2), [[bottom], [back(top)]]),
    d.face(d.plane([0, 0, 0], [0, 0, -1]), [[back(bottom)]]),
    d.face(d.plane([0, 0, 4], [0, 0, 1]), [[top]]),
  )
  const ball = d.solid(d.face(d.surface('spherical_surface', 3), [[0, 0, 3]]))
  const saddle = d.patch(
    [0, 1].map((x) => [0, 1].map((y) => [x, y, x * y])),
    [
      [1, 1],
      [1, 1],
    ],
  )
  const rim = d.polygon([0, 0, 0], [1, 0, 0], [1, 1, 1], [0, 1, 0])
  const sheet = d.item('shell_based_surface_model', [d.item('open_shell', [d.face(saddle, [rim])])])
  const points = [0, 1, 2, 3].map((x) => d.point([x, x * x, 0]))
  const spline = d.item(
    'b_spline_curve_with_knots',
    '2',
    points,
    '.UNSPECIFIED.',
    '.F.',
    '.F.',
    '(3,1,3)',
    [0, 1, 2],
    '$',
  )
  const wire = d.item('geometric_curve_set', [d.trimmed(spline, 0.5, 1.5)])
  const cut = d.item('csg_solid', d.item('boolean_result', '.DIFFERENCE.', d.block([2, 2, 2]), d.block()))
  const [whole, middle, part] = [d.product([wire, cut]), d.product([ball, sheet], d.inches()), d.product([can])]
  d.assemble(whole, middle, d.placement([10, 0, 0]))
  d.assemble(middle, part, d.placement([0, 10, 0], [1, 0, 0]))
  const stated = d.add('property_definition', "'geometric validation property'", "''", middle.property)
  const figures = [d.add('measure_representation_item', "'volume'", 'VOLUME_MEASURE(9.)', '$'), d.point([0, 0, 0])]
  d.add('property_definition_representation', stated, d.item('representation', figures, d.context()))
  return exchangeText(d.records.join('\n'))
}
