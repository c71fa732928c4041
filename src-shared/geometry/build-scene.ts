import type { Finding } from '../common/finding'
import { kept } from '../common/kept'
import type { OnProgress } from '../common/progress'
import { counted } from '../common/wording'
import type { ExchangeFile } from '../part21/exchange-file'
import type { PlantRole, Scene, SceneNode, SceneOccurrence } from '../protocol/scene'
import { GeometryFault } from './math/fault'
import { compose, pointFrom, toMatrix, WORLD, type Frame } from './math/frame'
import { DEFAULT_TOLERANCE, type Tolerance } from './math/tolerance'
import { isInRange } from './mesh/mesh-builder'
import { colourOf } from './scene/colours'
import { readContents, type Component, type Contents, type Drawn } from './scene/contents'
import { reportOutOfReach } from './scene/out-of-reach'
import { fineStylesOf, type FineStyles } from './scene/part-styles'
import { plantRoles } from './scene/plant-roles'
import { Shapes } from './scene/shapes'
import { SHAPE_REPRESENTATION, ShapeStructure } from './scene/structure'
import { entitiesOf, Entity } from './step/entity'
import { canMesh } from './step/items'

export interface SceneOptions {
  tolerance?: Tolerance
  /** Also reads transparency and the styles of faces and edges, which measuring has no use for. */
  fineStyles?: boolean
  onProgress?: OnProgress
}

export interface BuiltScene {
  scene: Scene
  findings: Finding[]
  /** The faces of the items that were not drawn. An item that lists none counts as one. */
  failedFaces: number
}

/** Assemblies multiply, so a small file can ask for more than any machine could hold. */
const MOST_PLACINGS = 1_000_000
const DEEPEST_ASSEMBLY = 200
const MOST_BARE_ITEMS = 10_000
const STEPS_BETWEEN_REPORTS = 64

/** Draws what it can of any file, with or without its schema. The rest is in `findings` and `scene.notDrawn`. */
export function buildScene(file: ExchangeFile, options: SceneOptions = {}): BuiltScene {
  return new SceneBuilder(file, options).build()
}

/** What a component takes from the assembly that holds it. */
interface Setting {
  node: number | null
  frame: Frame
  product: number | null
  role: PlantRole | null
  colour: number | null
}

const TOP: Setting = { node: null, frame: WORLD, product: null, role: null, colour: null }

class SceneBuilder {
  private readonly structure: ShapeStructure
  private readonly shapes: Shapes
  private readonly roleOf: (definition: Entity) => PlantRole | null
  private readonly representationCount: number
  private readonly contents = new Map<number, Contents>()
  private readonly colours = new Map<Drawn, number | null>()
  private readonly fineStyles = new Map<Drawn, FineStyles>()
  private readonly underway = new Set<number>()
  private readonly nodes: SceneNode[] = []
  private readonly occurrences: SceneOccurrence[] = []
  private steps = 0

  constructor(
    private readonly file: ExchangeFile,
    private readonly options: SceneOptions,
  ) {
    this.structure = new ShapeStructure(file)
    this.shapes = new Shapes(file, options.tolerance ?? DEFAULT_TOLERANCE, () => this.tick())
    this.roleOf = plantRoles(file)
    this.representationCount = entitiesOf(file, SHAPE_REPRESENTATION).length
  }

  build(): BuiltScene {
    this.placeAll(this.structure.starts())
    if (this.occurrences.length + this.shapes.notDrawn.length === 0) this.placeAll(this.structure.otherShapes())
    if (!this.file.types.some(({ names }) => names.some((name) => name.endsWith('representation')))) {
      this.placeBareItems()
    }
    reportOutOfReach(this.file, this.shapes)
    const { shapes, nodes, occurrences } = this
    return {
      scene: { shapes: shapes.all, nodes, occurrences, notDrawn: shapes.notDrawn },
      findings: shapes.findings,
      failedFaces: shapes.failedFaces,
    }
  }

