import { counted } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PlantRole, Scene, SceneAid, SceneNode, SceneOccurrence } from '../../protocol/scene'
import { GeometryFault } from '../math/fault'
import { compose, pointFrom, toMatrix, WORLD, type Frame } from '../math/frame'
import { isInRange } from '../mesh/mesh-builder'
import type { Entity } from '../step/entity'
import { Appearances, NOTHING_INHERITED, type Appearance, type Inherited } from './appearance'
import type { Drawn } from './contents'
import { BUILT_IN_LAYERS } from './layers'
import type { Shapes } from './shapes'

/** Assemblies multiply, so a small file can ask for more than any machine could hold. */
const MOST_PLACINGS = 1_000_000
export const TOO_MANY_PLACINGS = `the model has more than ${counted(MOST_PLACINGS, 'placed shape')}`

/** What a component takes from the assembly that holds it. */
export interface Setting {
  node: number | null
  frame: Frame
  product: number | null
  role: PlantRole | null
  inherited: Inherited
}

export const TOP: Setting = { node: null, frame: WORLD, product: null, role: null, inherited: NOTHING_INHERITED }

/** The nodes and occurrences of a scene, as they are added. */
export class Stage {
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
    return Math.max(this.nodes.length, this.occurrences.length) >= MOST_PLACINGS
  }

  soFar(): Scene {
    const [shapes, nodes, occurrences] = [[...this.shapes.all], [...this.nodes], [...this.occurrences]]
    return { shapes, nodes, occurrences, layers: [...this.appearances.layers.all], notDrawn: [], partial: true }
  }

  /** The setting of a new node below `outer`. */
  below(outer: Setting, entities: readonly Entity[]): Setting {
    this.nodeFrames.push(outer.frame)
    return { ...outer, node: this.nodes.push({ parent: outer.node, instances: entities.map(({ id }) => id) }) - 1 }
  }

  add(drawn: Drawn, setting: Setting): void {
    this.put(drawn, setting, this.appearances.of(drawn, this.shapes.all[drawn.shape], setting.inherited))
  }

  /** `own` is what the aid's styles in the file do not decide. */
  addAid(aid: SceneAid, drawn: Drawn, setting: Setting, own: Partial<Appearance> = {}): void {
    const layers = [this.appearances.layers.placeOf(BUILT_IN_LAYERS[aid]), ...setting.inherited.layers]
    // The paint of a part is not that of its annotations.
    const imposed = setting.inherited.imposed.invisible ? { invisible: true } : {}
    const inherited = { ...NOTHING_INHERITED, imposed, layers }
    const styled = this.appearances.of(drawn, this.shapes.all[drawn.shape], inherited)
    this.put(drawn, setting, { ...styled, ...own, aid })
  }

  put(drawn: Drawn, { node, frame, product, role }: Setting, look: Appearance & Pick<SceneOccurrence, 'aid'>): void {
    const placed = compose(frame, drawn.frame)
    const matrix = toMatrix({ ...placed, origin: pointFrom(placed, drawn.centre) })
    const refusal = this.isFull ? TOO_MANY_PLACINGS : !matrix.every(isInRange) && 'it is placed out of range'
    if (refusal) return this.shapes.omit(drawn.holders[0], new GeometryFault(refusal))
    this.occurrences.push({ shape: drawn.shape, node: node ?? 0, matrix, product, role, ...look })
  }
}
