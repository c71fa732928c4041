import { describe, expect, test } from 'vitest'
import { boxOf, FLAWLESS, flawsOf } from '../../../support/geometry'
import { Alignment, near } from '../../../support/ifc-placing'

class Sections extends Alignment {
  /** To the left of the directrix, and above it. */
  slab(width, height) {
    return this.item('RectangleProfileDef', '.AREA.', '$', this.position2d([width / 2, height / 2]), width, height)
  }

  cross(widths, slopes, { horizontal = '.T.', tags = '$', from = '$' } = {}) {
    return this.item('OpenCrossProfileDef', '.CURVE.', '$', horizontal, widths, slopes, tags, from)
  }

  /** Each stop is a distance, a profile and what `along` takes. */
  solid(directrix, ...stops) {
    return this.item('SectionedSolidHorizontal', directrix, ...this.lists(directrix, stops))
  }

  surface(directrix, ...stops) {
    return this.item('SectionedSurface', directrix, ...this.lists(directrix, stops).reverse())
  }

  lists(directrix, stops) {
    return [stops.map(([, profile]) => profile), stops.map(([at, , options]) => this.along(directrix, at, options))]
  }

  /** Of one section, 2 by 1. */
  even(directrix, from, to, options = {}) {
    return this.solid(directrix, [from, this.slab(2, 1), options], [to, this.slab(2, 1), options])
  }

  north() {
    return this.polyline([0, 0], [0, 100])
  }
}

function drawn(draw) {
  const d = new Sections()
  d.product(d.representation(draw(d)))
  const built = d.build()
  return { ...built, box: boxOf(built.scene), messages: built.findings.map(({ message }) => message).join() }
}

function solid(draw) {
  const built = drawn(draw)
  expect(built.findings).toEqual([])
  expect(flawsOf(built.scene.shapes[0])).toEqual(FLAWLESS)
  return built
}

describe('a sectioned solid', () => {
  test('has x to the left and y up, square to a directrix that climbs', () => {
    const { volume, box } = solid((d) => d.even(d.ramp(d.north()), 0, 40))
    expect([volume, box]).toEqual([expect.closeTo(100, 3), [-2, -0.6, 10, 0, 40, 40.8]])
  })

  test.each([null, [0, 1, 0], [1, 0, 0]])('stands upright if its axis does, with the reference %j', (reference) => {
    const { volume, box } = solid((d) => d.even(d.ramp(d.north()), 0, 40, { axis: [0, 0, 1], reference }))
    expect([volume, box]).toEqual([expect.closeTo(80, 3), [-2, 0, 10, 0, 40, 41]])
  })

  test('may be skew and offset', () => {
    const { volume, box } = solid((d) => d.even(d.north(), 0, 40, { reference: [3, 4, 0], offsets: [5, 7] }))
    expect([volume, box]).toEqual([expect.closeTo(64, 3), [-6.6, 0, 7, -5, 41.2, 8]])
  })

  test('follows a bend between its sections', () => {
    const { volume, box } = solid((d) => d.even(d.bend(), 50, 100 + 50 * Math.PI))
    expect(volume / (2 * (50 + (99 * Math.PI) / 2))).toBeCloseTo(1, 3)
    expect(box).toEqual([50, 0, 0, 200, 100, 1])
  })

  test('changes evenly from section to section, or in a step', () => {
    const { volume } = solid((d) =>
      d.solid(d.north(), [0, d.slab(2, 1)], [30, d.slab(4, 2)], [40, d.slab(2, 2)], [50, d.slab(2, 2)]),
    )
    expect(volume).toBeCloseTo(10 * (2 + 4 + 8) + 60 + 40, 3)
    const stepped = drawn((d) =>
      d.solid(d.north(), [0, d.slab(2, 1)], [30, d.slab(2, 1)], [30, d.slab(4, 2)], [40, d.slab(4, 2)]),
    )
    expect([stepped.volume, flawsOf(stepped.scene.shapes[0]).openEdges]).toEqual([expect.closeTo(140, 3), 0])
  })

  test.each([[[0, 20]], [[0, 10, 20]]])('is mitred at a corner, with sections at %j', (distances) => {
    const { volume, box } = solid((d) =>
      d.solid(d.polyline([0, 0], [10, 0], [10, -10]), ...distances.map((at) => [at, d.slab(2, 1)])),
    )
    expect([volume, box]).toEqual([expect.closeTo(44, 3), [0, -10, 0, 12, 2, 1]])
  })

  test('leans with the cant of its directrix', () => {
    const cant = (d) => d.segment(d.line(), 100, { placement: d.position([0, 0, 0], [0, 0.6, 0.8], [1, 0, 0]) })
    const { box } = solid((d) => d.even(d.over('SegmentedReferenceCurve', d.north(), [cant(d)]), 0, 40))
    expect(box).toEqual([-2.2, 0, -1.2, 0, 40, 0.8])
  })

  test('goes straight on past its directrix, and says so', () => {
    const { volume, messages } = drawn((d) => d.even(d.north(), 0, 150))
    expect([volume, messages]).toEqual([expect.closeTo(300, 3), expect.stringContaining('beyond an end')])
  })

  test.each([
    ['do not ascend', (d) => d.even(d.north(), 40, 0)],
    ['far beyond its directrix', (d) => d.even(d.north(), 0, 1e9)],
    ['lies along its directrix', (d) => d.even(d.north(), 0, 40, { reference: [-1, 0, 0] })],
    ['fewer than two', (d) => d.solid(d.north(), [0, d.slab(1, 1)])],
    ['is not closed', (d) => d.solid(d.north(), [0, d.cross([1], [0])], [1, d.cross([1], [0])])],
    ['turns back on itself', (d) => d.even(d.polyline([0, 0], [9, 0], [1, 0]), 0, 12)],
  ])('is reported: %s', (message, draw) => {
    const { messages, scene } = drawn(draw)
    expect([messages, scene.shapes]).toEqual([expect.stringContaining(message), []])
  })
})

