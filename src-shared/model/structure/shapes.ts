import { getOrAdd } from '../../common/get-or-add'
import type { ExchangeFile } from '../../part21/exchange-file'
import { REPRESENTATION } from '../entities/families'
import { instancesOf, type Instance } from '../instance'
import type { Vocabulary } from '../vocabulary'
import { subjectOf, usageBy } from './definitions'

export const SHAPE_REPRESENTATION = /(?<!^context_dependent_)(shape|wireframe)_representation(_with_parameters)?$/
export const SHAPE_LINK = /^(shape|property)_definition_representation$/
/** These give a representation a purpose other than being seen by itself. */
const DESCRIBING = /_(definition|characteristic)_representation$|^representation_map$/
const WITH_TRANSFORMATION = 'representation_relationship_with_transformation'
export const RELATIONSHIPS = /^(shape_representation_relationship|representation_relationship_with_transformation)$/
const USAGE = /_usage(_occurrence)?$|^product_definition_relationship$/
/** It holds one mapped item and its placements. A longer one is the shape of the whole assembly. */
const MAX_REFERENCES_OF_A_USAGE_SHAPE = 8

/** One representation placed in another by a relationship. */
export interface Placing {
  relationship: Instance
  child: Instance
  parent: Instance
  /** The file names the parent first, against the recommended practice. */
  reversed: boolean
  usage: Instance | undefined
}

/** Which representations are the shape of which product, and which are placed in which. */
export class ShapeStructure {
  private readonly owners = new Map<number, Instance>()
  private readonly owned = new Map<number, Instance[]>()
  private readonly ties = new Map<number, Instance[]>()
  private readonly placings = new Map<number, Placing[]>()
  private readonly placed = new Set<number>()
  private readonly groups = new Map<number, Instance[]>()
  private readonly itemsByGroup = new Map<Instance[], Set<number>>()
  private byRelationship?: Map<number, Placing>

  constructor(
    private readonly file: ExchangeFile,
    vocabulary?: Vocabulary,
  ) {
    for (const link of instancesOf(file, SHAPE_LINK, vocabulary)) this.addOwner(link)
    const relationships = instancesOf(file, RELATIONSHIPS, vocabulary).flatMap((each) => asWritten(each) ?? [])
    const isTie = ({ relationship, usage }: Placing): boolean => !usage && !relationship.is(WITH_TRANSFORMATION)
    for (const { child, parent } of relationships.filter(isTie)) {
      getOrAdd(this.ties, child.row, () => []).push(parent)
      getOrAdd(this.ties, parent.row, () => []).push(child)
    }
    // Only with all the ties known is it clear whose shape each end of a placing is.
    for (const placing of relationships) if (!isTie(placing)) this.addPlacing(placing)
    for (const map of instancesOf(file, 'representation_map')) {
      // A drawing maps the whole product into its views, which does not make the product a component.
      if (!map.users('mapped_item').some((item) => item.users(SHAPE_REPRESENTATION).some(isModel))) continue
      for (const { row } of map.targets(REPRESENTATION)) this.placed.add(row)
    }
  }

  /**
   * Where drawing may start, best first: products that nothing places, shapes of no product, and then the placed
   * products, which are left over only if they are placed in a ring or in something that is not drawn.
   */
  starts(): Instance[] {
    const verdicts = new Map<Instance[], boolean>()
    const isFree = (each: Instance): boolean => {
      const group = this.groupOf(each)
      return getOrAdd(verdicts, group, () => group.every(({ row }) => !this.placed.has(row)))
    }
    const owned = [...this.owned.values()].flat()
    const loose = instancesOf(this.file, SHAPE_REPRESENTATION).filter(
      (each) => isModel(each) && each.users(DESCRIBING).length === 0,
    )
    return [...owned.filter(isFree), ...loose.filter(isFree), ...owned]
  }

  /** Shapes of features and templates. They mostly repeat a part of a product's shape. */
  otherShapes(): Instance[] {
    const all = instancesOf(this.file, SHAPE_REPRESENTATION)
    return all.filter((each) => isModel(each) && !this.placed.has(each.row) && each.users(SHAPE_LINK).length > 0)
  }

  shapesOf(definition: Instance): Instance[] {
    return this.owned.get(definition.row) ?? []
  }

  /** The product definition that a representation is the shape of, itself or through its group. */
  ownerOf(representation: Instance): Instance | undefined {
    const ownerOf = ({ row }: Instance): Instance | undefined => this.owners.get(row)
    return ownerOf(representation) ?? this.groupOf(representation).map(ownerOf).find(Boolean)
  }

  /**
   * The representations that make up one shape with this one: those of its product, and those tied to them without a
   * transformation. A tie to another product's shape is not followed, since a relationship only associates two
   * representations and makes neither a part of the other (ISO 10303-43). AP209 ties a design to its idealisation so.
   */
  groupOf(representation: Instance): Instance[] {
    const known = this.groups.get(representation.row)
    if (known) return known
    const members = new Map<number, Instance>()
    let owner: Instance | undefined
    const admit = (candidate: Instance): void => {
      const itsOwner = this.owners.get(candidate.row)
      if (itsOwner && owner) return
      members.set(candidate.row, candidate)
      if (!itsOwner) return
      owner = itsOwner
      for (const sibling of this.shapesOf(owner)) members.set(sibling.row, sibling)
    }
    admit(representation)
    for (const { row } of members.values()) this.ties.get(row)?.forEach(admit)
    const group = [...members.values()]
    for (const { row } of group) if (!this.groups.has(row)) this.groups.set(row, group)
    return group
  }

