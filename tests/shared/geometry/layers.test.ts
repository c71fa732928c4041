import { describe, expect, test } from 'vitest'
import { measureScene } from '@shared/geometry/mesh/measure'
import { boxOf, Drawing, idOf } from '../../support/geometry'

const [RED, GREEN, BLUE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

function surfaceStyle(d, rgb, transparency = 0) {
  const properties = [d.add('surface_style_transparent', transparency)]
  const colour = d.item('colour_rgb', ...rgb)
  const rendering = d.add('surface_style_rendering_with_properties', '.NORMAL_SHADING.', colour, properties)
  return d.add('surface_style_usage', '.BOTH.', d.item('surface_side_style', [rendering]))
}

const styles = (d, style) => [d.add('presentation_style_assignment', [style])]
const paint = (d, item, rgb, transparency = 0) =>
  d.item('styled_item', styles(d, surfaceStyle(d, rgb, transparency)), item)
const pen = (d, rgb) => styles(d, d.item('curve_style', '$', '$', d.item('colour_rgb', ...rgb)))
const layersOf = ({ occurrences, layers }) =>
  occurrences.map((each) => (each.layers ?? []).map((at) => layers[at].name))
const only = (scene, kind) => ({ ...scene, occurrences: scene.occurrences.filter(({ aid }) => aid === kind) })

/** Two pairs of red blocks. */
function pairs() {
  const d = new Drawing()
  const block = d.block()
  const [top, pair, part] = [d.product([]), d.product([]), d.product([block])]
  const inner = [0, 1].map(() => d.assemble(pair, part, d.placement()))
  const outer = [0, 1].map(() => d.assemble(top, pair, d.placement()))
  return { d, block, inner, outer, red: paint(d, block, RED) }
}

describe('styles', () => {
  test('an overriding style holds only where all of its context is met', () => {
    const { d, block, inner, outer, red } = pairs()
    const override = (rgb, context) =>
      d.item('context_dependent_over_riding_styled_item', styles(d, surfaceStyle(d, rgb)), block, red, context)
    override(BLUE, [outer[1], inner[0]])
    override(GREEN, [outer[1]])
    expect(d.build().scene.occurrences.map(({ colour }) => colour)).toEqual([0xff0000, 0xff0000, 0x0000ff, 0x00ff00])
  })

  test('a style by context holds in the usage whose shape it names', () => {
    const { d, block, inner } = pairs()
    const context = d.shape([])
    d.add('shape_definition_representation', d.add('product_definition_shape', "''", '$', inner[1]), context)
    d.item('styled_item', [d.add('presentation_style_by_context', [surfaceStyle(d, BLUE)], context)], block)
    expect(d.build().scene.occurrences.map(({ colour }) => colour)).toEqual([0xff0000, 0x0000ff, 0xff0000, 0x0000ff])
  })

  test('transparency passes down from an assembly and from a mapped item', () => {
    const d = new Drawing()
    const part = d.shape([d.block()])
    const mapped = [0, 1].map(() => d.mapped(part, d.placement()))
    paint(d, d.product(mapped).shape, RED, 0.5)
    paint(d, mapped[1], BLUE, 0.75)
    expect(d.build().scene.occurrences).toMatchObject([
      { colour: 0xff0000, opacity: 0.5 },
      { colour: 0x0000ff, opacity: 0.25 },
    ])
  })

  test('an edge has its own colour and layer', () => {
    const d = new Drawing()
    const edges = [0, 1].map((y) => {
      const ends = [
        [0, y, 0],
        [1, y, 0],
      ]
      const vertices = ends.map((at) => d.item('vertex_point', d.point(at)))
      return d.item('edge_curve', ...vertices, d.polyline(...ends), '.T.')
    })
    d.product([d.item('edge_based_wireframe_model', [d.item('connected_edge_set', edges)])])
    d.item('styled_item', pen(d, GREEN), edges[1])
    d.add('presentation_layer_assignment', "'seams'", "''", [edges[1]])
    expect(d.build({ fineStyles: true }).scene.occurrences[0].edgeStyles).toEqual([
      { parts: [1], colour: 0x00ff00, layers: [0] },
    ])
  })
})

describe('layers', () => {
  test('assignments of one name are one layer, and what is invisible starts off', () => {
    const d = new Drawing()
    const blocks = [0, 1, 2, 3].map(() => d.block())
    d.product(blocks)
    const layer = (name, item) => d.add('presentation_layer_assignment', `'${name}'`, "''", [item])
    layer('body', blocks[0])
    layer('body', paint(d, blocks[1], RED))
    d.add('invisibility', [layer('tools', blocks[2]), paint(d, blocks[3], RED)])
    const { scene, volume } = d.build()
    expect(layersOf(scene)).toEqual([['body'], ['body'], ['tools'], ['Marked invisible']])
    expect(scene.layers.map(({ visible }) => visible)).toEqual([true, false, false])
    expect(volume).toBeCloseTo(4)
  })

  test('a model that is all invisible is shown', () => {
    const { d, red } = pairs()
    d.add('invisibility', [red])
    expect(d.build().scene.layers).toMatchObject([{ kind: 'invisible', visible: true }])
  })
})

describe('aids', () => {
  function annotated() {
    const d = new Drawing()
    const [top, part] = [d.product([]), d.product([d.block([20, 40, 40])])]
    for (const x of [0, 100]) d.assemble(top, part, d.placement([x, 0, 0]))
    const add = (type, items) =>
      d.add('representation_relationship', "''", '$', part.shape, d.item(type, items, d.context()))
    return { d, part, add }
  }

  test('an annotation goes once with each occurrence of its product, and only when asked for', () => {
    const { d, part, add } = annotated()
    const lines = d.item('geometric_curve_set', [
      d.polyline([0, 0, 50], [5, 0, 50]),
      d.polyline([0, 0, 50], [0, 5, 50]),
    ])
    const callout = d.item('draughting_callout', [d.item('annotation_curve_occurrence', pen(d, BLUE), lines)])
    add('draughting_model', [d.item('annotation_plane', [], d.item('plane', d.placement()), [callout])])
    add('draughting_model', [callout])
    const { scene, curveLength } = d.build({ aids: true })
    const look = { colour: 0x0000ff, product: idOf(part.definition) }
    expect(only(scene, 'annotation').occurrences).toMatchObject([look, look])
    expect(boxOf(only(scene, 'annotation'))).toEqual([0, 0, 50, 105, 5, 50])
    expect(curveLength).toBe(0)
    expect(d.build().scene.shapes).toHaveLength(1)
  })

  test('a fill area is filled, but for its holes', () => {
    const { d, add } = annotated()
    const square = (a, b) => d.polyline([a, a, 0], [b, a, 0], [b, b, 0], [a, b, 0], [a, a, 0])
    const area = d.item('annotation_fill_area', [square(1, 2), square(0, 3)])
    add('draughting_model', [d.item('annotation_fill_area_occurrence', [], area, d.point([0, 0, 0]))])
    const { occurrences, ...scene } = only(d.build({ aids: true }).scene, 'annotation')
    expect(measureScene({ ...scene, occurrences: [{ ...occurrences[0], aid: undefined }] }).area).toBeCloseTo(8)
  })

  test('an annotation that cannot be drawn is reported, and is no failed face', () => {
    const { d, add } = annotated()
    const text = d.item('annotation_text_occurrence', [], d.item('text_literal', "'A'"))
    add('draughting_model', [text])
    expect(d.build({ aids: true })).toMatchObject({
      failedFaces: 0,
      findings: [{ instance: idOf(text), code: 'unsupported-geometry' }],
    })
  })

  test('a plane, an axis and a placement are drawn beside their part, to its size', () => {
    const { d, add } = annotated()
    const far = [0, 0, 9000]
    const axis = d.item('line', d.point(far), d.item('vector', d.direction([0, 0, 1]), 1))
    add('constructive_geometry_representation', [d.item('plane', d.placement([9000, 0, 0])), axis, d.placement()])
    const { occurrences, ...scene } = only(d.build({ aids: true }).scene, 'construction')
    expect([0, 2, 4].map((at) => boxOf({ ...scene, occurrences: [occurrences[at]] }))).toEqual([
      [-14, -4, 0, 34, 44, 0],
      [0, 0, -16, 0, 0, 56],
      [0, 0, 0, 6, 6, 6],
    ])
  })

  test('the definition of a pcurve is no shape', () => {
    const d = new Drawing()
    d.product([d.block()])
    d.raw(`(DEFINITIONAL_REPRESENTATION()REPRESENTATION('',(${d.polyline([0, 0], [3, 4])}),$)SHAPE_REPRESENTATION())`)
    expect(d.build().curveLength).toBe(0)
  })

  test('a member of a set that is both a curve and an annotation is part of the shape', () => {
    const d = new Drawing()
    const track = d.raw(
      `(ANNOTATION_CURVE_OCCURRENCE()ANNOTATION_OCCURRENCE()CURVE()REPRESENTATION_ITEM('')STYLED_ITEM((${pen(d, RED)}),${d.polyline([0, 0], [3, 4])}))`,
    )
    d.product([d.item('geometric_curve_set', [track])])
    expect(d.build({ aids: true })).toMatchObject({ curveLength: 5, scene: { occurrences: [{ colour: 0xff0000 }] } })
  })
})