describe('a sectioned surface', () => {
  const slope = Math.atan(0.75)

  test.each([
    ['.T.', 70, [-7, 0, 1, -1, 10, 4]],
    ['.F.', 60, [-6.2, 0, 1, -1, 10, 3.4]],
  ])('has widths that are horizontal or not (%s)', (horizontal, area, box) => {
    const built = drawn((d) => {
      const profile = d.cross([4, 2], [slope, 0], { horizontal, from: d.point([1, 1]) })
      return d.surface(d.north(), [0, profile], [10, profile])
    })
    expect([[built.area], built.box, built.scene.shapes[0].kind]).toEqual([near([area], 3), box, 'surface'])
  })

  test.each([
    ["('a','b','c')", "('a','b','n','c')"],
    ["('a','b','c')", "('a','b','b','c')"],
  ])('branches where the tags %s become %s', (before, after) => {
    const { area } = drawn((d) =>
      d.surface(
        d.north(),
        [0, d.cross([3, 2], [0, 0], { horizontal: '.F.', tags: before })],
        [12, d.cross([3, 5, 2], [0, Math.PI / 2, 0], { horizontal: '.F.', tags: after })],
      ),
    )
    expect(area).toBeCloseTo(3 * 12 + (5 * 12) / 2 + 2 * 13, 3)
  })

  test('takes open profiles of any curve', () => {
    const open = (d, width) => d.item('ArbitraryOpenProfileDef', '.CURVE.', '$', d.polyline([0, 0], [width, 0]))
    expect(drawn((d) => d.surface(d.north(), [0, open(d, 2)], [10, open(d, 4)])).area).toBeCloseTo(30, 3)
  })
})

test('an alignment is the directrix of a sweep, whose limits are distances in plan', () => {
  const { box } = solid((d) => {
    const limits = ['IFCLENGTHMEASURE(20.)', 'IFCLENGTHMEASURE(60.)']
    return d.item(
      'FixedReferenceSweptAreaSolid',
      d.slab(2, 1),
      '$',
      d.ramp(d.north()),
      ...limits,
      d.direction([1, 0, 0]),
    )
  })
  expect(box).toEqual([0, 20, 24.2, 2, 60.6, 55])
})
