import { expect, test } from 'vitest'
import { CUBE_FACES, cubeAt, facetedShell, IfcDrawing } from '../../../support/ifc-drawing'

const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff]

function style(d, colour, transparency = '$', side = '.BOTH.') {
  const rgb = d.item('ColourRgb', '$', ...[16, 8, 0].map((shift) => ((colour >> shift) & 255) / 255))
  return d.item('SurfaceStyle', '$', side, [d.item('SurfaceStyleShading', rgb, transparency)])
}

function styled(d, item, ...styles) {
  d.item('StyledItem', item, styles, '$')
  return item
}

function material(d, colour) {
  const made = d.item('Material', "'Steel'", '$', '$')
  const shown = d.item('StyledRepresentation', d.context, '$', '$', [
    d.item('StyledItem', '$', [style(d, colour, 0.5)], '$'),
  ])
  d.item('MaterialDefinitionRepresentation', '$', '$', [shown], made)
  return made
}

const madeOf = (d, object, what) => d.rooted('IFCRELASSOCIATESMATERIAL', '', `(${object}),${what}`)
const cube = (d) => d.box([1, 1, 1])

function sceneOf(write) {
  const d = new IfcDrawing()
  write(d, (items) => d.product(d.representation(items)))
  return d.build({ fineStyles: true }).scene
}

const looksOf = (write) =>
  sceneOf(write).occurrences.map(({ colour, opacity }) => (opacity ? [colour, opacity] : colour))

test('an item has its own style, directly or by an assignment, and that of its front', () => {
  const looks = looksOf((d, add) =>
    add([
      styled(d, cube(d), style(d, RED, 0.25)),
      styled(
        d,
        cube(d),
        d.item('PresentationStyleAssignment', [style(d, GREEN, 0, '.POSITIVE.'), style(d, RED, 0, '.NEGATIVE.')]),
      ),
      styled(d, cube(d), style(d, RED, 0, '.NEGATIVE.'), style(d, BLUE)),
      cube(d),
    ]),
  )
  expect(looks).toEqual([[RED, 0.75], GREEN, BLUE, null])
})

test('a style on a mapped item serves the items that have none, and a material those that are left', () => {
  const looks = looksOf((d, add) => {
    const map = d.map([styled(d, cube(d), style(d, RED)), cube(d)])
    madeOf(d, add([styled(d, d.mapped(map), style(d, GREEN)), d.mapped(map)]), material(d, BLUE))
  })
  expect(looks).toEqual([RED, GREEN, RED, [BLUE, 0.5]])
})

test('a material is found through the type, and through layers', () => {
  const looks = looksOf((d, add) => {
    const type = d.rooted('IFCWALLTYPE', 'Type', '$,$,$,$,$,.NOTDEFINED.')
    d.rooted('IFCRELDEFINESBYTYPE', '', `(${add(cube(d))}),${type}`)
    const layers = [d.item('Material', "'Air'", '$', '$'), material(d, RED)].map((each) =>
      d.item('MaterialLayer', each, 1, '$'),
    )
    madeOf(
      d,
      type,
      d.item('MaterialLayerSetUsage', d.item('MaterialLayerSet', layers, '$'), '.AXIS2.', '.POSITIVE.', 0),
    )
  })
  expect(looks).toEqual([[RED, 0.5]])
})

test('a constituent colours the shape aspect of its name', () => {
  const looks = looksOf((d, add) => {
    const [frame, glass] = [cube(d), cube(d)]
    d.item('ShapeAspect', [d.representation(glass)], "'Glazing'", '$', '.T.', '$')
    const parts = Object.entries({ Lining: RED, Glazing: BLUE }).map(([name, colour]) =>
      d.item('MaterialConstituent', `'${name}'`, '$', material(d, colour), '$', '$'),
    )
    madeOf(d, add([frame, glass]), d.item('MaterialConstituentSet', '$', '$', parts))
  })
  expect(looks.map(([colour]) => colour)).toEqual([RED, BLUE])
})

test('a CSG solid with no style looks like its operand', () => {
  expect(looksOf((d, add) => add(d.item('CsgSolid', styled(d, cube(d), style(d, RED)))))).toEqual([RED])
})

test('a shell has a style of its own', () => {
  const { occurrences } = sceneOf((d, add) => {
    const shells = [facetedShell(d, cubeAt(1)), styled(d, facetedShell(d, cubeAt(1, [5, 0, 0])), style(d, RED))]
    add(d.item('ShellBasedSurfaceModel', shells))
  })
  expect(occurrences[0].faceStyles).toMatchObject([{ colour: RED, parts: [6, 7, 8, 9, 10, 11] }])
})

function colourMapped(order, entity) {
  const d = new IfcDrawing()
  const points = d.item('CartesianPointList3D', cubeAt(1))
  const [a, b, c, e] = CUBE_FACES[0].map((at) => String(at + 1))
  const halves = [
    [a, b, c],
    [a, c, e],
  ]
  const set =
    entity === 'PolygonalFaceSet'
      ? d.item(
          entity,
          points,
          '$',
          halves.map((half) => d.item('IndexedPolygonalFace', half)),
          '$',
        )
      : d.item(entity, points, '$', '$', halves, '$')
  d.item(
    'IndexedColourMap',
    set,
    0.5,
    d.item('ColourRgbList', [
      [1, 0, 0],
      [0, 0, 1],
    ]),
    order,
  )
  d.product(d.representation(set))
  return d.build()
}

test.each(['TriangulatedFaceSet', 'PolygonalFaceSet'])('a colour map colours each face of a %s', (entity) => {
  expect(colourMapped(['2', '1'], entity).scene.occurrences[0].faceStyles).toEqual([
    { colour: BLUE, opacity: 0.5, parts: [0] },
    { colour: RED, opacity: 0.5, parts: [1] },
  ])
})

test('a colour that the list lacks is reported, and the face is drawn', () => {
  const { findings, triangles, failedFaces } = colourMapped(['3', '1'], 'TriangulatedFaceSet')
  expect([triangles, failedFaces, findings]).toMatchObject([
    2,
    0,
    [{ message: expect.stringContaining('it names colour 3 of a list of 2') }],
  ])
})

test('layers hold representations and items, and may be off and have a style', () => {
  const { layers, occurrences } = sceneOf((d) => {
    const hidden = cube(d)
    const body = d.representation([cube(d), hidden])
    d.product(body)
    d.item('PresentationLayerAssignment', "'Pipes'", '$', [body], '$')
    d.item('PresentationLayerWithStyle', "'Lagging'", '$', [hidden], '$', '.F.', '.F.', '.F.', [style(d, GREEN)])
  })
  expect(layers).toMatchObject([
    { name: 'Pipes', visible: true },
    { name: 'Lagging', visible: false },
  ])
  expect(occurrences).toMatchObject([
    { layers: [0], colour: null },
    { layers: [1, 0], colour: GREEN },
  ])
})
