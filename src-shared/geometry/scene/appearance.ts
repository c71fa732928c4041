import { getOrAdd } from '../../common/get-or-add'
import { countOf, Instance, instancesOf } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PartStyle, SceneOccurrence, SceneShape } from '../../protocol/scene'
import type { Look } from './colours'
import type { Drawn } from './contents'
import { Layers } from './layers'
import { merged, NO_CONTEXT, Styles, type StyleContext } from './styles'

export type Appearance = Pick<SceneOccurrence, 'colour' | 'opacity' | 'faceStyles' | 'edgeStyles' | 'layers'>

/** What the shapes in a component inherit from the assemblies above it. */
export interface Inherited {
  context: StyleContext
  /** From the styles of placings. It wins over a shape's own look. */
  imposed: Look
  /** From the styles of assemblies. It serves where a shape has none. */
  offered: Look
  layers: readonly number[]
}

export const NOTHING_INHERITED: Inherited = { context: NO_CONTEXT, imposed: {}, offered: {}, layers: [] }

const PLAIN_KEY = JSON.stringify([{}, []])

interface Own {
  look: Look
  override: Look
  layers: number[]
  parts: Pick<Appearance, 'faceStyles' | 'edgeStyles'>
}

/** Works out the colours, transparency and layers of each occurrence. */
export class Appearances {
  readonly layers: Layers
  readonly styles: Styles
  private readonly readsParts: boolean
  private readonly known = new Map<StyleContext, WeakMap<Drawn, Own>>()
  private readonly parts = new Map<StyleContext, Map<SceneShape, Own['parts']>>()

  constructor(
    private readonly file: ExchangeFile,
    fineStyles: boolean,
  ) {
    this.styles = new Styles(file)
    this.layers = new Layers(file, this.styles)
    this.readsParts = fineStyles && mayStyleParts(file)
  }

  inside(outer: Inherited, placedBy: readonly Instance[], representations: readonly Instance[]): Inherited {
    const { styles } = this
    const way = [...placedBy, ...representations]
    const { context, look } = styles.enter(outer.context, way)
    return {
      context,
      imposed: merged([look, styles.overrideOf(way, context), styles.lookOf(placedBy), outer.imposed]),
      offered: merged([styles.lookOf(representations.slice(0, 1)), outer.offered]),
      layers: [...outer.layers, ...this.layers.of([...placedBy, ...representations.slice(0, 1)])],
    }
  }

  lookOf(holders: readonly Instance[]): Look {
    return this.styles.lookOf(holders)
  }

  /** The same for those members of one set that look alike wherever the set is placed. */
  keyOf(member: Instance): string {
    // Styles and layers refer to what they apply to, and so does the set.
    if (this.file.usersOf(member.row).length === 1 && !member.is(/annotation_/)) return PLAIN_KEY
    if (this.styles.isOverridden(member)) return `#${member.id}`
    return JSON.stringify([this.styles.lookOf([member]), this.layers.of([member])])
  }

  of(drawn: Drawn, shape: SceneShape, inherited: Inherited): Appearance {
    const { context } = inherited
    const parts = (): Map<SceneShape, Own['parts']> =>
      getOrAdd(this.parts, context, () => new Map<SceneShape, Own['parts']>())
    const own = getOrAdd(
      getOrAdd(this.known, context, () => new WeakMap<Drawn, Own>()),
      drawn,
      (): Own => ({
        look: this.styles.lookOf(drawn.holders),
        override: this.styles.overrideOf(drawn.holders, context),
        layers: this.layers.of(drawn.holders),
        parts: this.readsParts ? getOrAdd(parts(), shape, () => this.partsOf(shape, context)) : {},
      }),
    )
    return {
      ...this.resolved(shape, own, inherited),
      ...own.parts,
      ...(drawn.faceStyles && { faceStyles: drawn.faceStyles }),
    }
  }

  /** For a shape whose own look and layers are known. */
  resolved(
    { kind }: SceneShape,
    own: { look: Look; override?: Look; layers: readonly number[] },
    inherited: Inherited,
  ): Appearance {
    const { imposed, offered } = inherited
    const { surfaceColour, curveColour, opacity, invisible } = merged([own.override ?? {}, imposed, own.look, offered])
    const layers = [...new Set([...inherited.layers, ...own.layers, ...this.layers.of([], invisible)])]
    return {
      colour: (kind === 'wireframe' ? (imposed.surfaceColour ?? curveColour) : surfaceColour) ?? null,
      ...(opacity !== undefined && opacity < 1 && { opacity }),
      ...(layers.length > 0 && { layers }),
    }
  }

  private partsOf(shape: SceneShape, context: StyleContext): Own['parts'] {
    const lookOf = (part: Instance): Look =>
      merged([this.styles.overrideOf([part], context), this.styles.lookOf([part])])
    const grouped = (instances: Float64Array, styleOf: (part: Instance) => Omit<PartStyle, 'parts'>): PartStyle[] => {
      const alike = new Map<string, PartStyle>()
      instances.forEach((id, at) => {
        if (id === shape.instance) return
        const { colour, opacity, layers = [] } = styleOf(new Instance(this.file, this.file.rowOf(id)))
        if (colour === undefined && opacity === undefined && layers.length === 0) return
        const style = (): PartStyle => ({ colour, opacity, ...(layers.length > 0 && { layers }), parts: [] })
        getOrAdd(alike, `${colour} ${opacity} ${layers.join()}`, style).parts.push(at)
      })
      return [...alike.values()]
    }
    const shellLooks = new Map<number, Look>()
    const faceStyles = grouped(shape.faceInstances, (face) => {
      const shells = face.users(/_shell$|^connected_face_set$|^ifc((open|closed)shell|connectedfaceset)$/).slice(0, 1)
      const look = merged([
        lookOf(face),
        ...shells.map((shell) => getOrAdd(shellLooks, shell.row, () => lookOf(shell))),
      ])
      const layers = this.layers.of([face, ...shells], look.invisible)
      return { colour: look.surfaceColour, opacity: look.opacity, layers }
    })
    const edgeStyles = grouped(shape.edgeInstances, (edge) => {
      const { curveColour, invisible } = lookOf(edge)
      return { colour: curveColour, layers: this.layers.of([edge], invisible) }
    })
    return { ...(faceStyles.length > 0 && { faceStyles }), ...(edgeStyles.length > 0 && { edgeStyles }) }
  }
}

/** An IFC file has very many faces and seldom styles one, so its styles are looked through instead. */
function mayStyleParts(file: ExchangeFile): boolean {
  const part = /^ifc(\w*face(withvoids|surface)?|\w*shell|connectedfaceset|\w*curve|polyline|circle|edge)$/
  return (
    countOf(file, /styled_item$|^presentation_layer_assignment$/) > 0 ||
    instancesOf(file, 'ifcstyleditem').some((styled) => styled.targets(part).length > 0)
  )
}
