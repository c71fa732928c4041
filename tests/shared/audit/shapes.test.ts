import { describe, expect, test } from 'vitest'
import { measureScene } from '@shared/geometry/mesh/measure'
import { audited, rod } from '../../support/audit'
import { BrepDrawing } from '../../support/brep'
import { idOf } from '../../support/geometry'

const ofItem = (draw, options?) => audited((d) => d.shape([draw(d)]), options)
const flip = (d, reference) => {
  const at = idOf(reference) - 1
  d.records[at] = d.records[at].replace(/\.([TF])\.\);$/, (_, flag) => (flag === 'T' ? '.F.);' : '.T.);'))
}
/** A face's only bound is written just before it. */
const boundOf = (face) => `#${idOf(face) - 1}`
const changedCube = (change) => (d) => {
  const faces = d.cube(10)
  return d.solid(...(change(faces, d) ?? faces))
}
const doubtOf = ({ scene }) => scene.shapes[0].volumeDoubt

describe('topology', () => {
  test('a cube and a rod have nothing wrong', () => {
    for (const draw of [changedCube(() => null), (d) => rod(d, 5, 20)]) {
      expect(ofItem(draw).codes).toEqual([])
      expect(doubtOf(ofItem(draw))).toBeUndefined()
    }
  })

  test.each([
    ['shell-open', 'its shell is open', (faces) => faces.slice(1)],
    ['face-repeated', 'a face is there twice', (faces) => [...faces, faces[2]]],
    ['face-reversed', 'a face is reversed', (faces, d) => flip(d, faces[3])],
    [
      'face-reversed',
      'a face is reversed',
      (faces, d) => [faces[3], boundOf(faces[3])].forEach((each) => flip(d, each)),
    ],
    ['loop-reversed', 'a loop runs the wrong way', (faces, d) => flip(d, boundOf(faces[3]))],
    [
      'solid-inside-out',
      'it is inside out',
      (faces, d) => [...faces, ...faces.map(boundOf)].forEach((each) => flip(d, each)),
    ],
  ])('%s is harmful, and leaves the volume in doubt', (code, doubt, change) => {
    const result = ofItem(changedCube(change))
    expect(result.findings).toMatchObject([{ code, impact: 'harmful', kind: 'geometry' }])
    expect(doubtOf(result)).toBe(doubt)
  })

  test('the open edges are marked where the solid is placed', () => {
    const { findings } = audited((d) => {
      const part = d.product([changedCube((faces) => faces.slice(1))(d)])
      d.assemble(d.product([]), part, d.placement([100, 0, 50]))
    })
    const [{ related, marks, point }] = findings
    expect(related).toHaveLength(4)
    expect(marks.lines).toHaveLength(4 * 6)
    expect(new Set(marks.lines.filter((_, at) => at % 3 === 2))).toEqual(new Set([50]))
    expect(point[0]).toBeGreaterThanOrEqual(100)
  })

  test('an open loop is the cause of the edge that it leaves free', () => {
    const edit = (text) => text.replace(/(EDGE_LOOP\('',\()#\d+,/, '$1')
    const { findings } = ofItem(
      changedCube(() => null),
      { edit },
    )
    expect(findings).toMatchObject([
      { code: 'loop-open', gap: 10 },
      { code: 'shell-open', cause: { code: 'loop-open' } },
    ])
  })

  test('faces that meet without sharing their edges are only suspect', () => {
    const { findings } = ofItem((d) => {
      const top = d.cube(10)[1]
      d.known.clear()
      return d.solid(...d.cube(10).with(1, top))
    })
    expect(findings).toMatchObject([{ code: 'shell-unsewn', impact: 'suspect' }])
  })

  test('an open shell may have free edges', () => {
    const sheet = (d) => d.item('shell_based_surface_model', [d.item('open_shell', d.cube(10).slice(1))])
    expect(ofItem(sheet).codes).toEqual([])
  })

  test.each([
    [[], [2, 2, 2], '.F.'],
    [['void-inside-out'], [2, 2, 2], '.T.'],
    [['void-outside'], [20, 2, 2], '.F.'],
    [['void-outside'], [9, 2, 2], '.F.'],
  ])('a void gives %j at %j with the orientation %s', (codes, at, orientation) => {
    const hollow = (d) =>
      d.item('brep_with_voids', d.shell(d.cube(10)), [
        d.item('oriented_closed_shell', '*', d.shell(d.cube(2, at)), orientation),
      ])
    expect(ofItem(hollow).codes).toEqual(codes)
  })

  test('a dome with the wrong sense is known by its seam', () => {
    const dome = (sameSense) => (d) => {
      const rim = d.arc([0, 0, 0], [0, 0, 1], [5, 0, 0])
      const seam = d.arc([0, 0, 0], [0, -1, 0], [5, 0, 0], [0, 0, 5])
      const base = d.face(d.plane([0, 0, 0], [0, 0, -1]), [[[rim]]])
      return d.solid(base, d.face(d.surface('spherical_surface', 5), [[rim, seam, [seam]]], sameSense))
    }
    expect([true, false].map((sameSense) => ofItem(dome(sameSense)).codes)).toEqual([[], ['face-reversed']])
  })

  test('a band of a torus whose bounds run backwards is drawn as the band, and reported', () => {
    // The outer half of the tube, closed by the cylinder through its middle.
    const ring = (isWrong) => (d) => {
      const [low, high] = [-1, 1].map((z) => d.arc([0, 0, z], [0, 0, 1], [10, 0, z]))
      const seam = d.arc([10, 0, 0], [0, -1, 0], [10, 0, -1], [10, 0, 1])
      const band = d.face(d.surface('toroidal_surface', 10, 1), [[low, seam, [high], [seam]]])
      if (isWrong) flip(d, boundOf(band))
      return d.solid(band, d.face(d.surface('cylindrical_surface', 10), [[[low]], [high]], false))
    }
    const [right, wrong] = [false, true].map((isWrong) => ofItem(ring(isWrong)))
    expect([right.codes, wrong.codes]).toEqual([[], ['loop-reversed']])
    expect(measureScene(wrong.scene).volume).toBeCloseTo(measureScene(right.scene).volume, 3)
  })
})

describe('geometry', () => {
  const widened = (by, options?) => ofItem((d) => rod(d, 5, 20, 5 + by), options)

  test('a gap is measured on the exact curve and surface, and is one cause', () => {
    const { findings } = widened(0.25)
    expect(findings.map(({ code, cause }) => [code, cause?.code]).sort()).toEqual([
      ['edge-off-face', undefined],
      ['vertex-off-edge', 'edge-off-face'],
    ])
    for (const { gap, point } of findings)
      expect([gap, point[2]]).toEqual([expect.closeTo(0.25, 9), expect.closeTo(20, 5)])
  })

  test('a gap is judged by what the receiver sews', () => {
    const impacts = (by, options?) => [...new Set(widened(by, options).findings.map(({ impact }) => impact))]
    expect([0.005, 0.05, 0.25].map((by) => impacts(by))).toEqual([[], ['suspect'], ['harmful']])
    expect(impacts(0.05, { sewingTolerance: 0.01 })).toEqual(['harmful'])
  })

  test.each([
    [1e-7, 0.005, ['accuracy-not-kept']],
    [0.06, 0.05, []],
    [1, 0.25, ['small-gap', 'small-gap']],
  ])('with a stated accuracy of %d, a gap of %d gives %j', (accuracy, by, codes) => {
    const measure = `#9000=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${accuracy.toFixed(9)}),$2,'','');\n`
    const edit = (text) =>
      text.replace(
        /(#\d+=\()GLOBAL_UNIT_ASSIGNED_CONTEXT\(\((#\d+)/,
        `${measure}$1GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#9000))GLOBAL_UNIT_ASSIGNED_CONTEXT(($2`,
      )
    expect(widened(by, { edit }).codes).toEqual(codes)
  })

  const square = (x, y, width, height = width) => [
    [x, y, 0],
    [x + width, y, 0],
    [x + width, y + height, 0],
    [x, y + height, 0],
  ]
  const plate = (...outlines) =>
    ofItem((d) =>
      d.face(
        d.plane(),
        outlines.map((corners) => d.polygon(...corners)),
      ),
    )

  test.each([
    ['inside its face', square(2, 2, 3), []],
    ['across the outline', square(8, 2, 3), ['loops-cross']],
    ['outside its face', square(20, 2, 3), ['loops-cross']],
  ])('a hole %s', (_, hole, codes) => {
    expect(plate(square(0, 0, 10), hole.reverse()).codes).toEqual(codes)
  })

  test('an outline that crosses itself', () => {
    expect(
      plate([
        [0, 0, 0],
        [10, 0, 0],
        [4, 8, 0],
        [6, 8, 0],
      ]).codes,
    ).toEqual(['loops-cross'])
  })

  test('a sliver is the cause of its short edges, and a strip of 0.02 mm is none', () => {
    const { findings } = plate(square(0, 0, 10, 0.004))
    expect(findings.filter(({ cause }) => !cause)).toMatchObject([
      { code: 'sliver-face', impact: 'suspect', gap: expect.closeTo(0.004) },
    ])
    expect(findings).toHaveLength(3)
    expect(plate(square(0, 0, 10, 0.02)).codes).toEqual([])
  })

  test('a spline with too many equal knots may come apart', () => {
    const { codes } = ofItem((d) => {
      const points = [
        [0, 0, 0],
        [5, -1, 0],
        [5, -1, 0],
        [10, 0, 0],
      ].map((at) => d.point(at))
      const spline = d.item(
        'b_spline_curve_with_knots',
        '1',
        points,
        '.UNSPECIFIED.',
        '.F.',
        '.F.',
        ['2', '2', '2'],
        [0, 1, 2],
        '.UNSPECIFIED.',
      )
      return d.face(d.plane(), [d.polygon(...square(0, 0, 10)).with(0, d.edge([0, 0, 0], [10, 0, 0], spline))])
    })
    expect(codes).toEqual(['knots-broken'])
  })

  test('a bounded surface is said not to be inspected', () => {
    const area = (d) => d.area(d.composite(d.polyline(...square(0, 0, 10), [0, 0, 0])))
    expect(ofItem(area).findings).toMatchObject([{ code: 'shape-unchecked', impact: 'note' }])
  })

  test('a whole plane, as a datum is written, does no harm', () => {
    expect(ofItem((d) => d.plane()).findings).toMatchObject([{ code: 'bad-geometry', impact: 'note' }])
  })
})

describe('a tessellated solid', () => {
  const cube = (change) =>
    ofItem((d) => {
      const corners = BrepDrawing.cubeCorners(10).flat()
      const triangles = [0, 4, 8, 12, 16, 20].flatMap((at) => [
        [at + 1, at + 2, at + 3],
        [at + 1, at + 3, at + 4],
      ])
      const indices = change(triangles).map((triangle) => triangle.map(String))
      const face = d.item('triangulated_face', d.item('coordinates_list', '24', corners), '24', [], '$', [], indices)
      return d.item('tessellated_solid', [face], '$')
    })

  test.each([
    [[], (all) => all],
    [['mesh-open'], (all) => all.slice(1)],
    [['mesh-inconsistent'], (all) => all.with(0, all[0].reverse())],
    [['mesh-inside-out'], (all) => all.map((each) => each.reverse())],
    [['bad-geometry'], (all) => all.with(0, [1, 2, 25])],
  ])('gives %j', (codes, change) => {
    const { findings } = cube(change)
    expect(findings).toMatchObject(codes.map((code) => ({ code, impact: 'harmful' })))
  })
})

describe('one fault is one cause', () => {
  const roots = (edit) =>
    ofItem(
      changedCube(() => null),
      { edit },
    ).findings.filter(({ cause }) => !cause)

  test('a point that is missing, not the faces that need it', () => {
    const edit = (text) => text.replace(/(VERTEX_POINT\('',)#\d+/, '$1#9999')
    expect(roots(edit).map(({ code }) => code)).toEqual(['dangling-reference'])
  })

  test('a file with no instances is doubtful', () => {
    expect(roots(() => '')).toMatchObject([{ code: 'no-instances', impact: 'suspect' }])
  })
})
