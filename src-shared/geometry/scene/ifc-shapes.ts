import type { Color, IfcAPI, PlacedGeometry } from 'web-ifc'
import { compose, fromMatrix, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { messageOf } from '../../common/user-error'
import { FULL_TURN, ORIGIN, scale } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { countOf, type Instance } from '../../model/instance'
import { Relations, shapedElements } from '../../model/structure/ifc-relations'
import type { UnitOverride } from '../../model/units/contexts'
import { Projects } from '../../model/units/ifc-projects'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { webIfc } from '../libraries'
import { addSoup } from '../mesh/facets'
import { HAS_PIPING, roleOf } from './roles'
import { TOP, type NodeState, type SceneGraph } from './scene-graph'
import { addCustomShape, type MeshedItem } from './shapes'

/** web-ifc has y up. */
const TO_WORLD: Frame = { origin: ORIGIN, x: [1, 0, 0], y: [0, 0, 1], z: [0, -1, 0] }
/** WebAssembly has 4 GB, and web-ifc needs several times the file. */
const MAX_FILE_BYTES = 600e6
const MAX_DEPTH = 50
/** These are cut out of other elements. */
const VOIDS = /^ifc(opening|voidingfeature|earthworkscut)/
/** These are room, not matter. */
const SPACES = /^ifc(space|spatialzone|externalspatialelement|virtualelement)$/
const SPACE_OPACITY = 0.15
const BLANK = 0x20

interface IfcOptions {
  /** The most that a curve may turn along one segment, in radians. */
  angle: number
  aids: boolean
  unit: UnitOverride | undefined
  onElement: (share: number) => void
}

/** Draws the elements of an IFC file, which web-ifc meshes. Each shape leads to its representation item. */
export function addIfcShapes(graph: SceneGraph, options: IfcOptions): void {
  const { file, shapes } = graph
  const shaped = shapedElements(file).filter((element) => !element.is(VOIDS))
  if (shaped.length === 0) return
  const structure = new IfcStructure(graph)
  const groups = groupsOf(shaped, new Projects(file, options.unit, structure.relations))
  const elements = groups.flatMap((group) => group.elements)
  let done = 0
  try {
    if (file.bytes.length > MAX_FILE_BYTES)
      throw new DataFault(`IFC files over ${MAX_FILE_BYTES / 1e6} MB are not meshed`)
    for (const group of groups) {
      const model = new IfcModel(graph, structure, group, webIfc.loaded, options)
      try {
        for (const element of group.elements) {
          options.onElement(done / elements.length)
          model.add(element)
          done++
        }
      } finally {
        model.close()
      }
    }
  } catch (error) {
    if (!(error instanceof DataFault)) throw error
    shapes.omit(elements[Math.min(done, elements.length - 1)], error, Math.max(1, elements.length - done))
  }
}

/** Elements that have the same units. */
interface Group {
  elements: Instance[]
  millimetres: number
  /** All projects but one that has those units. */
  otherProjects: Instance[]
}

function groupsOf(elements: Instance[], projects: Projects): Group[] {
  const groups = new Map<string, Group>()
  for (const element of elements) {
    const { name, millimetres, radians } = projects.unitsOf(element)
    const start = (): Group => {
      const own = projects.projectOf(element) ?? projects.all.at(0)
      return { elements: [], millimetres, otherProjects: projects.all.filter(({ row }) => row !== own?.row) }
    }
    getOrAdd(groups, `${name} ${millimetres} ${radians}`, start).elements.push(element)
  }
  return [...groups.values()]
}

/** web-ifc reads no units from a file with several projects, and then takes degrees for radians. */
function bytesWithout(file: ExchangeFile, records: Instance[]): Uint8Array {
  const bytes = records.length > 0 ? new Uint8Array(file.bytes) : file.bytes
  for (const { start, end } of records.map(({ row }) => file.spanOf(row))) bytes.fill(BLANK, start, end)
  return bytes
}

class IfcModel {
  private readonly id: number
  private readonly millimetres: number
  private readonly meshed = new Map<number, MeshedItem | null>()

  constructor(
    private readonly graph: SceneGraph,
    private readonly structure: IfcStructure,
    { millimetres, otherProjects }: Group,
    private readonly api: IfcAPI,
    private readonly options: IfcOptions,
  ) {
    this.millimetres = millimetres
    // web-ifc counts the points of a circle, the first one twice.
    const settings = { CIRCLE_SEGMENTS: Math.round(FULL_TURN / options.angle) + 1 }
    this.id = guarded(() => api.OpenModel(bytesWithout(graph.file, otherProjects), settings))
    if (this.id < 0)
      throw new DataFault('web-ifc does not know the schema that the header names', 'unsupported-geometry')
  }

  add(element: Instance): void {
    const { graph, options } = this
    const isSpace = element.is(SPACES)
    if (isSpace && !options.aids) return
    const before = graph.occurrences.length
    graph.shapes.attempt(element, () => {
      for (const placed of guarded(() => this.piecesOf(element))) {
        const meshed = getOrAdd(this.meshed, placed.geometryExpressID, () =>
          this.mesh(placed.geometryExpressID, element),
        )
        if (!meshed) continue
        const drawn = { ...meshed, frame: this.frameOf(placed), holders: [element] }
        const state = this.structure.stateOf(element)
        if (isSpace) graph.addAid('construction', drawn, state, { opacity: SPACE_OPACITY })
        else graph.put(drawn, state, placed.hasColor ? lookOf(placed.color) : { colour: null })
      }
      if (graph.occurrences.length > before) return
      throw new DataFault('web-ifc finds no solid or surface in its shape', 'unsupported-geometry')
    })
  }

  close(): void {
    guarded(() => this.api.CloseModel(this.id))
  }

  /** In the numbers of the file, since the unit is ours to decide. */
  private piecesOf({ id }: Instance): PlacedGeometry[] {
    const { geometries } = this.api.GetFlatMesh(this.id, id, false)
    return Array.from({ length: geometries.size() }, (_, at) => geometries.get(at))
  }

  private mesh(itemId: number, element: Instance): MeshedItem | null {
    const { api, graph } = this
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
    const row = graph.file.rowOf(itemId)
    const item = row === NO_ROW ? element : element.at(row)
    const kind = item.is(/surfacemodel$|surface$|^ifcface$|openshell$/) ? 'surface' : 'solid'
    return (
      addCustomShape(graph.shapes, item, (mesh) => addSoup(mesh, vertices, indices, this.millimetres), kind) ?? null
    )
  }

  private frameOf({ flatTransformation }: PlacedGeometry): Frame {
    const frame = compose(TO_WORLD, fromMatrix(flatTransformation))
    return { ...frame, origin: scale(frame.origin, this.millimetres) }
  }
}

class IfcStructure {
  readonly relations: Relations
  private readonly hasRoles: boolean
  private readonly states = new Map<number, NodeState>()

  constructor(private readonly graph: SceneGraph) {
    this.relations = new Relations(graph.file)
    this.hasRoles = countOf(graph.file, HAS_PIPING) > 0
  }

  /** Nodes follow the spatial structure, and also stand for an element's type and systems. */
  stateOf(element: Instance, depth = 0): NodeState {
    const { relations, graph } = this
    return getOrAdd(this.states, element.row, () => {
      const whole = depth < MAX_DEPTH ? relations.follow(element, 'whole').at(0) : undefined
      const others = [...relations.follow(element, 'type'), ...relations.follow(element, 'group')]
      const outer = whole ? this.stateOf(whole.instance, depth + 1) : TOP
      return {
        ...graph.below(outer, [element, ...others.map(({ instance }) => instance)]),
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
    throw new DataFault(`web-ifc failed on it (${messageOf(error)})`)
  }
}
