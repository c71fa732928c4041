import { getOrAdd } from '../../common/get-or-add'
import { describeNumber, listed, withArticle } from '../../common/wording'
import { spellingOf } from '../../express/spelling'
import type { BinaryOperator, Call, Expression, Query, Type, Variable } from '../../express/syntax'
import { actualType } from '../../express/types'
import { argumentsOf, isLiteral, operandsOf } from '../../express/walk'
import type { Compiler } from '../compile/compiler'
import { showSome, showWhole } from '../format-value'
import type { Machine } from '../machine'
import { entityOf, Instance } from '../population/instance'
import { numberOf, stringOf } from '../values'
import { allOf, type Requirement } from './requirement'
import { clauseOf, MAX_CHOICES } from './sentence'
import { additionsTo, type Access, type Binding, type Context, type Term } from './terms'

// What to call a term, in the words of the file: `radius`, `#12.name`, `items[2]`, `the size of items`.

const BUILT_IN_NOUNS: Record<string, string> = {
  abs: 'absolute value',
  blength: 'number of bits',
  hibound: 'upper bound',
  hiindex: 'last index',
  length: 'length',
  lobound: 'lower bound',
  loindex: 'first index',
  rolesof: 'set of roles',
  sqrt: 'square root',
  typeof: 'set of types',
  value: 'numeric value',
}

const AGGREGATE_OPERATORS: Partial<Record<BinaryOperator, (left: string, right: string) => string>> = {
  '*': (left, right) => `the overlap of ${left} and ${right}`,
  '+': (left, right) => `${left} together with ${right}`,
  '-': (left, right) => `${left} without ${right}`,
}
const ARITHMETIC: Partial<Record<BinaryOperator, string>> = {
  '+': '+',
  '-': '-',
  '*': '*',
  '/': '/',
  '**': '^',
  DIV: 'div',
  MOD: 'mod',
}

/** `it` is the member that the clause at hand is about. */
export function nameOf(term: Term, it: Context['it'] = term.scope.context.it): string {
  const { expression, access, binding } = term
  const name = (part: Expression): string => nameOf(term.part(part), it)
  if (access) return nameOfAttribute(access, it)
  if (term.isConstant) return showWhole(term.value)
  switch (expression.kind) {
    case 'self':
      return term.scope.env.selfName ?? showWhole(term.value)
    case 'group':
      return name(expression.base)
    case 'name':
      if (expression.target?.kind === 'entity') return `the set of every ${spellingOf(expression.target)}`
      return nameOfVariable(term, binding, it)
    case 'index': {
      const base = term.part(expression.base)
      if (term.value instanceof Instance && !isInFile(base)) return showWhole(term.value)
      const range = [expression.index, expression.upper ?? []].flat().map((part) => term.part(part))
      const positions = range.map((part) => (part.value === null ? nameOf(part, it) : showWhole(part.value))).join(':')
      const whole = nameOf(base, it)
      return isPhrase(whole) ? `member ${positions} of ${whole}` : `${whole}[${positions}]`
    }
    case 'call':
      return nameOfCall(term, expression, it)
    case 'query': {
      const selection = selectionOf(term)
      return `the set of ${describeMembers(selection, it)}`
    }
    case 'initializer':
      return `(${expression.elements.map(({ value }) => name(value)).join(', ')})`
    case 'unary':
      if (expression.operator !== 'NOT')
        return `${expression.operator}${operandName(term.part(expression.operand), it)}`
      break
    case 'binary': {
      const { operator } = expression
      const sides = [term.part(expression.left), term.part(expression.right)]
      const ofAggregates = sides.some(isCollection) ? AGGREGATE_OPERATORS[operator] : undefined
      if (ofAggregates) return ofAggregates(nameOf(sides[0], it), nameOf(sides[1], it))
      const sign = ARITHMETIC[operator]
      if (sign) return sides.map((side) => operandName(side, it)).join(` ${sign} `)
      if (operator === '||') return term.isKnown ? showWhole(term.value) : 'an entity that the rule builds'
    }
  }
  return 'the outcome of a test within the rule'
}

const isPhrase = (name: string): boolean => name.replace(/^its /, '').includes(' ')

const isInFile = (term: Term): boolean =>
  term.access !== null || term.expression.kind === 'self' || term.expression.kind === 'index'

