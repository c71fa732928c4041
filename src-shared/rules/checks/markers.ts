import type { Algorithm, Entity } from '../../express/schema'
import type { Source } from '../../express/source'
import type { Expression, Query, Statement, UniqueRule, Variable } from '../../express/syntax'
import {
  argumentsOf,
  chainOf,
  constantString,
  isCostly,
  isVariable,
  mentions,
  operandsOf,
  partsOf,
} from '../../express/walk'
import { Unevaluable } from '../budget'
import { Compiler } from '../compile/compiler'
import { extentNamedBy } from '../compile/queries'
import { typeSubjectOf } from '../compile/type-tests'
import type { Machine } from '../machine'
import type { Combination } from '../population/combination'
import { EntityValue, Instance } from '../population/instance'
import { MARK } from '../population/sieve'
import type { Role } from '../population/uses'
import { EnumItem, logicalOf, plain, type Value } from '../values'
import { uniqueValues } from './population-rules'
import type { RuleRunner } from './rule-runner'
import { Twins } from './twins'

/** How the instances of an extent get their marks in a `Sieve`. */
export interface Marker {
  asker: Query | UniqueRule
  /** Null where no instance of the combination can be a candidate. */
  markingOf(combination: Combination): Marking | null
}

export interface Marking {
  markOf: (instance: Instance) => number
  /** Only an instance that has a user in one of these roles can be a candidate. */
  roles?: Role[]
}

/** Instances with equal values get equal marks. */
export function uniqueMarker(machine: Machine, runner: RuleRunner, entity: Entity, rule: UniqueRule): Marker {
  const name = `${entity.name} sieved`
  const markOf = (instance: Instance): number => {
    const values = runner.attempt(name, 'local', () => uniqueValues(machine, rule, instance))
    if (values instanceof Unevaluable) return MARK.candidate
    // Thirty bits, so that a mark is a small integer to V8.
    return values.includes(null) ? MARK.none : values.reduce(hashWith, 0) >>> 2 || 1
  }
  return { asker: rule, markingOf: ({ entities }) => (entities.has(entity) ? { markOf } : null) }
}

/** FNV-1a. Values of the rarer kinds all hash alike. */
function hashWith(seed: number, value: Value): number {
  const bare = plain(value)
  const key = bare instanceof Instance ? bare.id : bare instanceof EnumItem ? bare.name : bare
  const text = typeof key === 'string' || typeof key === 'number' ? String(key) : ''
  let hash = seed ^ 0x811c9dc5
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193)
  return hash
}

/** One for each QUERY of a global rule that tests the members of a large extent one by one. */
export function queryMarkers(machine: Machine, runner: RuleRunner, rule: Algorithm): Marker[] {
  const markers: Marker[] = []
  const visit = (expression: Expression): void => {
    const entity = expression.kind === 'query' && extentNamedBy(expression)
    if (entity && machine.isLarge(entity) && testsMemberAlone(expression.condition, [expression.variable]))
      markers.push(queryMarker(machine, runner, rule, expression, entity))
    // One inside a condition is not marked apart, since it may never be reached.
    else
      for (const operand of expression.kind === 'query' ? [expression.source] : operandsOf(expression)) visit(operand)
  }
  const visitStatement = (statement: Statement): void => {
    const [expressions, statements] = partsOf(statement)
    expressions.forEach(visit)
    statements.forEach(visitStatement)
  }
  const { locals, body, where } = rule.syntax
  for (const { initial } of locals) if (initial) visit(initial)
  body.forEach(visitStatement)
  for (const { condition } of where) visit(condition)
  return markers
}

/** False where it needs the rule's variables, or has a costly part that the QUERY would evaluate only once. */
function testsMemberAlone(expression: Expression, variables: Variable[]): boolean {
  const target = expression.kind === 'name' ? expression.target : expression.kind === 'call' && expression.callee.target
  if (target && (target.kind === 'variable' ? !variables.includes(target) : 'parent' in target && target.parent))
    return false
  if (isCostly(expression) && !variables.some((variable) => mentions(expression, variable))) return false
  if (expression.kind !== 'query') return operandsOf(expression).every((part) => testsMemberAlone(part, variables))
  return (
    testsMemberAlone(expression.source, variables) &&
    testsMemberAlone(expression.condition, [...variables, expression.variable])
  )
}

function queryMarker(machine: Machine, runner: RuleRunner, rule: Algorithm, query: Query, entity: Entity): Marker {
  const { variable, condition } = query
  const { source } = rule.schema
  const compiler = new Compiler(machine, source)
  const place = compiler.declare(variable)
  const name = `${rule.name} sieved`
  const compileTest = (expression: Expression): ((member: Value) => boolean) => {
    const code = compiler.compile(expression)
    const frame = compiler.newFrame()
    const evaluate = (): boolean => logicalOf(code(frame)) === true
    return (member) => {
      frame[place] = member
      // The rule itself reports a member that cannot be evaluated.
      return runner.attempt(name, 'local', evaluate) !== false
    }
  }
  const mayHold = compileTest(condition)
  const markOf = (instance: Instance): number => (mayHold(instance) ? MARK.candidate : MARK.none)
  const guards = chainOf(condition, 'AND').flatMap((conjunct) => {
    const roles = rolesAskedOf(variable, conjunct, source)
    return roles ? { roles: roles.flatMap((role) => machine.roleNamed(role) ?? []), test: compileTest(conjunct) } : []
  })
  return {
    asker: query,
    markingOf(combination) {
      if (!combination.entities.has(entity)) return null
      // It stands for every instance of the combination that has no user in the guard's roles.
      const unused = new EntityValue(combination, null)
      const failed = guards.filter(({ test }) => !test(unused))
      if (failed.length > 0)
        return failed.every(({ roles }) => roles.length > 0) ? { markOf, roles: failed[0].roles } : null
      const twins = new Twins(machine, combination)
      return { markOf: twins.admits(condition, (part) => isVariable(part, variable)) ? twins.shared(markOf) : markOf }
    },
  }
}

/** Where an expression reads nothing but the variable's type and its users in some roles, those roles. Else null. */
function rolesAskedOf(variable: Variable, expression: Expression, source: Source): string[] | null {
  const subject = typeSubjectOf(expression, source)
  if (subject && isVariable(subject, variable)) return []
  const usage = argumentsOf(expression, 'usedin')
  const role = usage?.length === 2 && isVariable(usage[0], variable) && constantString(usage[1])
  if (role) return [role]
  if (isVariable(expression, variable) || (expression.kind === 'name' && expression.target?.kind === 'entity'))
    return null
  // With no users there is no member for the condition.
  const isOfUsers = expression.kind === 'query' && argumentsOf(expression.source, 'usedin')
  const parts = isOfUsers && isVariable(isOfUsers[0], variable) ? [expression.source] : operandsOf(expression)
  const roles = parts.map((part) => rolesAskedOf(variable, part, source))
  return expression.kind === 'instance' || roles.includes(null) ? null : roles.flatMap((each) => each ?? [])
}
