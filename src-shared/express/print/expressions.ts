import { LEVEL_OF } from '../parse/expressions'
import type { BinaryExpression, Expression, Type } from '../syntax'
import { constantString } from '../walk'
import { bracketed, group, indent, line, softline, type Doc, type Printer } from './printer'

const [COMPARISON, ADDITION, POWER, UNARY, PRIMARY] = [0, 1, 3, 4, 5]

function levelOf(expression: Expression): number {
  return expression.kind === 'binary'
    ? (LEVEL_OF.get(expression.operator) ?? 0)
    : expression.kind === 'unary'
      ? UNARY
      : PRIMARY
}

/** In brackets if it binds less tightly than `lowest`. */
export function printExpression(printer: Printer, expression: Expression, lowest = COMPARISON): Doc {
  const constant = printer.rewording && constantString(expression)
  const reworded = constant && printer.rewording.string(constant)
  if (reworded) return `'${reworded.replaceAll("'", "''")}'`
  const doc = unbracketed(printer, expression)
  return levelOf(expression) < lowest ? ['(', doc, ')'] : doc
}

export const printSimple = (printer: Printer, expression: Expression): Doc =>
  printExpression(printer, expression, ADDITION)

function unbracketed(printer: Printer, expression: Expression): Doc {
  const print = (part: Expression, lowest?: number): Doc => printExpression(printer, part, lowest)
  const simple = (part: Expression): Doc => print(part, ADDITION)
  switch (expression.kind) {
    case 'logical':
    case 'self':
      return printer.source.textOf(expression).toUpperCase()
    case 'name':
      return printer.name(expression)
    case 'call':
      return [printer.name(expression.callee), printArguments(printer, expression.args)]
    case 'attribute': {
      const { base, attribute, enumeration } = expression
      return [
        enumeration && base.kind === 'name' ? printer.name({ ...base, target: enumeration }) : print(base, PRIMARY),
        '.',
        printer.name(attribute),
      ]
    }
    case 'group':
      return [print(expression.base, PRIMARY), '\\', printer.name(expression.entity)]
    case 'index':
      return [
        print(expression.base, PRIMARY),
        '[',
        simple(expression.index),
        expression.upper ? [':', simple(expression.upper)] : '',
        ']',
      ]
    case 'unary':
      return [expression.operator === 'NOT' ? 'NOT ' : expression.operator, print(expression.operand, PRIMARY)]
    case 'binary':
      return printChain(printer, expression)
    case 'interval': {
      const { low, lowOperator, item, highOperator, high } = expression
      return ['{', simple(low), ` ${lowOperator} `, simple(item), ` ${highOperator} `, simple(high), '}']
    }
    case 'query': {
      const { variable, source, condition } = expression
      return group([`QUERY(${printer.name(variable)} <* `, simple(source), ' |', indent([line, print(condition)]), ')'])
    }
    case 'initializer': {
      const elements = expression.elements.map(({ value, repetitions }) => [
        print(value),
        repetitions ? [' : ', simple(repetitions)] : '',
      ])
      return bracketed(elements, ',', '[]')
    }
    default:
      return printer.source.textOf(expression)
  }
}

/** A lone argument stays beside its bracket, so that `SIZEOF(QUERY(` does not march to the right. */
export function printArguments(printer: Printer, args: Expression[]): Doc {
  const docs = args.map((argument) => printExpression(printer, argument))
  return docs.length === 1 ? ['(', docs[0], ')'] : bracketed(docs)
}

function printChain(printer: Printer, chain: BinaryExpression): Doc {
  const level = levelOf(chain)
  const chains = level !== COMPARISON && level !== POWER
  // Readers should not have to know that AND binds more tightly than OR.
  const operand = (part: Expression): Doc =>
    printExpression(printer, part, part.kind === 'binary' && part.operator === 'AND' ? PRIMARY : level + 1)
  const tail: Doc[] = []
  let head: Expression = chain
  do {
    tail.unshift([
      ` ${head.operator}`,
      level === COMPARISON && levelOf(head.right) === PRIMARY && isShort(head.right) ? ' ' : line,
      operand(head.right),
    ])
    head = head.left
  } while (chains && head.kind === 'binary' && levelOf(head) === level && !(printer.rewording && constantString(head)))
  const first = levelOf(head) === level && chains ? printExpression(printer, head) : operand(head)
  return level === COMPARISON ? [first, group(indent(tail))] : group([first, tail])
}

const isShort = ({ start, end }: Expression): boolean => end - start < 8

export function printType(printer: Printer, type: Type): Doc {
  const label = 'label' in type && type.label ? `:${printer.name(type.label)}` : ''
  switch (type.kind) {
    case 'named':
      return printer.name(type)
    case 'generic':
      return (type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC') + label
    case 'simple':
      return [
        type.name.toUpperCase(),
        type.width ? ['(', printSimple(printer, type.width), ')'] : '',
        type.fixed ? ' FIXED' : '',
      ]
    default: {
      const bounds = type.bounds
        ? [' [', printSimple(printer, type.bounds[0]), ':', printSimple(printer, type.bounds[1]), ']']
        : ''
      const flags = `${type.optional ? 'OPTIONAL ' : ''}${type.unique ? 'UNIQUE ' : ''}`
      return [type.aggregate.toUpperCase(), label, bounds, ` OF ${flags}`, printType(printer, type.element)]
    }
  }
}

/** `head := value`, with the value on the next line if it does not fit. */
export function printAssigned(printer: Printer, head: Doc, value: Expression): Doc {
  return value.kind === 'initializer'
    ? [head, ' := ', printExpression(printer, value), ';']
    : [head, ' :=', group(indent([line, printExpression(printer, value)])), ';']
}

export function printReturned(printer: Printer, value: Expression): Doc {
  return group(['RETURN (', indent([softline, printExpression(printer, value)]), ');'])
}