  /** Also where several products share the representation, of which only the first is its owner. */
  isShapeOf(representation: Instance, definition: Instance): boolean {
    const links = this.groupOf(representation).flatMap((member) => member.users(SHAPE_LINK))
    return links.some((link) =>
      link.targets('product_definition_shape').some((shape) => subjectOf(shape)?.row === definition.row),
    )
  }

  get allPlacings(): Placing[] {
    return [...this.placings.values()].flat()
  }

  placingBy(relationship: Instance): Placing | undefined {
    this.byRelationship ??= new Map(this.allPlacings.map((placing) => [placing.relationship.row, placing]))
    return this.byRelationship.get(relationship.row)
  }

  placingsIn(representation: Instance): Placing[] {
    return this.placings.get(representation.row) ?? []
  }

  /** The two placements of a placing's item_defined_transformation: the child's `origin` is laid on `target`. */
  placementsOf({ child, parent, reversed }: Placing, transformation: Instance): [origin: Instance, target: Instance] {
    const first = transformation.get('item_defined_transformation.transform_item_1')
    const second = transformation.get('item_defined_transformation.transform_item_2')
    // By the standard they are in the order of the representations. Some writers turn one pair round and not the other.
    const [origin, target] = reversed ? [second, first] : [first, second]
    const fits = (a: Instance, b: Instance): boolean => this.lists(child, a) && this.lists(parent, b)
    if (fits(origin, target)) return [origin, target]
    if (fits(target, origin)) return [target, origin]
    if (!reversed) return [origin, target]
    // A writer that breaks the convention may list neither placement. A child's own is nearly always the identity.
    const signs = [
      (each: Instance) => this.lists(child, each),
      isIdentity,
      (each: Instance) => !this.lists(parent, each),
    ]
    const isOrigin = signs.find((sign) => sign(origin) !== sign(target))
    return isOrigin?.(target) ? [target, origin] : [origin, target]
  }

  private lists(representation: Instance, item: Instance): boolean {
    const group = this.groupOf(representation)
    const items = (): Set<number> => new Set(group.flatMap(({ row }) => [...this.file.referencesOf(row)]))
    return getOrAdd(this.itemsByGroup, group, items).has(item.row)
  }

  private addOwner(link: Instance): void {
    const shape = link.find('property_definition_representation.definition')
    const representation = link.find('property_definition_representation.used_representation')
    if (!shape?.is('product_definition_shape') || !representation) return
    if (!link.is('shape_definition_representation') && !representation.is(SHAPE_REPRESENTATION)) return
    const owner = subjectOf(shape)
    if (!owner || owner.is(USAGE) || this.owners.has(representation.row)) return
    this.owners.set(representation.row, owner)
    getOrAdd(this.owned, owner.row, () => []).push(representation)
  }

  /** The product structure says which end is the child, in whichever order the relationship names them. */
  private addPlacing(written: Placing): void {
    const usage = written.usage && usageBy(written.usage)
    const isOf = (representation: Instance, definition: Instance): boolean =>
      this.ownerOf(representation)?.row === definition.row
    const fits = (child: Instance, parent: Instance): boolean =>
      usage !== undefined && (isOf(child, usage.part) || isOf(parent, usage.whole))
    const reversed = !fits(written.child, written.parent) && fits(written.parent, written.child)
    const placing = reversed ? { ...written, child: written.parent, parent: written.child, reversed } : written
    getOrAdd(this.placings, placing.parent.row, () => []).push(placing)
    this.placed.add(placing.child.row)
  }
}

function asWritten(relationship: Instance): Placing | undefined {
  const child = relationship.find('representation_relationship.rep_1')
  const parent = relationship.find('representation_relationship.rep_2')
  return child && parent && { relationship, child, parent, reversed: false, usage: usageOf(relationship) }
}

/** The usage of a component that a relationship gives the place of. */
export function usageOf(relationship: Instance): Instance | undefined {
  return relationship
    .users('context_dependent_shape_representation')
    .flatMap((link) => link.targets('product_definition_shape'))
    .map(subjectOf)
    .at(0)
}

/** Not a saved view, a drawing, or a curve in the parameters of a surface. */
function isModel(representation: Instance): boolean {
  return !representation.is(/^(draughting_model|definitional_representation)$/)
}

function isIdentity(placement: Instance): boolean {
  const location = placement.find('placement.location')?.findVector('cartesian_point.coordinates')
  const pointsAlong = (attribute: 'axis' | 'ref_direction', axis: number): boolean =>
    (placement.find(attribute)?.findVector('direction.direction_ratios') ?? []).every((ratio, at) =>
      at === axis ? ratio > 0 : ratio === 0,
    )
  return location?.every((value) => value === 0) === true && pointsAlong('axis', 2) && pointsAlong('ref_direction', 0)
}

/** The usage of a component that a mapped item gives the place of. The item is then in a shape of that usage. */
export function usageOfMapped(item: Instance): Instance | undefined {
  const usages = item
    .users(SHAPE_REPRESENTATION)
    .filter((holder) => holder.file.referencesOf(holder.row).length <= MAX_REFERENCES_OF_A_USAGE_SHAPE)
    .flatMap((holder) => holder.users(SHAPE_LINK))
    .flatMap((link) => link.targets('product_definition_shape'))
    .map(subjectOf)
    .filter((subject) => subject?.is(USAGE))
  return usages.length === 1 ? usages[0] : undefined
}