export function isCollection(term: Term): boolean {
  const { expression, access } = term
  if (term.isKnown) return term.members !== null
  const declared = access?.selector.hint?.syntax.type ?? resultOf(expression)
  if (declared) return actualType(declared).kind === 'aggregate'
  return (
    expression.kind === 'query' ||
    expression.kind === 'initializer' ||
    ['usedin', 'typeof'].some((name) => argumentsOf(expression, name))
  )
}

function operandName(operand: Term, it: Context['it']): string {
  const name = nameOf(operand, it)
  return operand.expression.kind === 'binary' && !operand.isConstant ? `(${name})` : name
}

function nameOfVariable(term: Term, binding: Binding | null, it: Context['it']): string {
  if (binding?.kind === 'any') return binding === it ? 'it' : `that ${binding.noun}`
  if (term.value instanceof Instance) return showWhole(term.value)
  if (binding?.kind === 'member') {
    const whole = nameOf(binding.collection, it)
    return isPhrase(whole) ? `a member of ${whole}` : `${whole}[${binding.position()}]`
  }
  const added = additionsTo(term)
  if (!term.members) {
    const isSum = numberOf(term.value) !== null && added.some(({ isConstant }) => !isConstant)
    if (isSum)
      return added.length === 1 ? nameOf(added[0], it) : `the sum of ${showSome(added, (part) => nameOf(part, it))}`
    return Number.isInteger(term.value) ? 'the number that the rule counts' : 'a value that the rule works out'
  }
  if (added.length > 0 && added.length <= 3)
    return `the collection of ${listed(
      added.map((part) => nameOf(part, it)),
      'and',
    )}`
  return `the collection ${showWhole(term.value)}`
}

function nameOfAttribute({ base, selector, holder, slot }: Access, it: Context['it']): string {
  const { topic, machine, selfName } = base.scope.env
  const attribute = slot?.attribute ?? selector.hint
  const name = attribute ? spellingOf(attribute) : selector.name
  if (base.expression.kind === 'self' && selfName) return `${selfName}.${name}`
  if (holder instanceof Instance && attribute) {
    const isMissing = slot?.role === 'explicit' && machine.read(holder, slot) === null
    topic.mentions.push({ instance: holder.id, attribute: attribute.name, isMissing })
  }
  if (holder && holder === topic.subject) return name
  const whole = holder instanceof Instance && !base.access ? showWhole(holder) : nameOf(base, it)
  if (base.binding?.kind === 'any') return whole === 'it' ? `its ${name}` : `${whole}'s ${name}`
  return isPhrase(whole) && !whole.startsWith('that ') ? `the ${name} of ${whole}` : `${whole}.${name}`
}

/** Notes that a function was given these, since a violation may follow from a fault of theirs. */
export function mentionArguments(call: Term, { args }: Call): void {
  for (const { value } of args.map((argument) => call.part(argument))) {
    if (value instanceof Instance)
      call.scope.env.topic.mentions.push({ instance: value.id, attribute: null, isMissing: false })
  }
}

/** What a function is given: `axis and ref_direction`. */
export function argumentNames(call: Term, expression: Call, it = call.scope.context.it): string {
  const names = expression.args.map((argument) => nameOf(call.part(argument), it))
  if (expression.callee.target?.kind === 'function') mentionArguments(call, expression)
  return listed(names, 'and', Infinity)
}

export function calleeName({ callee }: Call): string {
  const { target } = callee
  return target?.kind === 'function' || target?.kind === 'entity' ? spellingOf(target) : callee.name
}

function nameOfCall(term: Term, call: Call, it: Context['it']): string {
  const { target, name } = call.callee
  const sized = term.argumentOf('sizeof') ?? term.argumentOf('hiindex')
  if (sized && (name === 'sizeof' || sized.members?.form.kind !== 'array')) {
    const selection = selectionOf(sized)
    const isPlain = selection.source === sized && !usageOf(sized) && sized.expression.kind !== 'name'
    return isPlain || sized.access
      ? `the size of ${nameOf(sized, it)}`
      : `the number of ${describeMembers(selection, it)}`
  }
  const substituted = term.argumentsOf('nvl')
  if (substituted?.length === 2) return `${nameOf(substituted[0], it)} (or ${nameOf(substituted[1], it)} if unset)`
  if (usageOf(term)) return `the set of ${describeMembers(selectionOf(term), it)}`
  if (target?.kind === 'entity') return term.isKnown ? showWhole(term.value) : withArticle(calleeName(call))
  const given = argumentNames(term, call, it)
  if (target?.kind === 'function')
    return `the ${calleeName(call).replace(/^(derive|get)_/, '')}${given && ` of ${given}`}`
  return `the ${BUILT_IN_NOUNS[name] ?? name} of ${given}`
}

