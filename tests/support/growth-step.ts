import { BrepDrawing } from './brep'
import { exchangeText } from './exchange'
import { MILLIMETRE, RADIAN } from './geometry'

/** A place of its own for each index, in layers of 100 by 100. */
export const gridPoint = (index: number, pitch = 20): number[] =>
  [index % 100, Math.floor(index / 100) % 100, Math.floor(index / 10_000)].map((step) => step * pitch)

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index))

/** The faces of a prism, anticlockwise from outside. The sides are about 6 mm wide, so that none is a sliver. */
export function prismFaces(faces: number): { corners: number[][]; normal: number[] }[] {
  const sides = faces - 2
  const at = (side: number, z: number): number[] => {
    const angle = (2 * Math.PI * (side % sides)) / sides
    return [sides * Math.cos(angle), sides * Math.sin(angle), z]
  }
  return [
    { corners: times(sides, (side) => at(side, 0)).reverse(), normal: [0, 0, -1] },
    { corners: times(sides, (side) => at(side, 50)), normal: [0, 0, 1] },
    ...times(sides, (side) => ({
      corners: [at(side, 0), at(side + 1, 0), at(side + 1, 50), at(side, 50)],
      normal: at(side + 0.5, 0),
    })),
  ]
}

export interface Part {
  definition: string
  shape: string
  representation: string
}

/** Writes products, assemblies and styles that satisfy AP214, as CAD systems do. */
export class Ap214Drawing extends BrepDrawing {
  private readonly application = this.raw("APPLICATION_CONTEXT('core data for automotive mechanical design processes')")
  private readonly productContext = this.item('product_context', this.application, "'mechanical'")
  private readonly design = this.add('product_definition_context', "'part definition'", this.application, "'design'")
  private readonly length = this.raw(MILLIMETRE)
  private readonly units = [
    this.length,
    this.raw(RADIAN),
    this.raw('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())'),
  ]
  private readonly products: string[] = []
  readonly origin = this.placement([0, 0, 0], [0, 0, 1], [1, 0, 0])

  context(): string {
    const accuracy = `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-05),${this.length},'distance_accuracy_value','')`
    const assigned = `GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${this.raw(accuracy)}))GLOBAL_UNIT_ASSIGNED_CONTEXT((${this.units}))`
    return this.raw(`(GEOMETRIC_REPRESENTATION_CONTEXT(3)${assigned}REPRESENTATION_CONTEXT('','3D'))`)
  }

  part(name: string, type: string, items: string[], context = this.context()): Part {
    const product = this.add('product', `'${name}'`, `'${name}'`, "''", [this.productContext])
    this.products.push(product)
    const formation = this.item('product_definition_formation', "''", product)
    const definition = this.add('product_definition', "'design'", "''", formation, this.design)
    const shape = this.item('product_definition_shape', "''", definition)
    const representation = this.item(type, [this.origin, ...items], context)
    this.add('shape_definition_representation', shape, representation)
    return { definition, shape, representation }
  }

  block(name: string): Part {
    return this.part(name, 'advanced_brep_shape_representation', [this.solid(...this.cube(10))])
  }

