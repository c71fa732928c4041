import { spellingOf } from '../../express/spelling'
import { kept } from '../../common/kept'
import { counted } from '../../common/wording'
import type { Attribute } from '../../express/schema'
import type { Expression } from '../../express/syntax'
import type { Parameter } from '../../part21/record'
import { Unevaluable } from '../budget'
import type { Formula } from '../compile/program'
import { Unit } from '../compile/unit'
import { describeRange, showAll } from '../explain/phrases'
import { Site, topicOf } from '../explain/site'
import { describeViolation } from '../explain/violation'
import type { Machine } from '../machine'
import { literalBound } from '../model/forms'
import type { Instance } from '../model/instance'
import { parameterOf } from '../model/record-layout'
import type { Shape, Slot } from '../model/shape'
import { logicalOf, numberOf, type Logical, type Value } from '../values'
import type { Allowance } from './allowance'
import { Domains, type Constrained } from './domains'
import { relativeTo, unevaluated, type Fault } from './fault'
import { rulesOf, type Rule } from './where-rule'

/** One rule, as it applies to an instance or to a value inside one of its attributes. */
export interface Application {
  rule: Rule
  self: Value
  /** For the rule of a defined type. */
  within: { slot: Slot; path: readonly number[] } | null
}

/** What is to be checked for every instance of a shape. */
interface Plan {
  rules: Rule[]
  constrainedSlots: Slot[]
  boundedInverses: Attribute[]
}

/** Checks an instance's INVERSE attributes, its entities' WHERE rules, and those of its attributes' types. */
export class InstanceRules {
  private readonly plans = new Map<Shape, Plan>()
  private readonly formulas = new Map<Rule, Formula>()
  private readonly units = new Map<Rule, Unit>()
  private readonly domains = new Domains((type, value) =>
    rulesOf(type).every((rule) => logicalOf(this.formulaOf(rule)(value)) !== false),
  )

  constructor(
    private readonly machine: Machine,
    private readonly allowance: Allowance,
  ) {}

  faultsOf(instance: Instance): Fault[] {
    const faults: Fault[] = []
    for (const attribute of this.planOf(instance.shape).boundedInverses) {
      const fault = this.inverseFault(instance, attribute)
      if (fault) faults.push(fault)
    }
    for (const application of this.applicationsTo(instance, faults)) {
      const verdict = this.verdictOf(application)
      if (verdict === false) faults.push(this.violation(instance, application))
      else if (verdict instanceof Unevaluable) faults.push(unevaluated(application.rule.name, instance, verdict))
    }
    return faults
  }

  /** An attribute that cannot be derived is added to `faults`. */
  applicationsTo(instance: Instance, faults: Fault[]): Application[] {
    const { rules, constrainedSlots } = this.planOf(instance.shape)
    const applications = rules.map((rule): Application => ({ rule, self: instance, within: null }))
    for (const slot of constrainedSlots) {
      const found: Constrained[] = []
      const failure = this.allowance.attempt(slot.name, 'local', () => {
        const value = this.machine.read(instance, slot)
        for (const { syntax } of slot.declarations) this.domains.collect(syntax.type, value, [], found)
      })
      if (failure) faults.push(unevaluated(`${slot.attribute.owner.name}.${slot.name}`, instance, failure))
      for (const { type, value, path } of found) {
        for (const rule of rulesOf(type)) applications.push({ rule, self: value, within: { slot, path } })
      }
    }
    return applications
  }

  verdictOf({ rule, self }: Application): Logical | Unevaluable {
    return this.allowance.attempt(rule.name, 'local', () => logicalOf(this.formulaOf(rule)(self)))
  }

  siteOf(instance: Instance, { rule, self, within }: Application): Site {
    const selfName = within && within.slot.spelling + within.path.map((at) => `[${at + 1}]`).join('')
    const unit = kept(this.units, rule, () => new Unit(this.machine, rule.owner.schema.source))
    return new Site(unit, unit.newFrame(self), topicOf(instance), selfName)
  }

