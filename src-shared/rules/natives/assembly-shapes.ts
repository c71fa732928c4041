import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm } from '../../express/schema'
import type { Machine } from '../machine'
import { Instance } from '../population/instance'
import { usersInRole, type Role } from '../population/uses'
import { entitiesNamed, type Native, type NativeMaker } from './native'

// For each occurrence of a part, `assembly_shape_is_defined` goes through all the others, to find the relationships
// that lead from the assembly's shape to the part's. Here those are found once for the part.

/** AP214: FALSE if there are such relationships, and the occurrence has no shape or is placed by one of them. */
export const assemblyShapeOfAp214: NativeMaker = (machine, algorithm) =>
  new AssemblyShapes(machine, algorithm, 'property').asNative((shapes, occurrence, relationships) => {
    const own = shapes.users(occurrence, 'property_definition.definition', 'product_definition_shape')
    const isAmong = (placement: Instance): boolean =>
      relationships.has(shapes.value(placement, 'context_dependent_shape_representation.representation_relation'))
    const placements = own.flatMap((shape) =>
      shapes.users(shape, 'context_dependent_shape_representation.represented_product_relation'),
    )
    return own.length > 0 && !placements.some(isAmong)
  })

/** AP209, and with `direct` AP203 and AP210: FALSE if one of those relationships places another occurrence. */
export function assemblyShapeOfFirstEditions(link: Link): NativeMaker {
  return (machine, algorithm) =>
    new AssemblyShapes(machine, algorithm, link).asNative((shapes, occurrence, relationships) => {
      for (const relationship of relationships) {
        const placements = shapes.users(relationship, 'context_dependent_shape_representation.representation_relation')
        for (const placement of placements) {
          const shape = shapes.value(placement, 'context_dependent_shape_representation.represented_product_relation')
          if (shapes.value(shape, 'property_definition.definition') !== occurrence) return false
        }
      }
      return true
    })
}

/** Whether the function looks for the assembly's shape through a property, or as if the shape named the assembly. */
type Link = 'property' | 'direct'

/** By the assembly. */
type Relationships = Map<Instance, Set<Instance>>

const SHAPE = 'shape_definition_representation'
const DEFINITION = 'property_definition_representation.definition'
const REPRESENTATION = 'property_definition_representation.used_representation'

/** A value is missing or faulty, and the function's own body must say what follows from that. */
const IRREGULAR = new Error('irregular')

class AssemblyShapes {
  private readonly prefix: string
  private readonly roles = new Map<string, Role | null>()

  constructor(
    private readonly machine: Machine,
    private readonly algorithm: Algorithm,
    private readonly link: Link,
  ) {
    this.prefix = algorithm.schema.name.toUpperCase()
  }

  asNative(decide: (shapes: this, occurrence: Instance, relationships: Set<Instance>) => boolean): Native {
    const { machine, algorithm, relationshipsOf } = this
    const answer = (occurrence: Instance): boolean | undefined => {
      const part = this.value(occurrence, 'product_definition_relationship.related_product_definition')
      const assembly = this.value(occurrence, 'product_definition_relationship.relating_product_definition')
      const byAssembly = machine.recall(
        machine.memoOf<Relationships | null>(part, this),
        relationshipsOf,
        part,
        algorithm.name,
      )
      const relationships = byAssembly?.get(assembly)
      return byAssembly ? !relationships || decide(this, occurrence, relationships) : undefined
    }
    return {
      call: (occurrence, schemaName = this.prefix) =>
        occurrence instanceof Instance && schemaName === this.prefix ? ifRegular(() => answer(occurrence)) : undefined,
    }
  }

  /** Those of `entity`, if it is given. */
  users(target: Instance, roleName: string, entity?: string): Instance[] {
    const role = this.roleNamed(roleName)
    if (!role) throw IRREGULAR
    this.machine.budget.spend(1)
    const users = usersInRole(this.machine.population, target, role)
    const wanted = entity === undefined ? role.entity : entitiesNamed(this.algorithm, entity).at(0)
    return users.filter(({ combination }) => wanted && combination.entities.has(wanted))
  }

  value(holder: Instance, roleName: string): Instance {
    const slot = this.roleNamed(roleName)?.slotIn(holder.combination)
    const value = slot?.role === 'explicit' ? this.machine.read(holder, slot) : null
    if (value instanceof Instance) return value
    throw IRREGULAR
  }

  private roleNamed(name: string): Role | null {
    return getOrAdd(this.roles, name, () => this.machine.roleNamed(`${this.prefix}.${name}`))
  }

  private readonly relationshipsOf = (part: Instance): Relationships | null =>
    ifRegular(() => {
      const byAssembly: Relationships = new Map()
      const owners = [part, ...this.users(part, 'product_definition_relationship.related_product_definition')]
      const shapes = owners
        .flatMap((owner) => this.users(owner, 'property_definition.definition'))
        .flatMap((property) => this.users(property, DEFINITION, SHAPE))
        .map((shape) => this.value(shape, REPRESENTATION))
      for (const shape of new Set(shapes)) {
        for (const each of this.users(
          shape,
          'representation_relationship.rep_2',
          'shape_representation_relationship',
        )) {
          const other = this.value(each, 'representation_relationship.rep_1')
          for (const assembly of this.ownersOf(other))
            getOrAdd(byAssembly, assembly, () => new Set<Instance>()).add(each)
        }
      }
      return byAssembly
    }) ?? null

  private ownersOf(representation: Instance): Instance[] {
    // Kept, since every part of an assembly asks it of the assembly's representation.
    const find = (): Instance[] =>
      this.users(representation, REPRESENTATION, SHAPE)
        .map((shape) => this.value(shape, DEFINITION))
        .map((owner) => (this.link === 'direct' ? owner : this.value(owner, 'property_definition.definition')))
    return this.machine.recall(this.machine.memoOf(representation, this.algorithm), find, null, this.algorithm.name)
  }
}

function ifRegular<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch (error) {
    if (error !== IRREGULAR) throw error
    return undefined
  }
}
