import { compose, pointFrom, toMatrix, WORLD, type Frame } from '../../common/frame'
import { counted } from '../../common/wording'
import { ASSEMBLY_USAGE } from '../../model/entities/families'
import { DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { usageOfMapped } from '../../model/structure/shapes'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PlantRole, Scene, SceneAid, SceneLayer, SceneNode, SceneOccurrence } from '../../protocol/scene'
import { isInRange } from '../mesh/mesh-builder'
import { Appearances, NOTHING_INHERITED, type Appearance, type Inherited } from './appearance'
import type { Drawn } from './contents'
import { BUILT_IN_LAYERS } from './layers'
import type { Shapes } from './shapes'

/** Assemblies multiply, so a small file can ask for more than any machine could hold. */
const MAX_PLACINGS = 1_000_000
export const TOO_MANY_PLACINGS = `the model has more than ${counted(MAX_PLACINGS, 'placed shape')}`

/** What a component inherits from the assembly that holds it. */
export interface NodeState {
  node: number | null
  frame: Frame
  product: number | null
  role: PlantRole | null
  inherited: Inherited
}

export const TOP: NodeState = { node: null, frame: WORLD, product: null, role: null, inherited: NOTHING_INHERITED }

/** The nodes and occurrences of a scene, as they are added. */
export class SceneGraph {
  readonly nodes: SceneNode[] = []
  readonly nodeFrames: Frame[] = []
  readonly occurrences: SceneOccurrence[] = []
  readonly appearances: Appearances

  constructor(
    readonly file: ExchangeFile,
    readonly shapes: Shapes,
    fineStyles: boolean,
  ) {
    this.appearances = new Appearances(file, fineStyles)
  }

  get isFull(): boolean {
    return Math.max(this.nodes.length, this.occurrences.length) >= MAX_PLACINGS
  }

  soFar(): Scene {
    const [shapes, nodes, occurrences] = [[...this.shapes.all], [...this.nodes], [...this.occurrences]]
    return { shapes, nodes, occurrences, layers: [...this.appearances.layers.all], notDrawn: [], partial: true }
  }

  /** The state of a new node below `outer`. */
  below(outer: NodeState, instances: readonly Instance[]): NodeState {
    this.nodeFrames.push(outer.frame)
    const node: SceneNode = { parent: outer.node, instances: instances.map(({ id }) => id) }
    const usage = instances.at(0)?.is('mapped_item') ? usageOfMapped(instances[0]) : instances.at(1)
    if (usage?.is(ASSEMBLY_USAGE)) node.usage = usage.id
    return { ...outer, node: this.nodes.push(node) - 1 }
  }

  add(drawn: Drawn, state: NodeState): void {
    this.put(drawn, state, this.appearances.of(drawn, this.shapes.all[drawn.shape], state.inherited))
  }

  /** Adds an annotation or construction geometry. `own` overrides the file's styles. */
  addAid(
    aid: SceneAid,
    drawn: Drawn,
    state: NodeState,
    own: Partial<Appearance> = {},
    layer: SceneLayer = BUILT_IN_LAYERS[aid],
  ): void {
    const layers = [this.appearances.layers.placeOf(layer), ...state.inherited.layers]
    // Annotations do not inherit the colour of their part.
    const imposed = state.inherited.imposed.invisible ? { invisible: true } : {}
    const inherited = { ...NOTHING_INHERITED, imposed, layers }
    const styled = this.appearances.of(drawn, this.shapes.all[drawn.shape], inherited)
    this.put(drawn, state, { ...styled, ...own, aid })
  }

  put(
    drawn: Drawn,
    { node, frame, product, role }: NodeState,
    look: Appearance & Pick<SceneOccurrence, 'aid' | 'otherPart'>,
  ): void {
    const placed = compose(frame, drawn.frame)
    const matrix = toMatrix({ ...placed, origin: pointFrom(placed, drawn.centre) })
    const refusal = this.isFull ? TOO_MANY_PLACINGS : !matrix.every(isInRange) && 'it is placed out of range'
    if (refusal) return this.shapes.omit(drawn.holders[0], new DataFault(refusal))
    this.occurrences.push({ shape: drawn.shape, node: node ?? 0, matrix, product, role, ...look })
  }
}
