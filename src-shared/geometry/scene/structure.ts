import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import { attributes, DEFINITION_RELATIONSHIP } from '../step/attributes'
import { entitiesOf, type Entity } from '../step/entity'

export const SHAPE_REPRESENTATION = /(?<!^context_dependent_)(shape|wireframe)_representation(_with_parameters)?$/
const ANY_REPRESENTATION =
  /(?<!_definition|^context_dependent_shape)_representation(_with_parameters)?$|^representation$/
const SHAPE_LINK = /^(shape|property)_definition_representation$/
/** These give a representation a purpose other than being seen by itself. */
const DESCRIBING = /_(definition|characteristic)_representation$|^representation_map$/
export const RELATIONSHIPS = /^(shape_representation_relationship|representation_relationship_with_transformation)$/
const USAGE = /_usage(_occurrence)?$|^product_definition_relationship$/

const LINK = attributes('property_definition_representation', 0, 'definition', 'used_representation')
const PROPERTY = attributes('property_definition', 0, 'name', 'description', 'definition')
export const RELATIONSHIP = attributes('representation_relationship', 0, 'name', 'description', 'rep_1', 'rep_2')

/** One representation placed in another by a relationship. */
export interface Placing {
  relationship: Entity
  child: Entity
  parent: Entity
  /** The file names the parent first, against the recommended practice. */
  reversed: boolean
  usage: Entity | undefined
}

/** Which representations are the shape of which product, and which are placed in which. */
export class ShapeStructure {
  private readonly owners = new Map<number, Entity>()
  private readonly owned = new Map<number, Entity[]>()
  private readonly ties = new Map<number, Entity[]>()
  private readonly placings = new Map<number, Placing[]>()
  private readonly placed = new Set<number>()
  private readonly groups = new Map<number, Entity[]>()

  constructor(private readonly file: ExchangeFile) {
    for (const link of entitiesOf(file, SHAPE_LINK)) this.addOwner(link)
    for (const relationship of entitiesOf(file, RELATIONSHIPS)) this.addRelationship(relationship)
    for (const map of entitiesOf(file, /^representation_map$/)) {
      // A drawing maps the whole product into its views, which does not make the product a component.
      if (!map.users('mapped_item').some((item) => item.users(SHAPE_REPRESENTATION).some(isModel))) continue
      for (const { row } of map.targets(ANY_REPRESENTATION)) this.placed.add(row)
    }
  }

  /**
   * Where drawing may start, best first: products that nothing places, shapes of no product, and then the placed
   * products, which are left over only if they are placed in a ring or in something that is not drawn.
   */
  starts(): Entity[] {
    const verdicts = new Map<Entity[], boolean>()
    const isFree = (each: Entity): boolean => {
      const group = this.groupOf(each)
      return kept(verdicts, group, () => group.every(({ row }) => !this.placed.has(row)))
    }
    const owned = [...this.owned.values()].flat()
    const loose = entitiesOf(this.file, SHAPE_REPRESENTATION).filter(
      (each) => isModel(each) && each.users(DESCRIBING).length === 0,
    )
    return [...owned.filter(isFree), ...loose.filter(isFree), ...owned]
  }

  /** Shapes of features and templates. They mostly repeat a part of a product's shape. */
  otherShapes(): Entity[] {
    const all = entitiesOf(this.file, SHAPE_REPRESENTATION)
    return all.filter((each) => isModel(each) && !this.placed.has(each.row) && each.users(SHAPE_LINK).length > 0)
  }

  shapesOf(definition: Entity): Entity[] {
    return this.owned.get(definition.row) ?? []
  }

  /** The product definition that a representation is the shape of. */
  ownerOf(representation: Entity): Entity | undefined {
    return this.groupOf(representation)
      .map(({ row }) => this.owners.get(row))
      .find((owner) => owner !== undefined)
  }

  /** The representations that make up one shape with this one: those of its product, and those tied to them. */
  groupOf(representation: Entity): Entity[] {
    const known = this.groups.get(representation.row)
    if (known) return known
    const members = new Map<number, Entity>()
    let owner: Entity | undefined
    const admit = (candidate: Entity): void => {
      const itsOwner = this.owners.get(candidate.row)
      if (itsOwner && owner) return
      members.set(candidate.row, candidate)
      if (!itsOwner) return
      owner = itsOwner
      for (const sibling of this.owned.get(owner.row) ?? []) members.set(sibling.row, sibling)
    }
    admit(representation)
    for (const { row } of members.values()) this.ties.get(row)?.forEach(admit)
    const group = [...members.values()]
    for (const { row } of group) if (!this.groups.has(row)) this.groups.set(row, group)
    return group
  }

  placingsIn(representation: Entity): Placing[] {
    return this.placings.get(representation.row) ?? []
  }

  private addOwner(link: Entity): void {
    const shape = link.find(LINK.definition)
    const representation = link.find(LINK.used_representation)
    if (!shape?.is('product_definition_shape') || !representation) return
    if (!link.is('shape_definition_representation') && !representation.is(SHAPE_REPRESENTATION)) return
    const owner = definitionOf(shape)
    if (!owner || owner.is(USAGE) || this.owners.has(representation.row)) return
    this.owners.set(representation.row, owner)
    append(this.owned, owner.row, representation)
  }

  private addRelationship(relationship: Entity): void {
    const [first, second] = [relationship.find(RELATIONSHIP.rep_1), relationship.find(RELATIONSHIP.rep_2)]
    if (!first || !second) return
    const usage = usageOf(relationship)
    if (!usage && !relationship.is('representation_relationship_with_transformation')) {
      append(this.ties, first.row, second)
      append(this.ties, second.row, first)
      return
    }
    const assembly = usage?.find(DEFINITION_RELATIONSHIP.relating_product_definition)?.row
    const isAssembly = ({ row }: Entity): boolean => assembly !== undefined && this.owners.get(row)?.row === assembly
    const reversed = isAssembly(first) && !isAssembly(second)
    const [child, parent] = reversed ? [second, first] : [first, second]
    append(this.placings, parent.row, { relationship, child, parent, reversed, usage })
    this.placed.add(child.row)
  }
}

/** The usage of a component that a relationship gives the place of. */
export function usageOf(relationship: Entity): Entity | undefined {
  return relationship
    .users('context_dependent_shape_representation')
    .flatMap((link) => link.targets('product_definition_shape'))
    .map(definitionOf)
    .at(0)
}

/** Not a saved view, a drawing, or a curve in the parameters of a surface. */
function isModel(representation: Entity): boolean {
  return !representation.is(/^(draughting_model|definitional_representation)$/)
}

/** In AP210 one instance is both a product definition and its shape. */
function definitionOf(shape: Entity): Entity | undefined {
  return shape.is('product_definition') ? shape : shape.find(PROPERTY.definition)
}

function append<Value>(lists: Map<number, Value[]>, key: number, value: Value): void {
  kept(lists, key, () => []).push(value)
}
