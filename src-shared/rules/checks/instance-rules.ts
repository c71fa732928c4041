import { getOrAdd } from '../../common/get-or-add'
import { counted, describeRange } from '../../common/wording'
import type { Attribute } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { Expression } from '../../express/syntax'
import type { Parameter } from '../../part21/record'
import { asUnevaluable, Unevaluable } from '../budget'
import { Compiler } from '../compile/compiler'
import { SELF, type Code, type Frame } from '../compile/frame'
import { Environment, topicOf } from '../explain/environment'
import { showAll } from '../format-value'
import type { Machine } from '../machine'
import { literalBound } from '../population/bounds'
import { parameterOf, type Combination, type Slot } from '../population/combination'
import { NODE, type Instance } from '../population/instance'
import { rowsInRole } from '../population/uses'
import { rulesOf, type Rule } from '../rule-names'
import { logicalOf, numberOf, type Logical, type Value } from '../values'
import type { RuleRunner } from './rule-runner'
import { describeViolation, NO_FAULTS, relativeTo, ruleFault, unevaluated, type Fault } from './fault'
import { isSelf, Twins } from './twins'
import { TypeRuleFinder, type ConstrainedValue } from './type-rules'

/** One rule, as it applies to an instance or to a value inside one of its attributes. */
interface RuleApplication {
  rule: Rule
  self: Value
  /** For the rule of a defined type. */
  within: { slot: Slot; path: readonly number[] } | null
}

/** An instance that takes more is checked rule by rule, each with its own budget. */
const MAX_QUICK_STEPS = 50_000

type Test = (instance: Instance) => boolean

/** What to check for every instance of one combination of entities. */
interface Plan {
  rules: Rule[]
  constrainedSlots: Slot[]
  boundedInverses: Attribute[]
  /** Each is true where its part of the plan finds no fault. */
  tests: Test[]
}

/** Checks an instance's INVERSE attributes, its entities' WHERE rules, and those of its attributes' types. */
export class InstanceRules {
  private readonly plans: (Plan | undefined)[] = []
  private readonly formulas = new Map<Rule, { code: Code; frame: Frame }>()
  private readonly compilers = new Map<Rule, Compiler>()
  private readonly typeRules = new TypeRuleFinder((type) => {
    const tests = rulesOf(type).map((rule) => this.testOf(rule))
    return tests.length === 1 ? tests[0] : (value) => tests.every((test) => test(value))
  })

  constructor(
    private readonly machine: Machine,
    private readonly runner: RuleRunner,
  ) {}