  private formulaOf(rule: Rule): Formula {
    return (
      this.formulas.get(rule) ??
      kept(this.formulas, rule, () => this.machine.program.formulaOf(rule.syntax.condition, rule.owner.schema.source))
    )
  }

  private planOf(shape: Shape): Plan {
    return kept(this.plans, shape, () => ({
      rules: [...shape.entities].flatMap(rulesOf),
      constrainedSlots: shape.slots.filter(
        ({ role, declarations }) =>
          role !== 'inverse' && declarations.some(({ syntax }) => this.domains.isConstrained(syntax.type)),
      ),
      boundedInverses: shape.slots.flatMap(({ role, declarations }) =>
        role === 'inverse' ? declarations.filter(isBounded) : [],
      ),
    }))
  }

  private violation(instance: Instance, application: Application): Fault {
    const { rule, within } = application
    const account = describeViolation(rule, this.siteOf(instance, application), this.allowance)
    const fault: Fault = {
      severity: 'error',
      kind: 'where',
      code: 'rule-violated',
      rule: rule.name,
      ...account,
      holder: instance,
      within: null,
    }
    if (!within) return fault
    const { schema, population } = this.machine
    const record = population.file.record(instance.row)
    const place = memberOf(parameterOf(schema, instance.shape, record, within.slot), within.path)
    return { ...fault, attribute: within.slot.name, within: place ? relativeTo(record, place) : null }
  }

  private inverseFault(instance: Instance, attribute: Attribute): Fault | null {
    const { program } = this.machine
    const { type, inverts } = attribute.syntax
    const rule = `${attribute.owner.name}.${attribute.name}`
    const bound = (expression: Expression): number | null =>
      numberOf(program.formulaOf(expression, attribute.owner.schema.source)(instance))
    const bounds = this.allowance.attempt(
      rule,
      'local',
      () => (type.kind === 'aggregate' ? type.bounds?.map(bound) : undefined) ?? [1, 1],
    )
    if (bounds instanceof Unevaluable) return unevaluated(rule, instance, bounds)
    const users = program.inverseUsers(instance, attribute)
    if (!users)
      return unevaluated(rule, instance, new Unevaluable('schema-fault', 'it names something that is not declared'))
    const [low, high] = bounds
    if (users.length >= (low ?? 0) && users.length <= (high ?? Infinity)) return null

    const user = type.kind === 'aggregate' ? type.element : type
    const noun = user.kind === 'named' && user.target ? spellingOf(user.target) : 'instance'
    const number = users.length === 0 ? `no ${noun}` : `${counted(users.length, noun, noun)} (${showAll(users)})`
    const fact = `#${instance.id} is used as ${inverts?.target ? spellingOf(inverts.target) : ''} by ${number}`
    const message = `${fact}; ${spellingOf(attribute.owner)}.${spellingOf(attribute)} requires ${describeRange(low, high)}.`
    const fault: Fault = {
      severity: 'error',
      kind: 'inverse',
      code: 'inverse-count',
      rule,
      message,
      holder: instance,
      within: null,
    }
    return users.length > 0 ? { ...fault, related: users.map(({ id }) => id) } : fault
  }
}

export function isBounded({ syntax: { type } }: Attribute): boolean {
  if (type.kind !== 'aggregate') return true
  return type.bounds !== null && (literalBound(type.bounds[0]) !== 0 || literalBound(type.bounds[1]) !== null)
}

function memberOf(parameter: Parameter | undefined, path: readonly number[]): Parameter | undefined {
  if (path.length === 0 || !parameter) return parameter
  if (parameter.kind === 'typed') return memberOf(parameter.value, path)
  return parameter.kind === 'list' ? memberOf(parameter.value[path[0]], path.slice(1)) : parameter
}
