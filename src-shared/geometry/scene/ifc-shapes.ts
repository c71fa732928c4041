import type { Color, IfcAPI, PlacedGeometry } from 'web-ifc'
import { kept } from '../../common/kept'
import { messageOf } from '../../common/user-error'
import { NO_ROW } from '../../part21/links'
import { IFC_PRODUCT, Relations } from '../ifc/relations'
import { HAS_PIPING, roleOf } from '../ifc/roles'
import { addSoup } from '../ifc/triangle-soup'
import { millimetresOf } from '../ifc/units'
import { webIfc } from '../libraries'
import { GeometryFault } from '../math/fault'
import { compose, fromMatrix, type Frame } from '../math/frame'
import { FULL_TURN, ORIGIN, scale } from '../math/vector'
import { entitiesOf, type Entity } from '../step/entity'
import { addCustomShape } from './custom-shape'
import type { MeshedItem } from './shapes'
import { TOP, type Setting, type Stage } from './stage'

/** web-ifc gives metres with y up. */
const TO_WORLD: Frame = { origin: ORIGIN, x: [1000, 0, 0], y: [0, 0, 1000], z: [0, -1000, 0] }
/** WebAssembly has 4 GB, and web-ifc needs several times the file. */
const LARGEST_FILE = 600e6
const DEEPEST_STRUCTURE = 50
/** These are cut out of other elements. */
const VOIDS = /^ifc(opening|voidingfeature|earthworkscut)/
/** These are room, not matter. */
const SPACES = /^ifc(space|spatialzone|externalspatialelement|virtualelement)$/
const SPACE_OPACITY = 0.15

interface IfcOptions {
  /** The most that a curve may turn along one segment, in radians. */
  angle: number
  aids: boolean
  onElement: (share: number) => void
}

/** Draws the elements of an IFC file, which web-ifc meshes. Each shape leads to its representation item. */
export function addIfcShapes(stage: Stage, options: IfcOptions): void {
  const { file, shapes } = stage
  const users = entitiesOf(file, /^ifcproductdefinitionshape$/).flatMap((shape) => shape.users(/./))
  const elements = users.filter(
    (user) => user.has(IFC_PRODUCT.representation) && !user.is('ifcshapeaspect') && !user.is(VOIDS),
  )
  if (elements.length === 0) return
  let done = 0
  try {
    if (file.bytes.length > LARGEST_FILE)
      throw new GeometryFault(`IFC files over ${LARGEST_FILE / 1e6} MB are not meshed`)
    const model = new IfcModel(stage, webIfc.loaded, options)
    try {
      for (; done < elements.length; done++) {
        options.onElement(done / elements.length)
        model.add(elements[done])
      }
    } finally {
      model.close()
    }
  } catch (error) {
    if (!(error instanceof GeometryFault)) throw error
    shapes.omit(elements[Math.min(done, elements.length - 1)], error, Math.max(1, elements.length - done))
  }
}

class IfcModel {
  private readonly id: number
  private readonly relations: Relations
  private readonly millimetres: number
  private readonly hasRoles: boolean
  private readonly meshed = new Map<number, MeshedItem | null>()
  private readonly settings = new Map<number, Setting>()

  constructor(
    private readonly stage: Stage,
    private readonly api: IfcAPI,
    private readonly options: IfcOptions,
  ) {
    const { file } = stage
    this.relations = new Relations(file)
    this.millimetres = millimetresOf(file)
    this.hasRoles = file.types.some(({ names }) => names.some((name) => HAS_PIPING.test(name)))
    // web-ifc counts the points of a circle, the first one twice.
    const settings = { CIRCLE_SEGMENTS: Math.round(FULL_TURN / options.angle) + 1 }
    this.id = guarded(() => api.OpenModel(file.bytes, settings))
    if (this.id < 0)
      throw new GeometryFault('web-ifc does not know the schema that the header names', 'unsupported-geometry')
  }

  add(element: Entity): void {
    const { stage, options } = this
    const isSpace = element.is(SPACES)
    if (isSpace && !options.aids) return
    const before = stage.occurrences.length
    stage.shapes.attempt(element, () => {
      for (const placed of guarded(() => this.piecesOf(element))) {
        const meshed = kept(this.meshed, placed.geometryExpressID, () => this.mesh(placed.geometryExpressID, element))
        if (!meshed) continue
        const drawn = { ...meshed, frame: this.frameOf(placed), holders: [element] }
        if (isSpace) stage.addAid('construction', drawn, this.settingOf(element), { opacity: SPACE_OPACITY })
        else stage.put(drawn, this.settingOf(element), placed.hasColor ? lookOf(placed.color) : { colour: null })
      }
      if (stage.occurrences.length > before) return
      throw new GeometryFault('web-ifc finds no solid or surface in its shape', 'unsupported-geometry')
    })
  }

  close(): void {
    guarded(() => this.api.CloseModel(this.id))
  }

  private piecesOf({ id }: Entity): PlacedGeometry[] {
    const { geometries } = this.api.GetFlatMesh(this.id, id)
    return Array.from({ length: geometries.size() }, (_, at) => geometries.get(at))
  }

  private mesh(itemId: number, element: Entity): MeshedItem | null {
    const { api, stage } = this
    const [vertices, indices] = guarded(() => {
      const geometry = api.GetGeometry(this.id, itemId)
      const arrays = [
        api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize()),
        api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()),
      ] as const
      geometry.delete()
      return arrays
    })
    if (indices.length === 0) return null
    const row = stage.file.rowOf(itemId)
    const item = row === NO_ROW ? element : element.at(row)
    const kind = item.is(/surfacemodel$|surface$|^ifcface$|openshell$/) ? 'surface' : 'solid'
    return (
      addCustomShape(stage.shapes, item, (mesh) => addSoup(mesh, vertices, indices, this.millimetres), kind) ?? null
    )
  }

  private frameOf({ flatTransformation }: PlacedGeometry): Frame {
    const { origin, x, y, z } = compose(TO_WORLD, fromMatrix(flatTransformation))
    const [across, along, up] = [x, y, z].map((axis) => scale(axis, 1 / this.millimetres))
    return { origin, x: across, y: along, z: up }
  }

  /** Nodes follow the spatial structure, and also stand for an element's type and systems. */
  private settingOf(element: Entity, depth = 0): Setting {
    const { relations, stage } = this
    return kept(this.settings, element.row, () => {
      const whole = depth < DEEPEST_STRUCTURE ? relations.follow(element, 'whole').at(0) : undefined
      const others = [...relations.follow(element, 'type'), ...relations.follow(element, 'group')]
      const outer = whole ? this.settingOf(whole.entity, depth + 1) : TOP
      return {
        ...stage.below(outer, [element, ...others.map(({ entity }) => entity)]),
        product: element.id,
        role: this.hasRoles ? roleOf(element, relations) : null,
      }
    })
  }
}

function lookOf({ x, y, z, w }: Color): { colour: number; opacity?: number } {
  const colour = [x, y, z].reduce((all, channel) => 256 * all + Math.round(255 * Math.min(1, Math.max(0, channel))), 0)
  return w < 1 ? { colour, opacity: w } : { colour }
}

/** After a trap the library's memory cannot be trusted, so the next build loads it afresh. */
function guarded<Result>(call: () => Result): Result {
  try {
    return call()
  } catch (error) {
    webIfc.unload()
    throw new GeometryFault(`web-ifc failed on it (${messageOf(error)})`)
  }
}
