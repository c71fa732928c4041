import { describe, expect, test } from 'vitest'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { totalsNotes } from '@shared/protocol/part-wording'
import { countParts, listParts, Parts } from '@shared/views/parts/parts'
import { BrepDrawing } from '../../support/brep'
import { readRecords } from '../../support/exchange'
import { Drawing, idOf, MILLIMETRE, written } from '../../support/geometry'
import { cubeAt, facetedShell, IfcDrawing } from '../../support/ifc-drawing'
import { near } from '../../support/ifc-placing'

const drawn = (d) => drawFile(d.read?.() ?? readRecords(d.records.join('\n')))
const listed = (d, densities = []) => listParts(drawn(d), { densities })
const close = (value) => expect.closeTo(value, 4)
const cube = (d, side = 10) => d.product([d.block([side, side, side])])

function state(d, subject, [name, description], item) {
  const property = d.add('property_definition', `'${name}'`, `'${description}'`, subject)
  d.add('property_definition_representation', property, d.item('representation', [item], d.context()))
}
const gram = (d, prefix = '$') => d.raw(`(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(${prefix},.GRAM.))`)
const measure = (d, name, value, unit) =>
  d.add('measure_representation_item', `'${name}'`, `POSITIVE_RATIO_MEASURE(${written(value)})`, unit)

/** In g/cm³, with the exponents that Open CASCADE writes. */
function madeOf(d, subject, name, density?, length = '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.))') {
  state(d, subject, ['material property', 'material name'], d.add('descriptive_representation_item', `'${name}'`, "''"))
  if (!density) return
  const unit = d.add('derived_unit', [
    d.add('derived_unit_element', gram(d), 3),
    d.add('derived_unit_element', d.raw(length), 2),
  ])
  state(d, subject, ['material property', 'density'], measure(d, 'density', density, unit))
}

