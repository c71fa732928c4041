import { LEVEL_OF } from '../parse/expressions'
import type { BinaryExpression, Expression, Type } from '../syntax'
import { constantString } from '../walk'
import { bracketed, group, indent, line, softline, type Doc } from './layout'
import type { Page } from './page'

const [COMPARISON, ADDITION, POWER, UNARY, PRIMARY] = [0, 1, 3, 4, 5]

function levelOf(expression: Expression): number {
  return expression.kind === 'binary'
    ? (LEVEL_OF.get(expression.operator) ?? 0)
    : expression.kind === 'unary'
      ? UNARY
      : PRIMARY
}

/** In brackets if it binds less tightly than `lowest`. */
export function printExpression(page: Page, expression: Expression, lowest = COMPARISON): Doc {
  const constant = page.rewording && constantString(expression)
  const reworded = constant && page.rewording.string(constant)
  if (reworded) return `'${reworded.replaceAll("'", "''")}'`
  const doc = unbracketed(page, expression)
  return levelOf(expression) < lowest ? ['(', doc, ')'] : doc
}

export const printSimple = (page: Page, expression: Expression): Doc => printExpression(page, expression, ADDITION)

function unbracketed(page: Page, expression: Expression): Doc {
  const print = (part: Expression, lowest?: number): Doc => printExpression(page, part, lowest)
  const simple = (part: Expression): Doc => print(part, ADDITION)
  switch (expression.kind) {
    case 'logical':
    case 'self':
      return page.source.textOf(expression).toUpperCase()
    case 'name':
      return page.name(expression)
    case 'call':
      return [page.name(expression.callee), printArguments(page, expression.args)]
    case 'attribute': {
      const { base, attribute, enumeration } = expression
      return [
        enumeration && base.kind === 'name' ? page.name({ ...base, target: enumeration }) : print(base, PRIMARY),
        '.',
        page.name(attribute),
      ]
    }
    case 'group':
      return [print(expression.base, PRIMARY), '\\', page.name(expression.entity)]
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
      return printChain(page, expression)
    case 'interval': {
      const { low, lowOperator, item, highOperator, high } = expression
      return ['{', simple(low), ` ${lowOperator} `, simple(item), ` ${highOperator} `, simple(high), '}']
    }
    case 'query': {
      const { variable, source, condition } = expression
      return group([`QUERY(${page.name(variable)} <* `, simple(source), ' |', indent([line, print(condition)]), ')'])
    }
    case 'initializer': {
      const elements = expression.elements.map(({ value, repetitions }) => [
        print(value),
        repetitions ? [' : ', simple(repetitions)] : '',
      ])
      return bracketed(elements, ',', '[]')
    }
    default:
      return page.source.textOf(expression)
  }
}

/** A lone argument stays beside its bracket, so that `SIZEOF(QUERY(` does not march to the right. */
export function printArguments(page: Page, args: Expression[]): Doc {
  const docs = args.map((argument) => printExpression(page, argument))
  return docs.length === 1 ? ['(', docs[0], ')'] : bracketed(docs)
}

function printChain(page: Page, chain: BinaryExpression): Doc {
  const level = levelOf(chain)
  const chains = level !== COMPARISON && level !== POWER
  // Readers should not have to know that AND binds more tightly than OR.
  const operand = (part: Expression): Doc =>
    printExpression(page, part, part.kind === 'binary' && part.operator === 'AND' ? PRIMARY : level + 1)
  const tail: Doc[] = []
  let head: Expression = chain
  do {
    tail.unshift([
      ` ${head.operator}`,
      level === COMPARISON && levelOf(head.right) === PRIMARY && isShort(head.right) ? ' ' : line,
      operand(head.right),
    ])
    head = head.left
  } while (chains && head.kind === 'binary' && levelOf(head) === level && !(page.rewording && constantString(head)))
  const first = levelOf(head) === level && chains ? printExpression(page, head) : operand(head)
  return level === COMPARISON ? [first, group(indent(tail))] : group([first, tail])
}

const isShort = ({ start, end }: Expression): boolean => end - start < 8

export function printType(page: Page, type: Type): Doc {
  const label = 'label' in type && type.label ? `:${page.name(type.label)}` : ''
  switch (type.kind) {
    case 'named':
      return page.name(type)
    case 'generic':
      return (type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC') + label
    case 'simple':
      return [
        type.name.toUpperCase(),
        type.width ? ['(', printSimple(page, type.width), ')'] : '',
        type.fixed ? ' FIXED' : '',
      ]
    default: {
      const bounds = type.bounds
        ? [' [', printSimple(page, type.bounds[0]), ':', printSimple(page, type.bounds[1]), ']']
        : ''
      const flags = `${type.optional ? 'OPTIONAL ' : ''}${type.unique ? 'UNIQUE ' : ''}`
      return [type.aggregate.toUpperCase(), label, bounds, ` OF ${flags}`, printType(page, type.element)]
    }
  }
}

/** `head := value`, with the value on the next line if it does not fit. */
export function printAssigned(page: Page, head: Doc, value: Expression): Doc {
  return value.kind === 'initializer'
    ? [head, ' := ', printExpression(page, value), ';']
    : [head, ' :=', group(indent([line, printExpression(page, value)])), ';']
}

export function printReturned(page: Page, value: Expression): Doc {
  return group(['RETURN (', indent([softline, printExpression(page, value)]), ');'])
}
