import { kept } from '../../common/kept'
import type { Algorithm, Attribute, Constant } from '../../express/schema'
import type { Source } from '../../express/source'
import type { Expression } from '../../express/syntax'
import { Aggregate } from '../aggregate'
import type { Machine } from '../machine'
import { formOf } from '../model/forms'
import { Instance, NODE, type EntityValue } from '../model/instance'
import type { Slot } from '../model/shape'
import { usersInRole } from '../model/uses'
import type { Value } from '../values'
import { compileCoercion } from './coercions'
import { compile } from './expressions'
import { Routine } from './routine'
import { Unit } from './unit'

/** An expression that needs nothing but SELF. */
export type Formula = (self: Value) => Value

type Computation = (entity: EntityValue) => Value

/** The compiled parts of a schema. A file uses few of them, so each is compiled when it is first needed. */
export class Program {
  private readonly routines = new Map<Algorithm, Routine>()
  private readonly constants = new Map<Constant, () => Value>()
  private readonly formulas = new Map<Expression, Formula>()
  private readonly computations = new Map<Attribute | Slot, Computation>()

  constructor(private readonly machine: Machine) {}

  routineOf(algorithm: Algorithm): Routine {
    return kept(this.routines, algorithm, () => new Routine(this.machine, algorithm))
  }

  formulaOf(expression: Expression, source: Source): Formula {
    return kept(this.formulas, expression, () => {
      const unit = new Unit(this.machine, source)
      const code = compile(expression, unit)
      return (self) => code(unit.newFrame(self))
    })
  }

  constantOf(constant: Constant): () => Value {
    return kept(this.constants, constant, () => {
      const { syntax, schema, parent } = constant
      let value: Value | undefined
      return () => {
        if (value !== undefined) return value
        // One that is declared inside an algorithm can depend on its parameters.
        const unit = parent ? this.routineOf(parent).unit : new Unit(this.machine, schema.source)
        const [code, coerce] = [compile(syntax.value, unit), compileCoercion(syntax.type, unit)]
        const frame = parent ? unit.activeFrame : unit.newFrame()
        const result = coerce(code(frame), frame)
        return parent ? result : (value = result)
      }
    })
  }

  /** How the value of a slot that `isComputed` is found. */
  computationOf(slot: Slot): Computation {
    const { attribute } = slot
    return (
      this.computations.get(slot) ??
      kept(this.computations, slot, () => {
        if (attribute.role === 'explicit') return this.bounded(slot)
        return kept(this.computations, attribute, () =>
          attribute.role === 'derived' ? this.derivation(attribute) : this.inversion(attribute),
        )
      })
    )
  }

  /** The users that an INVERSE attribute counts, whatever its bounds. */
  inverseUsers(entity: EntityValue, { syntax: { type, inverts } }: Attribute): Instance[] | null {
    const user = type.kind === 'aggregate' ? type.element : type
    if (user.kind !== 'named' || user.target?.kind !== 'entity' || !inverts?.target) return null
    if (!(entity instanceof Instance)) return []
    const role = { entity: user.target, attribute: inverts.target }
    return usersInRole(this.machine.population, entity, role, type.kind === 'aggregate' && type.aggregate === 'bag')
  }

  private bounded(slot: Slot): Computation {
    const unit = new Unit(this.machine, slot.attribute.owner.schema.source)
    const coerce = compileCoercion(slot.attribute.syntax.type, unit)
    return (entity) => coerce(this.machine.written(entity, slot, NODE.values), unit.newFrame(entity))
  }

  private derivation({ syntax, owner }: Attribute): Computation {
    const { budget } = this.machine
    const unit = new Unit(this.machine, owner.schema.source)
    const code = syntax.derivation ? compile(syntax.derivation, unit) : unit.fault(syntax, 'a derivation is missing')
    const coerce = compileCoercion(syntax.type, unit)
    return (entity) => {
      const frame = unit.newFrame(entity)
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
