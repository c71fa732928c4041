import { getOrAdd } from '../../common/get-or-add'
import { BUILT_IN_PROCEDURES } from '../../express/built-ins'
import type { Call, Case, Expression, Repeat, Statement, Type } from '../../express/syntax'
import { actualType } from '../../express/types'
import { lengthOf, textLengthOf, weightOf } from '../budget'
import { valueEqual } from '../operators/comparison'
import { withAttribute } from '../operators/entities'
import { inserted, removed, withMember, withSlice } from '../operators/indexing'
import type { Slot } from '../population/combination'
import { entityOf } from '../population/instance'
import { logicalOf, numberOf, type Value } from '../values'
import { slotFor, splitAccess } from './attributes'
import { compileBlank, compileCoercion, type Coercion } from './coercions'
import type { Compiler } from './compiler'
import { constant, RESULT, type Code, type Frame } from './frame'

/** How a statement ended: undefined where the next one follows. */
type Exit = 'skip' | 'escape' | 'return' | undefined

export type Action = (frame: Frame) => Exit

export function compileBlock(statements: readonly Statement[], compiler: Compiler): Action {
  const actions = statements.map((statement) => compileStatement(statement, compiler))
  if (actions.length === 1) return actions[0]
  return (frame) => {
    for (let at = 0; at < actions.length; at++) {
      const exit = actions[at](frame)
      if (exit !== undefined) return exit
    }
    return undefined
  }
}

function compileStatement(statement: Statement, compiler: Compiler): Action {
  const action = translate(statement, compiler)
  const { observer } = compiler
  if (!observer) return action
  return (frame) => {
    observer(statement, frame)
    return action(frame)
  }
}

function translate(statement: Statement, compiler: Compiler): Action {
  switch (statement.kind) {
    case 'null':
      return () => undefined
    case 'skip':
    case 'escape': {
      const exit = statement.kind
      return () => exit
    }
    case 'unreadable':
      return compiler.fault(statement, 'a statement could not be read')
    case 'block':
      return compileBlock(statement.body, compiler)
    case 'alias':
      compiler.aliases.set(statement.variable, statement.place)
      return compileBlock(statement.body, compiler)
    case 'assignment':
      return assignment(statement.place, compiler.compile(statement.value), compiler)
    case 'if': {
      const condition = compiler.compile(statement.condition)
      const [then, otherwise] = [compileBlock(statement.then, compiler), compileBlock(statement.else, compiler)]
      return (frame) => (logicalOf(condition(frame)) === true ? then(frame) : otherwise(frame))
    }
    case 'return': {
      const value = statement.value ? compiler.compile(statement.value) : constant(null)
      return (frame) => {
        frame[RESULT] = value(frame)
        return 'return'
      }
    }
    case 'case':
      return compileCase(statement, compiler)
    case 'repeat':
      return compileRepeat(statement, compiler)
    case 'call':
      return compileProcedureCall(statement, compiler)
  }
}

function assignment(place: Expression, value: Code, compiler: Compiler): Action {
  const store = compileStore(place, compiler)
  return (frame) => {
    store(frame, value(frame))
    return undefined
  }
}

function compileCase(statement: Case, compiler: Compiler): Action {
  const selector = compiler.compile(statement.selector)
  const branches = statement.branches.flatMap(({ labels, action }) => {
    const run = compileStatement(action, compiler)
    return labels.map((label) => ({ label: compiler.compile(label), run }))
  })
  const otherwise = statement.otherwise && compileStatement(statement.otherwise, compiler)
  return (frame) => {
    const value = selector(frame)
    for (const { label, run } of branches)
      if (valueEqual(compiler.machine, value, label(frame)) === true) return run(frame)
    return otherwise?.(frame)
  }
}

function compileRepeat(statement: Repeat, compiler: Compiler): Action {
  const { budget } = compiler.machine
  const { counter } = statement
  const place = counter ? compiler.declare(counter.variable) : compiler.addPlace()
  const from = counter ? compiler.compile(counter.from) : constant(1)
  const to = counter ? compiler.compile(counter.to) : constant(Infinity)
  const by = counter?.by ? compiler.compile(counter.by) : constant(1)
  const goesOn = statement.while && compiler.compile(statement.while)
  const isDone = statement.until && compiler.compile(statement.until)
  const body = compileBlock(statement.body, compiler)
  return (frame) => {
    const first = numberOf(from(frame))
    const last = numberOf(to(frame))
    const step = numberOf(by(frame))
    if (first === null || last === null || !step) return undefined
    for (let count = first; step > 0 ? count <= last : count >= last; count += step) {
      budget.spend(1)
      frame[place] = count
      if (goesOn && logicalOf(goesOn(frame)) !== true) break
      const exit = body(frame)
      if (exit === 'return') return exit
      if (exit === 'escape' || (isDone && logicalOf(isDone(frame)) === true)) break
    }
    return undefined
  }
}