  /** All the placements are items of the assembly's representation. `occurrences` are the shapes of the usages. */
  assembly(name: string, children: Part[], pointOf = gridPoint): Part & { occurrences: string[] } {
    const placements = children.map((_, at) => this.placement(pointOf(at), [0, 0, 1], [1, 0, 0]))
    const parent = this.part(name, 'shape_representation', placements)
    const occurrences = children.map(({ definition, representation }, at) => {
      const names = [`'${name}.${at + 1}'`, `'Item ${at + 1}'`, "''"]
      const usage = this.add('next_assembly_usage_occurrence', ...names, parent.definition, definition, '$')
      const shape = this.add('product_definition_shape', "'Placement'", "'Placement of an item'", usage)
      const transformation = this.item('item_defined_transformation', "''", this.origin, placements[at])
      const relationship = this.raw(
        `(REPRESENTATION_RELATIONSHIP('','',${representation},${parent.representation})` +
          `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${transformation})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      )
      this.add('context_dependent_shape_representation', relationship, shape)
      return shape
    })
    return { ...parent, occurrences }
  }

  /** The styles of a styled item that gives surfaces one of 1,000 colours. */
  surfaceStyles(index: number): string[] {
    const colour = this.item('colour_rgb', ...[1, 10, 100].map((place) => (Math.floor(index / place) % 10) / 10))
    const fill = this.item('fill_area_style', [this.item('fill_area_style_colour', colour)])
    const side = this.item('surface_side_style', [this.add('surface_style_fill_area', fill)])
    return [this.add('presentation_style_assignment', [this.add('surface_style_usage', '.BOTH.', side)])]
  }

  /** Ends the file. */
  text(): string {
    this.raw(`APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,${this.application})`)
    this.add('product_related_product_category', "'part'", '$', this.products)
    // Whole numbers are written as briefly as CAD systems write them.
    const records = this.records
      .join('\n')
      .replaceAll(/\d\.\d{16}E\+\d+/g, (real) => (Number(real) % 1 ? real : `${Number(real)}.`))
    return exchangeText(records, { schema: 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }' })
  }
}

/** Makes generators that draw on a new file, and give its text. */
export const generatorsOf =
  <File extends { text(): string }>(Kind: new () => File) =>
  (draw: (file: File, count: number) => unknown) =>
  (count: number): string => {
    const file = new Kind()
    draw(file, count)
    return file.text()
  }

const written = generatorsOf(Ap214Drawing)

/** The text of an AP214 file for each way in which files grow, given how many there are to be of the thing named. */
export const GROWN_STEP = {
  occurrences: written((d, count) => d.assembly('Rack', Array<Part>(count).fill(d.block('Block')))),

  members: written((d, count) => {
    const points = times(count, (at) => d.point(gridPoint(at)))
    d.part('Scan', 'geometrically_bounded_wireframe_shape_representation', [d.item('geometric_curve_set', points)])
  }),

  faces: written((d, count) => {
    const faces = prismFaces(count).map(({ corners, normal }) => {
      const edges = corners.map((from, at) => d.straight(from, corners[(at + 1) % corners.length]))
      return d.face(d.plane(corners[0], normal), [edges])
    })
    d.part('Prism', 'advanced_brep_shape_representation', [d.item('manifold_solid_brep', d.shell(faces))])
  }),

  /** Blocks of one part, each with a colour that its six faces override. */
  styles: written((d, count) => {
    const styled: string[] = []
    const solids = times(Math.ceil(count / 7), (at) => {
      const faces = d.cube(10, gridPoint(at))
      const solid = d.solid(...faces)
      const whole = d.item('styled_item', d.surfaceStyles(styled.length), solid)
      styled.push(whole)
      for (const face of faces)
        styled.push(d.item('over_riding_styled_item', d.surfaceStyles(styled.length), face, whole))
      return solid
    })
    const context = d.context()
    d.part('Blocks', 'advanced_brep_shape_representation', solids, context)
    d.item('mechanical_design_geometric_presentation_representation', styled, context)
    d.add('presentation_layer_assignment', "'Blocks'", "''", solids)
  }),

  /** Parts that all use one context, one placement for their origin, and one direction. */
  users: written((d, count) => {
    const context = d.context()
    const up = d.direction([0, 0, 1])
    for (let at = 0; at < count; at++) {
      const position = d.item('axis2_placement_3d', d.point(gridPoint(at)), up, '$')
      const set = d.item('geometric_curve_set', [d.item('circle', position, 5)])
      d.part(`Ring ${at + 1}`, 'geometrically_bounded_wireframe_shape_representation', [set], context)
    }
  }),
}

export type Way = keyof typeof GROWN_STEP