/** A name that is looked for in TYPEOF. */
export interface TypeName {
  /** `SCHEMA.VALVE`. */
  text: string
  /** `valve`. */
  name: string
  /** `a valve`. */
  kind: string
  lacks: string[]
}

const SIMPLE_TYPES = /^(INTEGER|REAL|NUMBER|STRING|BINARY|BOOLEAN|LOGICAL|SET|BAG|LIST|ARRAY)$/
const typeNamesByMachine = new WeakMap<Machine, Map<string, TypeName>>()

export function typeNamed(text: string, machine: Machine): TypeName {
  return getOrAdd(
    getOrAdd(typeNamesByMachine, machine, () => new Map<string, TypeName>()),
    text,
    () => {
      const declared = machine.typeNames.find(text)
      const name = declared ? spellingOf(declared) : text.replace(/^[^.]*\./, '').toLowerCase()
      const lacks = declared || SIMPLE_TYPES.test(text) ? [] : [`type named ${asWritten(text, name, machine)}`]
      return { text, name, kind: withArticle(name), lacks }
    },
  )
}

/** Where only the schema's name or the letter case is wrong, the bare name would be one that the schema has. */
function asWritten(text: string, bare: string, { schema }: Machine): string {
  return text === `${schema.name}.${bare}`.toUpperCase() ? bare : `'${text}'`
}

/** The instances that use another. */
export interface Usage {
  target: Term
  /** As in `used as items by`. */
  relation: string
  /** As in `that uses #12 as items`. */
  verb: (target: string, isPlural: boolean) => string
  noun: string
  plural: string
  lacks: string[]
}

export function usageOf(term: Term): Usage | null {
  const converted = term.argumentsOfFunction('bag_to_set')
  if (converted?.length === 1) return usageOf(converted[0])
  const uses = (isPlural: boolean): string => (isPlural ? 'use' : 'uses')
  // ISO 10303-43's function, which every STEP schema has, follows items up to their representations.
  const item = term.argumentsOfFunction('using_representations')
  if (item?.length === 1) {
    const verb: Usage['verb'] = (target, isPlural) => `${uses(isPlural)} ${target}`
    return { target: item[0], relation: 'used in', verb, noun: 'representation', plural: 'representations', lacks: [] }
  }
  const args = term.argumentsOf('usedin')
  const text = args?.length === 2 ? stringOf(args[1].value) : null
  if (!args || text === null) return null
  const [target] = args
  if (text === '') {
    const verb: Usage['verb'] = (used, isPlural) => `${isPlural ? 'refer' : 'refers'} to ${used}`
    return { target, relation: 'referred to by', verb, noun: 'instance', plural: 'instances', lacks: [] }
  }
  const { machine } = term.scope.env
  const role = machine.roleNamed(text)
  const written = role ? [] : text.toLowerCase().split('.').slice(-2)
  const [noun, attribute = noun] = role ? [spellingOf(role.entity), spellingOf(role.attribute)] : written
  const lacks = role ? [] : [`attribute named ${asWritten(text, written.join('.'), machine)}`]
  const verb: Usage['verb'] = (used, isPlural) => `${uses(isPlural)} ${used} as ${attribute}`
  return { target, relation: `used as ${attribute} by`, verb, noun, plural: noun, lacks }
}

/** The name of what is used. */
export function targetName(source: Term, { target }: Usage, it = source.scope.context.it): string {
  const { expression } = source
  if (expression.kind === 'call' && expression.callee.target?.kind === 'function') mentionArguments(source, expression)
  return nameOf(target, it)
}

/** For `USEDIN(x, 'ROLE')`, possibly inside `bag_to_set`: x, and the role, which may be empty. */
export function usageIn(expression: Expression): { target: Expression; role: Expression } | null {
  const args = argumentsOf(expression, 'usedin')
  if (args?.length === 2) return isLiteral(args[1]) ? { target: args[0], role: args[1] } : null
  const isConversion = expression.kind === 'call' && expression.callee.name === 'bag_to_set'
  return isConversion && expression.args.length === 1 ? usageIn(expression.args[0]) : null
}