  faultsOf(instance: Instance): readonly Fault[] {
    if (this.machine.optimises && this.passes(instance)) return NO_FAULTS
    const faults: Fault[] = []
    for (const attribute of this.planOf(instance.combination).boundedInverses) {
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

  /** Every WHERE rule that applies to the instance or its values. A failed derivation is added to `faults`. */
  applicationsTo(instance: Instance, faults: Fault[]): RuleApplication[] {
    const { rules, constrainedSlots } = this.planOf(instance.combination)
    const applications = rules.map((rule): RuleApplication => ({ rule, self: instance, within: null }))
    for (const slot of constrainedSlots) {
      const found: ConstrainedValue[] = []
      const failure = this.runner.attempt(slot.name, 'local', () => {
        const value = this.machine.read(instance, slot)
        for (const { syntax } of slot.declarations) this.typeRules.collect(syntax.type, value, [], found)
      })
      if (failure) faults.push(unevaluated(`${slot.attribute.owner.name}.${slot.name}`, instance, failure))
      for (const { type, value, path } of found) {
        for (const rule of rulesOf(type)) applications.push({ rule, self: value, within: { slot, path } })
      }
    }
    return applications
  }

  verdictOf({ rule, self }: RuleApplication): Logical | Unevaluable {
    return this.runner.attempt(rule.name, 'local', () => {
      const { code, frame } = this.formulaOf(rule)
      frame[SELF] = self
      return logicalOf(code(frame))
    })
  }

  environmentOf(instance: Instance, { rule, self, within }: RuleApplication): Environment {
    const selfName = within && within.slot.spellingAt(within.path)
    const compiler = getOrAdd(this.compilers, rule, () => new Compiler(this.machine, rule.owner.schema.source))
    return new Environment(compiler, compiler.newFrame(self), topicOf(instance), selfName)
  }

  private formulaOf(rule: Rule): { code: Code; frame: Frame } {
    return getOrAdd(this.formulas, rule, () => {
      const compiler = new Compiler(this.machine, rule.owner.schema.source)
      // No rule runs within itself, so one frame serves every instance.
      return { code: compiler.compile(rule.syntax.condition), frame: compiler.newFrame() }
    })
  }

  private testOf(rule: Rule): (self: Value) => boolean {
    const { code, frame } = this.formulaOf(rule)
    return (self) => {
      frame[SELF] = self
      return logicalOf(code(frame)) !== false
    }
  }

  /** Nearly every instance passes, and this finds so without keeping note of which rule applies where. */
  private passes(instance: Instance): boolean {
    const { tests } = this.planOf(instance.combination)
    if (tests.length === 0) return true
    if (this.runner.hasRunOut) return false
    this.machine.budget.allow(MAX_QUICK_STEPS)
    try {
      for (let at = 0; at < tests.length; at++) if (!tests[at](instance)) return false
      return true
    } catch (error) {
      asUnevaluable(error)
      return false
    }
  }

  private planOf(combination: Combination): Plan {
    return (this.plans[combination.index] ??= this.newPlan(combination))
  }

  private newPlan(combination: Combination): Plan {
    const { entities, slots } = combination
    const rules = [...entities].flatMap(rulesOf)
    const constrainedSlots = slots.filter(
      ({ role, declarations }) =>
        role !== 'inverse' && declarations.some(({ syntax }) => this.typeRules.isConstrained(syntax.type)),
    )
    const boundedInverses = slots.flatMap(({ role, declarations }) =>
      role === 'inverse' ? declarations.filter(isBounded) : [],
    )
    const twins = new Twins(this.machine, combination)
    const tests = boundedInverses.map((attribute) => this.inverseTest(attribute))
    const shared: Test[] = []
    for (const slot of constrainedSlots) {
      for (const { syntax } of slot.declarations) {
        const holds = this.typeRules.testOf(syntax.type)
        ;(twins.admitsValueOf(slot) ? shared : tests).push((instance) => holds(this.machine.read(instance, slot)))
      }
    }
    for (const rule of rules) (twins.admits(rule.syntax.condition, isSelf) ? shared : tests).push(this.testOf(rule))
    if (shared.length > 0) tests.push(twins.shared((instance) => shared.every((test) => test(instance))))
    return { rules, constrainedSlots, boundedInverses, tests }
  }

  private inverseTest(attribute: Attribute): Test {
    const { type } = attribute.syntax
    const role = this.machine.program.invertedRoleOf(attribute)
    const [low, high] = type.kind === 'aggregate' && type.bounds ? type.bounds.map(literalBound) : [1, 1]
    if (!role || low === undefined || high === undefined) return () => false
    const isBag = type.kind === 'aggregate' && type.aggregate === 'bag'
    return ({ row, node }) => {
      const { population } = this.machine
      population.dependencies.read(node + NODE.users)
      const { length } = rowsInRole(population, row, role, isBag)
      return length >= (low ?? 0) && length <= (high ?? Infinity)
    }
  }

  private violation(instance: Instance, application: RuleApplication): Fault {
    const { rule, within } = application
    const reason = describeViolation(rule, this.environmentOf(instance, application), this.runner)
    const fault = ruleFault('where', 'rule-violated', rule.name, instance, reason.message, reason)
    if (!within) return fault
    const { schema, population } = this.machine
    const record = population.file.record(instance.row)
    const place = memberOf(parameterOf(schema, instance.combination, record, within.slot), within.path)
    return { ...fault, attribute: within.slot.name, within: place ? relativeTo(record, place) : null }
  }

  private inverseFault(instance: Instance, attribute: Attribute): Fault | null {
    const { program } = this.machine
    const { type, inverts } = attribute.syntax
    const rule = `${attribute.owner.name}.${attribute.name}`
    const bound = (expression: Expression): number | null =>
      numberOf(program.formulaOf(expression, attribute.owner.schema.source)(instance))
    const bounds = this.runner.attempt(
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
    const related = users.length > 0 ? users.map(({ id }) => id) : undefined
    return ruleFault('inverse', 'inverse-count', rule, instance, message, { related })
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
