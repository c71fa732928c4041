import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { Drawing } from '../../support/geometry'

function paint(d: Drawing, item: string, rgb: number[], transparency: number) {
  const properties = [d.add('surface_style_transparent', transparency)]
  const rendering = d.add(
    'surface_style_rendering_with_properties',
    '.NORMAL_SHADING.',
    d.item('colour_rgb', ...rgb),
    properties,
  )
  const usage = d.add('surface_style_usage', '.BOTH.', d.item('surface_side_style', [rendering]))
  d.item('styled_item', [d.add('presentation_style_assignment', [usage])], item)
}

test('a face has its own look, or else that of its shell', () => {
  const d = new Drawing()
  const corners = [d.point([0, 0, 0]), d.point([1, 0, 0]), d.point([0, 1, 0]), d.point([0, 0, 1])]
  const faces = [
    [0, 2, 1],
    [0, 1, 3],
    [1, 2, 3],
    [2, 0, 3],
  ].map((loop) =>
    d.item('face', [
      d.item(
        'face_outer_bound',
        d.item(
          'poly_loop',
          loop.map((at) => corners[at]),
        ),
        '.T.',
      ),
    ]),
  )
  const shell = d.item('closed_shell', faces)
  const solid = d.item('faceted_brep', shell)
  d.product([solid])
  paint(d, solid, [1, 0, 0], 0.25)
  paint(d, shell, [0, 1, 0], 0.5)
  paint(d, faces[2], [0, 0, 1], 0)
  expect(buildScene(d.build().file, { fineStyles: true }).scene.occurrences).toMatchObject([
    {
      colour: 0xff0000,
      opacity: 0.75,
      faceStyles: [
        { colour: 0x00ff00, opacity: 0.5, parts: [0, 1, 3] },
        { colour: 0x0000ff, opacity: 1, parts: [2] },
      ],
    },
  ])
})

test('an aid is not measured', () => {
  const d = new Drawing()
  d.product([d.block([1, 2, 3]), d.block([4, 5, 6])])
  const { scene } = d.build()
  scene.occurrences[1].aid = 'construction'
  expect(measureScene(scene).volume).toBeCloseTo(6)
})
