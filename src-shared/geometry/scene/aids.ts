import { compose, fromMatrix, invert, pointFrom, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { distance, ORIGIN, type Vec3 } from '../../common/vector'
import { instancesOf, type Instance } from '../../model/instance'
import { SHAPE_REPRESENTATION, type ShapeStructure } from '../../model/structure/shapes'
import { pointAt } from '../mesh/measure'
import { addAnnotations, ANNOTATION } from './annotations'
import { addConstruction, type Extent } from './construction'
import { mappedComponent } from './contents'
import { TOP, type NodeState, type SceneGraph } from './scene-graph'

const RELATIONSHIP = /(representation|draughting)_relationship$/
const AID_HOLDER = /^(draughting_model|constructive_geometry_representation)$/
/** In millimetres, for aids with no model beside them. */
const LONE_EXTENT: Extent = { centre: ORIGIN, size: 100 }

/** One place of a representation, with the range of the occurrences in it. */
export interface Visit {
  representation: Instance
  state: NodeState
  from: number
  to: number
}

/** Where a representation of aids is shown, and how its coordinates lie in those of each visit. */
interface Attachment {
  visits: Visit[]
  frame: Frame
}

/** Adds annotations and construction geometry to each occurrence of the product that they belong to. */
export class Aids {
  private readonly visits = new Map<number, Visit[]>()
  private readonly firstByContext = new Map<number, Visit[]>()

  constructor(
    private readonly graph: SceneGraph,
    private readonly structure: ShapeStructure,
    private readonly tick: () => void,
  ) {}

  note(visit: Visit): void {
    getOrAdd(this.visits, visit.representation.row, () => []).push(visit)
  }

  addAll(): void {
    const { graph } = this
    const placed = [...this.visits.values()].sort((a, b) => (a[0].state.node ?? 0) - (b[0].state.node ?? 0))
    for (const visits of placed) {
      const context = visits[0].representation.find('representation.context_of_items')
      if (context) getOrAdd(this.firstByContext, context.row, () => visits)
    }
    const modelEnd = graph.occurrences.length
    const seen = new Set<number>()
    const models = instancesOf(graph.file, /^draughting_model$/).filter(
      (model) => model.targets(ANNOTATION).length > 0 && !isOnlyInDrawing(model),
    )
    const attached = [...models, ...placed.map(([{ representation }]) => representation)].map((holder) => ({
      holder,
      attachment: this.attachmentOf(holder),
    }))
    const atTop = (representation: Instance): Attachment => ({
      visits: [{ representation, state: TOP, from: 0, to: modelEnd }],
      frame: WORLD,
    })
    // Saved views repeat annotations, and not every view says whose they are.
    for (const { holder, attachment } of attached.sort((a, b) => Number(!a.attachment) - Number(!b.attachment))) {
      addAnnotations(graph, holder, statesOf(attachment ?? atTop(holder)), seen, this.tick)
    }
    for (const holder of instancesOf(graph.file, /^constructive_geometry_representation$/)) {
      this.tick()
      const attachment = this.attachmentOf(holder) ?? atTop(holder)
      addConstruction(graph, holder, statesOf(attachment), this.extentOf(attachment))
    }
  }

  /** By a mapping or a relationship, perhaps through other models; else by what is annotated, or a shared context. */
  private attachmentOf(start: Instance): Attachment | undefined {
    const related = new Map([[start.row, start]])
    for (const holder of related.values()) {
      const visits = this.visits.get(holder.row)
      const attachment = visits ? { visits, frame: WORLD } : this.mappedAttachment(holder)
      if (attachment) return attachment
      const others = holder
        .users(RELATIONSHIP)
        .flatMap((each) => [AID_HOLDER, SHAPE_REPRESENTATION].flatMap((kind) => each.targets(kind)))
      for (const other of others) related.set(other.row, other)
    }
    const context = start.find('representation.context_of_items')
    const visits = this.annotatedBy(start) ?? (context && this.firstByContext.get(context.row))
    return visits && { visits, frame: WORLD }
  }

  private mappedAttachment(holder: Instance): Attachment | undefined {
    const { shapes } = this.graph
    const isPicture = (item: Instance): boolean =>
      item.targets(/./).some((map) => map.targets(/^camera_model/).length > 0)
    const items = holder.targets('mapped_item').filter((item) => !isPicture(item))
    // A model that maps several shapes shows the components of an assembly, and belongs to none of them.
    const attachments = items.flatMap((item) => {
      const mapped = shapes.attempt(item, () => mappedComponent(item, WORLD, shapes.readerFor(holder), shapes))
      const visits = mapped && this.visits.get(mapped.representation.row)
      return visits ? { visits, frame: invert(mapped.frame) } : []
    })
    return attachments.every(({ visits }) => visits[0].state === attachments[0].visits[0].state)
      ? attachments.at(0)
      : undefined
  }

  private annotatedBy(model: Instance): Visit[] | undefined {
    const owners = model
      .users(/^draughting_model_item_association/)
      .flatMap((association) =>
        association.targets(/./).flatMap((each) => [each, ...each.targets(/definition_shape$/)]),
      )
      .filter((each) => each.is('product_definition_shape'))
      .flatMap((shape) => shape.targets(/definition/))
    if (owners.length === 0 || owners.some(({ row }) => row !== owners[0].row)) return undefined
    return this.visits.get(this.structure.shapesOf(owners[0]).at(0)?.row ?? -1)
  }

  /** Of the model that the aids go with, in their coordinates. */
  private extentOf({ visits: [{ state, from, to }], frame }: Attachment): Extent {
    const inward = invert(compose(state.frame, frame))
    const [least, most] = [Infinity, -Infinity].map((bound) => [bound, bound, bound])
    for (const { shape, matrix, aid } of this.graph.occurrences.slice(from, to)) {
      if (aid) continue
      const placed = compose(inward, fromMatrix(matrix))
      const { positions, lines } = this.graph.shapes.all[shape]
      const coordinates = positions.length > 0 ? positions : lines
      for (let at = 0; at < coordinates.length / 3; at++) {
        pointFrom(placed, pointAt(coordinates, at)).forEach((value, axis) => {
          least[axis] = Math.min(least[axis], value)
          most[axis] = Math.max(most[axis], value)
        })
      }
    }
    const between = (share: number): Vec3 => {
      const along = (axis: number): number => least[axis] + share * (most[axis] - least[axis])
      return [along(0), along(1), along(2)]
    }
    const size = distance(between(0), between(1))
    return size > 0 ? { centre: between(0.5), size } : LONE_EXTENT
  }
}

/** What a camera projects on to a drawing sheet is laid out for that sheet, not for the model. */
function isOnlyInDrawing(model: Instance): boolean {
  const images = model.users('camera_usage').flatMap((usage) => usage.users(/^camera_image|^mapped_item$/))
  return (
    images.some((image) => image.users('presentation_view').length > 0) && model.users(/item_association/).length === 0
  )
}

function statesOf({ visits, frame }: Attachment): NodeState[] {
  return visits.map(({ state }) => ({ ...state, frame: compose(state.frame, frame) }))
}