describe('assemblies', () => {
  function nested() {
    const d = new Drawing()
    const [top, pair, small, large] = [d.product([]), d.product([]), cube(d), cube(d, 20)]
    const usage = d.assemble(pair, small, d.placement())
    d.assemble(pair, small, d.placement([30, 0, 0]))
    for (const y of [0, 50, 100]) d.assemble(top, pair, d.placement([0, y, 0]))
    d.assemble(top, large, d.placement([0, 0, 500]))
    return { d, top, pair, small, large, usage }
  }

  test('the flat list rolls quantities up, and measures one piece in its own coordinates', () => {
    const { d } = nested()
    expect(listed(d)).toMatchObject({
      parts: [
        { quantity: 6, volume: close(1000), area: close(600), mass: null },
        { quantity: 1, centroid: near([10, 10, 10]), box: near([0, 0, 0, 20, 20, 20]) },
      ],
      totals: {
        parts: 2,
        pieces: 7,
        volume: close(14_000),
        mass: null,
        notInMass: [{ reason: 'no density', pieces: 7 }],
      },
    })
    expect(countParts(drawn(d))).toEqual({ parts: 2, pieces: 7 })
  })

  test('the indented list has quantities for each parent, and sums for assemblies', () => {
    expect(new Parts(drawn(nested().d)).indented().rows).toMatchObject([
      { level: 0, quantity: 1, isAssembly: true, volume: close(14_000) },
      { level: 1, quantity: 3, volume: close(2000), centroid: near([20, 5, 5]), box: near([0, 0, 0, 40, 10, 10]) },
      { level: 2, quantity: 2, totalQuantity: 6, isAssembly: false },
      { level: 1, quantity: 1 },
    ])
  })

  test('a solid, a usage and a product lead to their part, and what parts share to none', () => {
    const { d, small, usage, pair } = nested()
    const lone = d.point([1, 2, 3])
    const scene = drawn(d)
    const parts = new Parts(scene)
    for (const id of [scene.scene.shapes[0].instance, idOf(usage), idOf(small.product)])
      expect(parts.sheetOf(id)).toMatchObject({ id: idOf(small.definition), quantity: 6 })
    expect(parts.sheetOf(idOf(pair.shape))).toMatchObject({ isAssembly: true, pieces: 2, quantity: 3 })
    expect(parts.sheetOf(idOf(lone))).toBeNull()
  })

  test('the solid that an assembly has of its own is a part, and its axes are not', () => {
    const d = new Drawing()
    const [solid, sketched] = [cube(d, 20), d.product([d.polyline([0, 0, 0], [9, 0, 0])])]
    d.assemble(solid, sketched, d.placement())
    d.assemble(sketched, cube(d), d.placement())
    expect(listed(d).parts.map(({ id, volume }) => [id, Math.round(volume)])).toEqual([
      [idOf(solid.definition), 8000],
      [expect.any(Number), 1000],
    ])
  })

  test('a quantified usage counts, but leaves its assembly without a size', () => {
    const d = new Drawing()
    const [top, part] = [d.product([]), cube(d)]
    const count = d.add('measure_with_unit', 'COUNT_MEASURE(12.)', d.add('context_dependent_unit', '$', "'each'"))
    d.add('quantified_assembly_component_usage', "''", "''", '$', top.definition, part.definition, '$', count)
    expect(new Parts(drawn(d)).indented().rows).toMatchObject([
      { volume: close(12_000), box: null, notes: [expect.stringContaining('does not place all')] },
      { quantity: 12 },
    ])
  })

  test('a part at another scale has a row of its own, and a mirror image a note', () => {
    const d = new Drawing()
    const part = cube(d)
    const move = (scale, y = null) =>
      d.add(
        'cartesian_transformation_operator_3d',
        "''",
        "''",
        '$',
        '$',
        d.direction(y),
        d.point([0, 0, 0]),
        scale,
        '$',
      )
    d.product([d.mapped(part.shape, move(1)), d.mapped(part.shape, move(1, [0, -1, 0])), d.mapped(part.shape, move(2))])
    expect(listed(d).parts).toMatchObject([
      { quantity: 2, volume: close(1000), notes: [expect.stringContaining('mirror image')] },
      { quantity: 1, volume: close(8000), notes: expect.arrayContaining([expect.stringContaining('scale of 2')]) },
    ])
  })

  test('a cycle is cut, and said to be', () => {
    const { d, top, pair } = nested()
    d.assemble(pair, top, d.placement())
    expect(listed(d).totals).toMatchObject({
      pieces: 7,
      notes: expect.arrayContaining([expect.stringContaining('inside itself')]),
    })
  })

  test('what has no solid has no volume, and the totals say why', () => {
    const d = new Drawing()
    const top = d.product([])
    const sheet = d.area(d.composite(d.polyline([0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 0, 0])))
    for (const items of [[sheet], [], [d.item('block', '$', 1, 1, 1)], [d.block()]])
      d.assemble(top, d.product(items), d.placement())
    const { parts, totals } = listed(d)
    expect(parts.map(({ volume }) => volume)).toEqual([null, null, null, close(1)])
    expect(parts[0].area).toBeCloseTo(2)
    expect(totals.notInVolume.map(({ reason }) => reason)).toEqual([
      'no solid',
      'no shape',
      'a shape that could not be drawn',
    ])
  })

  test('a shape with no product is listed, and inches become millimetres', () => {
    const d = new Drawing()
    d.shape([d.block(), d.block([1, 1, 1], [2, 0, 0])], d.inches())
    expect(listed(d).parts).toMatchObject([{ quantity: 1, volume: expect.closeTo(2 * 25.4 ** 3, 1) }])
  })

  test('a curved face and an ellipse count in the box exactly', () => {
    const d = new BrepDrawing()
    const slanted = (centre) => d.placement(centre, [1, 2, 3])
    const ball = d.item('spherical_surface', slanted([1, 2, 3]), 10)
    const pole = [1, 2, 3].map((each) => each + (10 * each) / Math.sqrt(14))
    d.product([d.solid(d.face(ball, [pole]))])
    const oval = d.item('ellipse', d.placement([0, 0, 0], [0, 0, 1], [3, 4, 0]), 10, 5)
    const face = d.face(d.plane([0, 0, 0], [0, 0, 1]), [[d.edge([6, 8, 0], [6, 8, 0], oval)]])
    d.product([d.item('shell_based_surface_model', [d.item('open_shell', [face])])])
    const [x, y] = [Math.hypot(6, 4), Math.hypot(8, 3)]
    expect(listed(d).parts.map(({ box }) => box)).toEqual([
      near([-9, -8, -7, 11, 12, 13], 3),
      near([-x, -y, 0, x, y, 0], 3),
    ])
  })

  test('a circular edge counts in the box exactly, however coarsely it is drawn', () => {
    const d = new BrepDrawing()
    const rim = d.arc([0, 0, 0], [0, 0, 1], [6, 8, 0])
    d.product([
      d.item('shell_based_surface_model', [d.item('open_shell', [d.face(d.plane([0, 0, 0], [0, 0, 1]), [[rim]])])]),
    ])
    const file = readRecords(d.records.join('\n'))
    const [{ box }] = listParts(drawFile(file, { tolerance: { angle: 1, chord: Infinity } })).parts
    expect(box).toEqual(near([-10, -10, 0, 10, 10, 0], 3))
  })
})