  private placeAll(representations: Entity[]): void {
    for (const representation of representations) {
      if (!this.contents.has(representation.row)) this.place({ representation, frame: WORLD, placedBy: [] }, TOP)
    }
  }

  private place({ representation, frame, placedBy }: Component, outer: Setting): void {
    this.tick()
    const refusal = this.refusal(representation)
    if (refusal) return this.shapes.omit(placedBy.at(0) ?? representation, new GeometryFault(refusal))
    const group = this.structure.groupOf(representation)
    const owner = this.structure.ownerOf(representation)
    const instances = [...placedBy, ...(owner ? [owner] : []), ...group].map(({ id }) => id)
    const setting: Setting = {
      node: this.nodes.push({ parent: outer.node, instances }) - 1,
      frame: compose(outer.frame, frame),
      product: owner?.id ?? outer.product,
      role: (owner && this.roleOf(owner)) ?? outer.role,
      colour: colourOf(placedBy, 'surfaces') ?? outer.colour,
    }
    this.underway.add(representation.row)
    for (const member of group) {
      const { drawn, components } = this.contentsOf(member)
      for (const each of drawn) this.addOccurrence(each, setting)
      for (const component of components) this.place(component, setting)
    }
    this.underway.delete(representation.row)
  }

  private refusal({ row, id }: Entity): string | undefined {
    if (this.underway.has(row)) return `it places #${id} inside itself`
    if (this.underway.size >= DEEPEST_ASSEMBLY) return `assemblies are nested more than ${DEEPEST_ASSEMBLY} deep`
    const isFull = Math.max(this.nodes.length, this.occurrences.length) >= MOST_PLACINGS
    return isFull ? `the model has more than ${counted(MOST_PLACINGS, 'placed shape')}` : undefined
  }

  private contentsOf(representation: Entity): Contents {
    const read = (): Contents => readContents(representation, this.structure, this.shapes, () => this.tick())
    return kept(this.contents, representation.row, read)
  }

  private addOccurrence(drawn: Drawn, { node, frame, product, role, colour }: Setting): void {
    const { shape, centre, holders } = drawn
    const painted = this.shapes.all[shape].kind === 'wireframe' ? 'curves' : 'surfaces'
    const ownColour = kept(this.colours, drawn, () => colourOf(holders, painted))
    const placed = compose(frame, drawn.frame)
    const matrix = toMatrix({ ...placed, origin: pointFrom(placed, centre) })
    if (!matrix.every(isInRange)) return this.shapes.omit(holders[0], new GeometryFault('it is placed out of range'))
    this.occurrences.push({
      shape,
      node: node ?? 0,
      matrix,
      product,
      role,
      colour: colour ?? ownColour,
      ...(this.options.fineStyles &&
        kept(this.fineStyles, drawn, () => fineStylesOf(this.file, this.shapes.all[shape], holders))),
    })
  }

  /** A file of nothing but geometry, as when trying something out, shows the items that nothing else uses. */
  private placeBareItems(): void {
    const read = this.shapes.readerFor(undefined)
    this.file.types.forEach((_, type) => {
      const rows = this.file.rowsOfType(type)
      if (rows.length === 0 || !canMesh(new Entity(this.file, rows[0]))) return
      const unused = rows.filter((row) => this.file.usersOf(row).length === 0)
      if (unused.length > MOST_BARE_ITEMS) {
        const fault = new GeometryFault(`it is one of ${counted(unused.length, 'such item')} in no representation`)
        return this.shapes.omit(new Entity(this.file, unused[0]), fault, unused.length)
      }
      for (const row of unused) {
        this.tick()
        const item = new Entity(this.file, row)
        const meshed = this.shapes.mesh(read, item)
        if (!meshed) continue
        const node = this.nodes.push({ parent: null, instances: [] }) - 1
        this.addOccurrence({ ...meshed, frame: WORLD, holders: [item] }, { ...TOP, node })
      }
    })
  }

  private tick(): void {
    if (this.steps++ % STEPS_BETWEEN_REPORTS !== 0) return
    this.options.onProgress?.(Math.min(1, this.contents.size / (this.representationCount + 1)))
  }
}
