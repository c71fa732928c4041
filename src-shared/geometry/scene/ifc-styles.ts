import { getOrAdd } from '../../common/get-or-add'
import { clamp } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { Relations } from '../../model/structure/ifc-relations'
import { packedColour } from '../mesh/colour'
import { namedColour, type Look } from './colours'

const STYLE = /^ifc(presentationstyleassignment|(surface|curve|fillarea)style)$/
const MATERIAL_PART = /^ifcmaterial(?!definitionrepresentation|properties)/
const PRE_DEFINED = 'ifcdraughtingpredefinedcolour'
const MAX_DEPTH = 5

/** The styles that apply to an item, its own before those of its layers. A boolean with none looks like what it cuts. */
export function ifcStylesOf(item: Instance): Instance[] {
  const met = new Set<number>()
  for (let at: Instance | undefined = item; at && met.size < met.add(at.row).size; at = firstOperandOf(at)) {
    const styles = [...at.users('ifcstyleditem'), ...at.users('ifcpresentationlayerwithstyle')].flatMap((each) =>
      each.targets(STYLE),
    )
    if (styles.length > 0) return styles.sort(frontFirst)
  }
  return []
}

/** A style for the back of a surface serves only if there is none for its front. */
function frontFirst(a: Instance, b: Instance): number {
  const isBack = (style: Instance): number => Number(style.is('ifcsurfacestyle') && style.text('side') === 'negative')
  return isBack(a) - isBack(b)
}

function firstOperandOf(item: Instance): Instance | undefined {
  return item.is(/^ifc(boolean\w*result|csgsolid)$/) ? item.targets(/./).at(0) : undefined
}

/** What a style, or an assignment of several, says. */
export function readIfcLook(style: Instance): Look {
  const colourOf = (holder: Instance): number | undefined => {
    const colour = holder.targets(/colour(rgb)?$/).at(0)
    if (colour?.is(PRE_DEFINED)) return namedColour(colour.text('ifcdraughtingpredefinedcolour.name'))
    const shares = (['red', 'green', 'blue'] as const).map((channel) => colour?.findNumber(channel))
    return shares.every((share) => share !== undefined) ? packedColour(shares) : undefined
  }
  const styles = style.is('ifcpresentationstyleassignment') ? style.targets(STYLE) : [style]
  const look: Look = {}
  for (const each of styles.sort(frontFirst).reverse()) {
    const shading = each.targets(/^ifcsurfacestyle(shading|rendering)$/).at(0)
    const colour = colourOf(shading ?? each)
    if (colour === undefined) continue
    if (each.is('ifccurvestyle')) look.curveColour = colour
    else {
      look.surfaceColour = colour
      look.opacity = 1 - clamp(shading?.findNumber('ifcsurfacestyleshading.transparency') ?? 0, 0, 1)
    }
  }
  return look
}

/** How elements look by what they are made of, where their items have no style. */
export class MaterialLooks {
  private readonly looks = new Map<number, Look>()

  constructor(
    private readonly relations: Relations,
    private readonly lookOfStyles: (styles: Instance[]) => Look,
  ) {}

  /** `holders` starts with the item. */
  lookOf(element: Instance, holders: readonly Instance[]): Look {
    const { relations } = this
    const type = relations.follow(element, 'type').at(0)?.instance
    const material = (relations.follow(element, 'material').at(0) ?? (type && relations.follow(type, 'material').at(0)))
      ?.instance
    if (!material) return {}
    const constituent = material.is('ifcmaterialconstituentset') ? constituentFor(material, holders[0]) : undefined
    return this.lookOfMaterial(constituent ?? material, 0)
  }

  /** Of layers, profiles or a list, that of the first with a colour. */
  private lookOfMaterial(material: Instance, depth: number): Look {
    return getOrAdd(this.looks, material.row, () => {
      const styles = material
        .users('ifcmaterialdefinitionrepresentation')
        .flatMap((each) => each.targets('ifcstyledrepresentation'))
        .flatMap((each) => each.targets('ifcstyleditem'))
        .flatMap((each) => each.targets(STYLE))
      const parts = depth < MAX_DEPTH ? material.targets(MATERIAL_PART) : []
      const looks = [this.lookOfStyles(styles), ...parts.map((part) => this.lookOfMaterial(part, depth + 1))]
      return looks.find(({ surfaceColour }) => surfaceColour !== undefined) ?? {}
    })
  }
}

/** A constituent is the material of the shape aspect that has its name. */
function constituentFor(set: Instance, item: Instance): Instance | undefined {
  const aspects = item.users('ifcshaperepresentation').flatMap((each) => each.users('ifcshapeaspect'))
  const names = aspects.map((aspect) => aspect.text('name')).filter(Boolean)
  return set.targets('ifcmaterialconstituent').find((each) => names.includes(each.text('name')))
}
