import { describe, expect, test } from 'vitest'
import { rod } from '../../../../support/audit'
import { BrepDrawing } from '../../../../support/brep'
import { readText } from '../../../../support/exchange'
import { firstOffer } from '../../../../support/repairing'
import { boundOf, edit, faceted, fileOf, flipped, textOf, turned } from './support'

const SIDES = BrepDrawing.cubeCorners(10)
const cube = (spoil) => (d) => d.shape([d.solid(...(spoil(d, d.cube(10)) ?? []))])
const withTop = (change) => cube((d, faces) => faces.with(1, change(d, faces[1])))
const SOUND = textOf(cube((_, faces) => faces))

function expectRepaired(draw, code, volume = 1000) {
  const result = firstOffer(fileOf(draw), code)
  expect(result).toMatchObject({ left: [], trial: { changesShapes: true, adds: [] } })
  expect(result.volume / volume).toBeCloseTo(1, 2)
  return result
}

describe('orientation', () => {
  test.each([
    ['face-reversed', 'its same_sense', withTop((d, face) => edit(d, face, flipped))],
    ['face-reversed', 'all its flags', withTop(turned)],
    ['loop-reversed', 'its bound', withTop((d, face) => edit(d, boundOf(face), flipped) && face)],
    ['solid-inside-out', 'every face', cube((d, faces) => faces.map((face) => turned(d, face)))],
  ])('%s by %s is put back byte for byte', (code, _, draw) => {
    expect(expectRepaired(draw, code).text).toBe(SOUND)
  })

  test('an oriented face is turned by its own flag', () => {
    const draw = withTop((d, face) => d.item('oriented_face', '*', face, '.F.'))
    expect(expectRepaired(draw, 'face-reversed').text).toBe(textOf(draw).replace(/(ORIENTED_FACE.*)\.F\./, '$1.T.'))
  })

  test('a void is turned by its oriented shell', () => {
    const draw = (flag) => (d) => {
      const cavity = d.item('oriented_closed_shell', '*', d.shell(d.cube(2, [4, 4, 4])), flag)
      d.shape([d.item('brep_with_voids', d.shell(d.cube(10)), [cavity])])
    }
    expect(expectRepaired(draw('.T.'), 'void-inside-out', 992).text).toBe(textOf(draw('.F.')))
  })

  test('a face that is a complex instance is turned', () => {
    const complex = (text) =>
      text.replace(
        /ADVANCED_FACE\('',(\(.*\)),(#\d+),.T.\)/,
        "(ADVANCED_FACE()FACE($1)FACE_SURFACE($2,.F.)REPRESENTATION_ITEM(''))",
      )
    const draw = withTop((d, face) => edit(d, face, complex))
    expect(expectRepaired(draw, 'face-reversed').text).toMatch(/FACE_SURFACE\(#\d+,\.T\.\)/)
  })

  test('a polygon has its points reversed', () => {
    const draw = (d) => d.shape([faceted(d, SIDES.with(5, SIDES[5].toReversed()))])
    expect(expectRepaired(draw, 'face-reversed').text).toBe(textOf((d) => d.shape([faceted(d, SIDES)])))
  })
})

describe('a repeated face', () => {
  test('is listed once', () => {
    const draw = cube((_, faces) => [...faces, faces[2]])
    expect(expectRepaired(draw, 'face-repeated').text).toBe(SOUND)
  })

  test('is deleted with what only it uses, and the one with a colour stays', () => {
    let copy
    const draw = cube((d, faces) => {
      copy = d.face(d.plane([0, 0, 10], [0, 0, 1]), [d.polygon(...SIDES[1])])
      d.item('styled_item', [], copy)
      return [...faces, copy]
    })
    const { text } = expectRepaired(draw, 'face-repeated')
    expect(text).toContain(`${copy}=ADVANCED_FACE`)
    expect([/ADVANCED_FACE/g, /=PLANE/g].map((entity) => text.match(entity).length)).toEqual([6, 6])
  })
})

describe('a vertex', () => {
  test('goes back to where its edges meet', () => {
    const draw = cube((d, faces) => {
      const point = `#${Number(d.vertex([10, 10, 10]).slice(1)) - 1}`
      edit(d, point, () => `${point}=CARTESIAN_POINT('',(10.3,10.2,9.6));`)
      return faces
    })
    expect(expectRepaired(draw, 'vertex-off-edge').text).toContain("CARTESIAN_POINT('',(10.,10.,10.))")
  })

  test('stays where it is when a circle is at fault', () => {
    const { fixes, why } = firstOffer(
      fileOf((d) => d.shape([rod(d, 5, 10, 6)])),
      'vertex-off-edge',
    )
    expect([fixes, why]).toEqual([[], expect.stringContaining('do not meet')])
  })
})

describe('an open shell', () => {
  const lacking =
    (...sides) =>
    (d) => {
      const normalOf = (side) => [0, 1, 2].map((axis) => (axis === 2 - (side >> 1) ? 2 * (side % 2) - 1 : 0))
      const faces = SIDES.flatMap((corners, side) =>
        sides.includes(side) ? [] : d.face(d.plane(corners[0], normalOf(side)), [d.polygon(...corners)]),
      )
      d.shape([d.solid(...faces)])
    }

  test('gets back the face that it leaves out', () => {
    const { title, text } = expectRepaired(
      cube((_, faces) => faces.slice(0, -1)),
      'shell-open',
    )
    expect([title, text]).toEqual([expect.stringContaining('that it leaves out'), SOUND])
  })

  test.each([[[1]], [[0, 1]]])('gets new flat faces for the sides %j', (sides) => {
    expect(expectRepaired(lacking(...sides), 'shell-open').title).toContain('new flat face')
  })

  test('gets a polygon among polygons', () => {
    const { text } = expectRepaired((d) => d.shape([faceted(d, SIDES.slice(1))]), 'shell-open')
    expect(text.match(/POLY_LOOP/g)).toHaveLength(6)
  })

  test('is left where the hole is not flat', () => {
    expect(firstOffer(fileOf(lacking(1, 2)), 'shell-open')).toMatchObject({
      fixes: [],
      why: 'It cannot be repaired: the hole is not flat.',
    })
  })

  test('is left where two flat rims are those of a curved wall', () => {
    const draw = (d) => {
      const [base, rim] = [0, 10].map((z) => d.arc([0, 0, z], [0, 0, 1], [5, 0, z]))
      const ends = [d.face(d.plane([0, 0, 0], [0, 0, -1]), [[[base]]]), d.face(d.plane([0, 0, 10], [0, 0, 1]), [[rim]])]
      d.shape([d.solid(...ends)])
    }
    expect(firstOffer(fileOf(draw), 'shell-open')).toMatchObject({ fixes: [], why: expect.stringContaining('curved') })
  })

  test('gets the inner bound that a face lacks, and no lid on the bore', () => {
    const draw = (d) => {
      const [mouth, floor] = [10, 5].map((z) => d.arc([5, 5, z], [0, 0, 1], [7, 5, z]))
      const wall = d.face(d.item('cylindrical_surface', d.placement([5, 5, 0]), 2), [[mouth], [[floor]]], false)
      d.shape([d.solid(...d.cube(10), wall, d.face(d.plane([5, 5, 5], [0, 0, 1]), [[floor]]))])
    }
    expect(expectRepaired(draw, 'shell-open', 1000 - 20 * Math.PI).title).toContain('the opening that the face')
  })

  test('gets back an edge that a loop lacks', () => {
    const file = readText(SOUND.replace(/(EDGE_LOOP\('',\(#\d+),#\d+/, '$1'))
    expect(firstOffer(file, 'loop-open')).toMatchObject({ left: [], text: SOUND })
  })
})

describe('an assembly', () => {
  const assembly = (place) => (d) => {
    const [whole, part] = [d.product([d.placement()]), d.product([d.solid(...d.cube(10))])]
    place(d, (x, options?) => d.assemble(whole, part, d.placement([x, 0, 0]), options))
  }

  test('names the component first, and leaves it where it is', () => {
    const draw = (reversed) => assembly((_, place) => place(30, { reversed }))
    expect(expectRepaired(draw(true), 'placement-reversed').text).toBe(textOf(draw(false)))
  })

  test('loses a repeated occurrence with all that placed it', () => {
    const draw = (...places) => assembly((_, place) => places.forEach((x) => place(x)))
    expect(expectRepaired(draw(30, 50, 30), 'occurrence-repeated', 2000).text).toBe(textOf(draw(30, 50)))
  })

  test('keeps occurrences that something else depends on', () => {
    const draw = assembly((d, place) => [place(30), place(30)].map((usage) => d.add('assembly_joint', "''", usage)))
    expect(firstOffer(fileOf(draw), 'occurrence-repeated')).toMatchObject({
      fixes: [],
      why: expect.stringContaining('would be lost'),
    })
  })

  test('asks which of two different placements is meant', () => {
    const draw = assembly((d, place) => {
      const [first, second] = [place(30), place(50)]
      d.records.splice(
        0,
        Infinity,
        ...d.records.map((text) => (text.startsWith(`${second}=`) ? '' : text.replace(`${second})`, `${first})`))),
      )
    })
    expect(expectRepaired(draw, 'occurrence-placed-twice').fixes[0].input).toMatchObject({ kind: 'choice' })
  })
})

test.each([
  ['a strip of even length', '((1,2,4,3))', '()'],
  ['a fan', '()', '((1,2,3,4))'],
])('%s that faces inwards is turned, with its normal', (_, strips, fans) => {
  const draw = (d) => {
    const faces = SIDES.map((corners, side) => {
      const list = d.item('coordinates_list', '4', side === 1 ? corners.toReversed() : corners)
      const [normals, ...rows] = side === 1 ? ['((0.,0.,-1.))', strips, fans] : ['()', '()', '((1,2,3,4))']
      return d.item('complex_triangulated_face', list, '4', normals, '$', '()', ...rows)
    })
    d.shape([d.item('tessellated_solid', faces, '$')])
  }
  expect(expectRepaired(draw, 'mesh-inconsistent').text).toContain('((0.,0.,1.))')
})