describe('mass', () => {
  test('comes from the density, and a stated one wins and is compared', () => {
    const d = new Drawing()
    const [plain, weighed] = [cube(d), cube(d)]
    for (const { definition } of [plain, weighed]) madeOf(d, definition, 'Steel', 7.85)
    state(d, weighed.definition, ['mass', ''], measure(d, '', 0.01, gram(d, '.KILO.')))
    expect(listed(d).parts).toMatchObject([
      { material: 'Steel', mass: expect.closeTo(0.00785, 8), massFrom: 'density', stated: { density: close(7850) } },
      { mass: 0.01, massFrom: 'stated', notes: [expect.stringMatching(/2\d% less than the file states/)] },
    ])
  })

  test('each solid of a part may have its own material', () => {
    const d = new Drawing()
    const solids = [d.block([10, 10, 10]), d.block([10, 10, 30], [20, 0, 0])]
    const { property } = d.product(solids)
    solids.forEach((solid, at) => {
      const aspect = d.add('shape_aspect', "''", "''", property, '.F.')
      d.add('shape_definition_representation', d.add('property_definition', "''", "''", aspect), d.shape([solid]))
      madeOf(d, aspect, ['Steel', 'Nylon'][at], [8, 1][at])
    })
    expect(listed(d).parts).toMatchObject([{ material: 'Steel, Nylon', mass: expect.closeTo(0.011, 8) }])
  })

  test.each([
    ['1,5 kg', 1.5, []],
    ['0,250 kg', 0.25, []],
    ['2 lbs', close(0.90718), []],
    ['250 mg', close(0.00025), []],
    ['1,500 kg', null, ['The file states a mass of 1,500, which can be read in two ways.']],
  ])('the text %s is read, or said not to be', (text, mass, notes) => {
    const d = new Drawing()
    state(d, cube(d).definition, ['', ''], d.add('descriptive_representation_item', "'Mass'", `'${text}'`))
    expect(listed(d).parts).toMatchObject([{ mass, notes }])
  })

  test('an impossible density and a mass with no unit are not used', () => {
    const d = new Drawing()
    const { definition } = cube(d)
    madeOf(d, definition, 'Steel', 7.85, MILLIMETRE)
    state(d, definition, ['MASS', ''], d.add('real_representation_item', "'MASS'", 12))
    const notes = [expect.stringContaining('no unit'), expect.stringContaining('which no material has')]
    expect(listed(d).parts).toMatchObject([{ mass: null, notes }])
  })

  test('the user’s densities fill gaps, replace the file’s only by a whole name, and are called assumed', () => {
    const d = new Drawing()
    for (const [name, density] of [['Generic', 1], ['Stainless steel', 8], ['Cast steel'], ['Oak']])
      madeOf(d, cube(d, 100).definition, name, density)
    const given = Object.entries({ generic: 2700, steel: 7850, '': 500 }).map(([material, density]) => ({
      material,
      density,
    }))
    const { parts, totals } = listed(d, given)
    expect(parts.map(({ mass, massFrom }) => [mass, massFrom])).toEqual([
      [close(2.7), 'assumed'],
      [close(8), 'density'],
      [close(7.85), 'assumed'],
      [close(0.5), 'assumed'],
    ])
    expect(totalsNotes(totals)).toEqual([expect.stringMatching(/^The mass assumes 2,700 kg\/m³ for generic, /)])
  })

  test('that of an assembly stands in for parts that have none', () => {
    const d = new Drawing()
    const top = d.product([])
    d.assemble(top, cube(d), d.placement())
    state(d, top.definition, ['Weight', ''], d.add('descriptive_representation_item', "'Weight'", "'2 lb'"))
    expect(listed(d)).toMatchObject({ parts: [{ mass: null }], totals: { mass: close(0.90718), notInMass: [] } })
  })
})