function compileProcedureCall(call: Call, compiler: Compiler): Action {
  const { target, name } = call.callee
  if (target?.kind !== 'procedure' && target?.kind !== 'built-in-procedure') {
    return compiler.fault(call, `${name} is not declared`)
  }
  const count =
    target.kind === 'built-in-procedure' ? BUILT_IN_PROCEDURES[target.name] : target.syntax.parameters.length
  if (call.args.length !== count) return compiler.fault(call, `${name} is given the wrong number of arguments`)
  const args = call.args.map((argument) => compiler.compile(argument))

  if (target.kind === 'built-in-procedure') {
    const [list, second, third] = args
    const insert: Code = (frame) => {
      const [members, member, position]: Value[] = [list(frame), second(frame), third(frame)]
      const size = lengthOf(members)
      compiler.machine.budget.checkSize(size + weightOf(member))
      // Anywhere but at the end, the list is copied.
      if (numberOf(position) !== size) compiler.machine.budget.spendOn(size)
      return inserted(members, member, position)
    }
    const remove: Code = (frame) => removed(list(frame), second(frame))
    return assignment(call.args[0], target.name === 'insert' ? insert : remove, compiler)
  }
  const routine = compiler.machine.program.routineOf(target)
  const results = target.syntax.parameters.flatMap((parameter, at) =>
    parameter.byReference
      ? { place: routine.compiler.declare(parameter), store: compileStore(call.args[at], compiler) }
      : [],
  )
  return (frame) => {
    const inner = routine.run(args.map((argument) => argument(frame)))
    for (const { place, store } of results) store(frame, inner[place])
    return undefined
  }
}

type Store = (frame: Frame, value: Value) => void

/** Values never change, so assigning to a part of one stores a changed copy in the variable that holds it. */
function compileStore(place: Expression, compiler: Compiler): Store {
  if (place.kind === 'group') return compileStore(place.base, compiler)
  if (place.kind === 'index') return storeMember(place, compiler)
  if (place.kind === 'attribute') return storeAttribute(place, compiler)
  if (place.kind !== 'name' || place.target?.kind !== 'variable') {
    return compiler.fault(place, `${compiler.source.excerpt(place, 40)} cannot be assigned to`)
  }
  const alias = compiler.aliases.get(place.target)
  if (alias) return compileStore(alias, compiler)
  const [holder, position] = compiler.locate(place.target)
  const coerce = compileCoercion(place.target.type, compiler)
  return (frame, value) => {
    const holding = holder === compiler ? frame : holder.activeFrame
    holding[position] = coerce(value, frame)
  }
}

function storeMember({ base, index, upper }: Expression & { kind: 'index' }, compiler: Compiler): Store {
  const [whole, first, store] = [compiler.compile(base), compiler.compile(index), compileStore(base, compiler)]
  const { budget } = compiler.machine
  /** A part of a text can be replaced by a longer one. */
  const charged = (text: Value, part: Value): Value => {
    const length = textLengthOf(text)
    if (length > 0) {
      budget.checkSize(length + textLengthOf(part))
      budget.spendOn(length + textLengthOf(part))
    }
    return text
  }
  if (upper) {
    const last = compiler.compile(upper)
    return (frame, value) => store(frame, withSlice(charged(whole(frame), value), first(frame), last(frame), value))
  }
  const blank = compileBlank(declaredType(base), compiler)
  return (frame, value) => store(frame, withMember(charged(whole(frame), value) ?? blank(frame), first(frame), value))
}

function declaredType(place: Expression): Type | null {
  if (place.kind === 'name') return place.target?.kind === 'variable' ? place.target.type : null
  const whole = place.kind === 'index' ? declaredType(place.base) : null
  const actual = whole && actualType(whole)
  return actual?.kind === 'aggregate' ? actual.element : null
}

function storeAttribute(place: Expression, compiler: Compiler): Store {
  const { machine } = compiler
  const parts = splitAccess(place)
  if (!parts) return compiler.fault(place, 'an enumeration item cannot be assigned to')
  const [base, selector] = parts
  const [whole, store] = [compiler.compile(base), compileStore(base, compiler)]
  const coercions = new Map<Slot, Coercion>()
  return (frame, value) => {
    const entity = entityOf(whole(frame))
    const slot = entity && slotFor(entity.combination, selector)
    if (slot?.role !== 'explicit' || !entity) return
    const { syntax, owner } = slot.attribute
    const coerce = getOrAdd(coercions, slot, () =>
      compileCoercion(syntax.type, compiler.forSource(owner.schema.source), false),
    )
    store(frame, withAttribute(machine, entity, slot, coerce(value, frame)))
  }
}