/** A collection, as where its members come from and what nested QUERYs ask of them. */
export interface Selection {
  source: Term
  noun: string
  plural: string
  /** Innermost first. */
  queries: Term[]
}

export function selectionOf(collection: Term): Selection {
  const { expression } = collection
  if (expression.kind === 'query') {
    const inner = selectionOf(collection.part(expression.source))
    return { ...inner, queries: [...inner.queries, collection] }
  }
  const entity = populationIn(collection) ?? elementName(resultOf(expression))
  const { noun, plural } = usageOf(collection) ?? { noun: entity ?? 'member', plural: entity ?? 'members' }
  return { source: collection, noun, plural, queries: [] }
}

/** The entity, if the term is all of its instances. */
export function populationIn({ expression }: Term): string | null {
  return expression.kind === 'name' && expression.target?.kind === 'entity' ? spellingOf(expression.target) : null
}

function resultOf(expression: Expression): Type | null {
  return expression.kind === 'call' && expression.callee.target?.kind === 'function'
    ? expression.callee.target.syntax.result
    : null
}

function elementName(type: Type | null): string | null {
  const actual = type && actualType(type)
  const element = actual?.kind === 'aggregate' && actual.element.kind === 'named' ? actual.element.target : null
  return element?.kind === 'entity' ? spellingOf(element) : null
}

/** What a member must be to be selected. A QUERY takes only those for which its condition is TRUE. */
export function criterionOf({ queries, noun }: Selection): Requirement {
  const it: Binding = { kind: 'any', noun }
  return allOf(
    queries.flatMap(({ expression, scope }) => {
      if (expression.kind !== 'query') return []
      const make = (): Requirement =>
        scope.about(expression.variable, it).term(expression.condition).require({ wanted: true, isStrict: true })
      const criteria = getOrAdd(criteriaByCompiler, scope.env.compiler, () => new Map<Query, Requirement | null>())
      return (
        getOrAdd(criteria, expression, () => (isClosed(expression.condition, [expression.variable]) ? make() : null)) ??
        make()
      )
    }),
  )
}

/** Most criteria are the same for every finding of their rule. */
const criteriaByCompiler = new WeakMap<Compiler, Map<Query, Requirement | null>>()

/** Whether it reads the file only through these variables. */
function isClosed(expression: Expression, variables: readonly Variable[]): boolean {
  if (expression.kind === 'name' && expression.target?.kind === 'variable') return variables.includes(expression.target)
  if (expression.kind === 'name' || expression.kind === 'self' || expression.kind === 'instance')
    return isLiteral(expression)
  const inner = expression.kind === 'query' ? [...variables, expression.variable] : variables
  return operandsOf(expression).every((operand) => isClosed(operand, inner))
}

/** `at least 1 support whose kind is 'anchor'`. */
export function describeSelected(
  selection: Selection,
  criterion: Requirement,
  low: number,
  high: number | null,
): string {
  const number = describeNumber(low, high, selection.noun, selection.plural)
  return `${number} ${clauseOf(criterion, high !== 0 && (high ?? low) !== 1)}`.trimEnd()
}

/** `members of items whose name is 'a'`. */
function describeMembers(selection: Selection, it: Context['it']): string {
  const { source, noun, plural } = selection
  const usage = usageOf(source)
  const things = noun === plural ? `${noun} instances` : plural
  const origin = usage
    ? ` that ${usage.verb(targetName(source, usage, it), true)}`
    : populationIn(source)
      ? ''
      : ` of ${nameOf(source, it)}`
  const clause = clauseOf(criterionOf(selection), true)
  return `${things}${origin}${clause && `${usage ? ' and' : ''} ${clause}`}`
}

/** The members of a collection that the rule spells out. Null for any other. */
export function choicesIn(collection: Term): string[] | null {
  const { expression } = collection
  if (collection.isConstant) return collection.members && [...new Set(collection.members.toArray().map(showWhole))]
  if (expression.kind !== 'initializer' || expression.elements.some(({ repetitions }) => repetitions)) return null
  return expression.elements.map(({ value }) => nameOf(collection.part(value)))
}

export function listChoices(choices: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  return listed(choices, conjunction, MAX_CHOICES)
}

export const isEntity = (term: Term): boolean => entityOf(term.value) !== null