describe('IFC', () => {
  test('elements that are alike are one part, openings are cut out, and spaces are left out', async () => {
    const d = new IfcDrawing()
    const wall = (x) =>
      d.product(d.representation(d.box([1000, 100, 1000])), {
        entity: 'IFCWALL',
        name: `Wall:${x}`,
        placement: d.placement([x, 0, 0]),
      })
    wall(5000)
    wall(9000)
    d.opening(wall(0), d.box([100, 300, 100], [100, -100, 100]))
    d.product(d.representation(d.box([5, 5, 5])), { entity: 'IFCSPACE' })
    d.product(d.representation(d.item('FacetedBrep', facetedShell(d, cubeAt(10)))), { name: 'Cube' })
    await loadLibrariesFor(d.read())
    expect(listed(d).parts.toSorted((a, b) => b.volume - a.volume)).toMatchObject([
      {
        name: 'Wall',
        kind: 'IfcWall',
        quantity: 2,
        volume: expect.closeTo(1e8, -2),
        box: near([0, 0, 0, 1000, 100, 1000]),
      },
      { name: 'Wall', quantity: 1, volume: expect.closeTo(0.99e8, -2) },
      { name: 'Cube', volume: close(1000) },
    ])
  })

  test('layers are weighed by their thickness, and a stated weight and volume are read', () => {
    const d = new IfcDrawing()
    const [wall, beam] = ['IFCWALL', 'IFCBEAM'].map((entity) =>
      d.product(d.representation(d.box([1000, 100, 1000])), { entity }),
    )
    const layer = (name, density, thickness) => {
      const material = d.item('Material', `'${name}'`, '$', '$')
      const property = d.item('PropertySingleValue', "'MassDensity'", '$', `IFCMASSDENSITYMEASURE(${density}.)`, '$')
      d.item('MaterialProperties', "'Pset_MaterialCommon'", '$', [property], material)
      return d.item('MaterialLayer', material, thickness, '$', '$', '$', '$', '$')
    }
    const layers = d.item('MaterialLayerSet', [layer('Brick', 2000, 75), layer('Wool', 40, 25)], '$', '$')
    d.rooted('IFCRELASSOCIATESMATERIAL', '', `(${wall}),${layers}`)
    d.describe(beam, { NetWeight: 'IFCMASSMEASURE(42.)', NetVolume: 'IFCVOLUMEMEASURE(0.1)' })
    expect(listed(d).parts).toMatchObject([
      { material: 'Brick, Wool', mass: expect.closeTo(151, 2) },
      { mass: 42, massFrom: 'stated', stated: { volume: 1e8 }, notes: [] },
    ])
  })
})
