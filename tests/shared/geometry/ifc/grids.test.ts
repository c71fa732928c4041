import { describe, expect, test } from 'vitest'
import { IfcDrawing } from '../../../support/ifc-drawing'
import { frameOf, near } from '../../../support/ifc-placing'

class Grid extends IfcDrawing {
  axis(curve, sense = '.T.') {
    return this.item('GridAxis', '$', curve, sense)
  }

  /** Along x, at y = 40. */
  across(sense = '.T.') {
    return this.axis(this.polyline([0, 40], [90, 40]), sense)
  }

  /** Along y. */
  up(x = 30) {
    return this.axis(this.polyline([x, 0], [x, 90]))
  }

  arc(radius, from, to, sense = '.T.') {
    const trims = [from, to].map((angle) => [`IFCPARAMETERVALUE(${angle.toFixed(9)})`])
    const circle = this.item('Circle', this.position2d(), radius)
    return this.axis(this.item('TrimmedCurve', circle, ...trims, sense, '.PARAMETER.'))
  }

  grid([u, v], placement) {
    return this.rooted('IFCGRID', 'Grid', `$,${placement},$,(${u}),(${v}),$${this.schema === 'IFC2X3' ? '' : ',$'}`)
  }

  crossing(axes, offsets = [0, 0]) {
    return this.item('VirtualGridIntersection', axes, offsets)
  }

  at(axes, { offsets = [0, 0], towards = '$', within = '$' } = {}) {
    const outer = this.schema.startsWith('IFC4X3') ? [within] : []
    return this.item('GridPlacement', ...outer, this.crossing(axes, offsets), towards)
  }
}

const placed = (place, length = 1) => {
  const grid = new Grid()
  return frameOf(grid, place(grid), length)
}

describe('a grid placement', () => {
  test.each(['IFC2X3', 'IFC4', 'IFC4X3_ADD2'])('lies in the placement of its grid in %s', (schema) => {
    const d = new Grid(schema)
    const axes = [d.across(), d.up()]
    const within = d.item('LocalPlacement', '$', d.position([1000, 0, 5], null, [0, 1, 0]))
    d.grid(axes, within)
    const { origin, x } = frameOf(d, d.placement([1, 2, 3], { within: d.at(axes, { within }) }))
    expect([origin, x]).toEqual([near([1000 - 42, 31, 8]), near([0, 1, 0])])
  })

  test('takes the placement that IFC4X3 names where no grid holds its axes', () => {
    const d = new Grid('IFC4X3_ADD2')
    expect(frameOf(d, d.at([d.across(), d.up()], { within: d.placement([0, 0, 7]) })).origin).toEqual(near([30, 40, 7]))
  })

  test('has x along its first axis, and offsets to the left of each axis and upwards', () => {
    const { origin, x } = placed((d) => d.at([d.up(), d.across()], { offsets: [1, 2, 3] }), 1000)
    expect([origin, x]).toEqual([near([29000, 42000, 3000]), near([0, 1, 0])])
  })

  test('turns an axis round that is against its curve', () => {
    const { origin, x } = placed((d) => d.at([d.across('.F.'), d.up()], { offsets: [5, 0] }))
    expect([origin, x]).toEqual([near([30, 35, 0]), near([-1, 0, 0])])
  })

  test('points along a direction, or at a second intersection, as seen from above', () => {
    const along = placed((d) => d.at([d.across(), d.up()], { towards: d.direction([3, 4, 9]) }))
    const at = placed((d) => d.at([d.across(), d.up()], { towards: d.crossing([d.across(), d.up(70)], [-30, 0, 8]) }))
    expect([along.x, at.x, at.z]).toEqual([near([0.6, 0.8, 0]), near([0.8, -0.6, 0]), near([0, 0, 1])])
  })

  test('extends straight axes, and takes lines without ends', () => {
    const line = (d) => d.axis(d.item('Line', d.point([0, 1]), d.item('Vector', d.direction([1, 1]), 3)))
    expect(placed((d) => d.at([line(d), d.up(500)])).origin).toEqual(near([500, 501, 0]))
  })

  test('finds the piece of a bent axis that is crossed', () => {
    const { origin, x } = placed((d) => d.at([d.axis(d.polyline([0, 0], [10, 0], [50, 30], [90, 30])), d.up()]))
    expect([origin, x]).toEqual([near([30, 15, 0]), near([0.8, 0.6, 0])])
  })

  test.each([
    ['an anticlockwise arc', [0, 1.5, '.T.'], 45, 1],
    ['a clockwise arc', [1.5, 0, '.F.'], 55, -1],
    ['an arc that stops short', [0, 0.5, '.T.'], 45, 1],
  ])('lies beside %s of a radial grid', (_, arc, radius, sense) => {
    const spoke = (d) => d.axis(d.polyline([3, 4], [60, 80]))
    const { origin, x } = placed((d) => d.at([d.arc(50, ...arc), spoke(d)], { offsets: [5, 0] }))
    expect([origin, x]).toEqual([near([0.6 * radius, 0.8 * radius, 0]), near([-0.8 * sense, 0.6 * sense, 0])])
  })

  test.each([
    ['its axes do not cross', (d) => d.at([d.up(), d.up(50)])],
    ['its axes do not cross', (d) => d.at([d.arc(10, 0, 3), d.up()])],
    ['has neither true nor false for samesense', (d) => d.at([d.across('$'), d.up()])],
    ['does not have two or three', (d) => d.at([d.across(), d.up()], { offsets: [1] })],
    ['does not name two grid axes', (d) => d.at([d.up()])],
    ['points nowhere in plan', (d) => d.at([d.across(), d.up()], { towards: d.direction([0, 0, 1]) })],
  ])('is refused: %s', (message, place) => {
    expect(() => placed(place)).toThrow(message)
  })

  test('cannot place its own grid', () => {
    const d = new Grid()
    const axes = [d.across(), d.up()]
    const placement = d.at(axes)
    d.grid(axes, d.placement([0, 0, 0], { within: placement }))
    expect(() => frameOf(d, placement)).toThrow('is placed relative to itself')
  })
})
