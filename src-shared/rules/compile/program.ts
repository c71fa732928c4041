import { getOrAdd } from '../../common/get-or-add'
import type { Algorithm, Attribute, Constant } from '../../express/schema'
import type { Source } from '../../express/source'
import type { Expression } from '../../express/syntax'
import { Aggregate } from '../aggregate'
import type { Machine } from '../machine'
import { formOf } from '../population/bounds'
import type { Slot } from '../population/combination'
import { Instance, NODE, type EntityValue } from '../population/instance'
import { invertedRoleOf, usersInRole, type Role } from '../population/uses'
import type { Value } from '../values'
import { compileCoercion } from './coercions'
import { Compiler } from './compiler'
import { Routine } from './routine'

/** An expression that needs nothing but SELF. */
export type Formula = (self: Value) => Value

type Computation = (entity: EntityValue) => Value

/** The compiled parts of a schema. A file uses few of them, so each is compiled when it is first needed. */
export class Program {
  private readonly routines = new Map<Algorithm, Routine>()
  private readonly constants = new Map<Constant, () => Value>()
  private readonly formulas = new Map<Expression, Formula>()
  private readonly computations = new Map<Attribute, Computation>()
  private readonly roles = new Map<Attribute, Role | null>()

  constructor(private readonly machine: Machine) {}

  routineOf(algorithm: Algorithm): Routine {
    return getOrAdd(this.routines, algorithm, () => new Routine(this.machine, algorithm))
  }

  formulaOf(expression: Expression, source: Source): Formula {
    return getOrAdd(this.formulas, expression, () => {
      const compiler = new Compiler(this.machine, source)
      const code = compiler.compile(expression)
      return (self) => code(compiler.newFrame(self))
    })
  }

  constantOf(constant: Constant): () => Value {
    return getOrAdd(this.constants, constant, () => {
      const { syntax, schema, parent } = constant
      let value: Value | undefined
      return () => {
        if (value !== undefined) return value
        // One that is declared inside an algorithm can depend on its parameters.
        const compiler = parent ? this.routineOf(parent).compiler : new Compiler(this.machine, schema.source)
        const [code, coerce] = [compiler.compile(syntax.value), compileCoercion(syntax.type, compiler)]
        const frame = parent ? compiler.activeFrame : compiler.newFrame()
        const result = coerce(code(frame), frame)
        return parent ? result : (value = result)
      }
    })
  }

  /** The function that gives the value of a slot that `isComputed`. */
  computationOf(slot: Slot): Computation {
    const { attribute } = slot
    if (attribute.role === 'explicit') return this.bounded(slot)
    return getOrAdd(this.computations, attribute, () =>
      attribute.role === 'derived' ? this.derivation(attribute) : this.inversion(attribute),
    )
  }

  invertedRoleOf(attribute: Attribute): Role | null {
    return this.roles.get(attribute) ?? getOrAdd(this.roles, attribute, () => invertedRoleOf(attribute))
  }

  /** The users that an INVERSE attribute counts, whatever its bounds. */
  inverseUsers(entity: EntityValue, attribute: Attribute): Instance[] | null {
    const role = this.invertedRoleOf(attribute)
    if (!role) return null
    if (!(entity instanceof Instance)) return []
    const { type } = attribute.syntax
    return usersInRole(this.machine.population, entity, role, type.kind === 'aggregate' && type.aggregate === 'bag')
  }

  private bounded(slot: Slot): Computation {
    const compiler = new Compiler(this.machine, slot.attribute.owner.schema.source)
    const coerce = compileCoercion(slot.attribute.syntax.type, compiler)
    return (entity) => coerce(this.machine.written(entity, slot, NODE.values), compiler.newFrame(entity))
  }

  private derivation({ syntax, owner }: Attribute): Computation {
    const { budget } = this.machine
    const compiler = new Compiler(this.machine, owner.schema.source)
    const code = syntax.derivation
      ? compiler.compile(syntax.derivation)
      : compiler.fault(syntax, 'a derivation is missing')
    const coerce = compileCoercion(syntax.type, compiler)
    return (entity) => {
      const frame = compiler.newFrame(entity)
      budget.enter()
      const value = coerce(code(frame), frame)
      budget.leave()
      return value
    }
  }

  private inversion(attribute: Attribute): Computation {
    const { type } = attribute.syntax
    const form = type.kind === 'aggregate' ? formOf(type) : null
    return (entity) => {
      const users = this.inverseUsers(entity, attribute)
      if (form) return users && new Aggregate(form, users)
      return users?.length === 1 ? users[0] : null
    }
  }
}
