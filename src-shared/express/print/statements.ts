import type { Case, Repeat, Statement } from '../syntax'
import { printArguments, printAssigned, printExpression, printReturned, printSimple } from './expressions'
import { block, hardline, indent, type Doc, type Printer } from './printer'

/** `end` is where the block closes, so that remarks after the last statement stay in it. */
export function printBody(printer: Printer, statements: readonly Statement[], end?: number): Doc {
  const lines = statements.map((statement) => printer.line(statement, () => printStatement(printer, statement)))
  return block([...lines, ...(end === undefined ? [] : printer.take(end))])
}

function printStatement(printer: Printer, statement: Statement): Doc {
  const enclosed = (head: Doc, body: Statement[], closer: string): Doc => [
    head,
    printBody(printer, body, statement.end),
    hardline,
    closer,
  ]
  switch (statement.kind) {
    case 'null':
      return ';'
    case 'escape':
    case 'skip':
      return `${statement.kind.toUpperCase()};`
    case 'assignment':
      return printAssigned(printer, printExpression(printer, statement.place), statement.value)
    case 'return':
      return statement.value ? printReturned(printer, statement.value) : 'RETURN;'
    case 'call': {
      const { callee, args } = statement
      return [printer.name(callee), args.length > 0 ? printArguments(printer, args) : '', ';']
    }
    case 'block':
      return enclosed('BEGIN', statement.body, 'END;')
    case 'alias':
      return enclosed(
        [`ALIAS ${printer.name(statement.variable)} FOR `, printExpression(printer, statement.place), ';'],
        statement.body,
        'END_ALIAS;',
      )
    case 'if': {
      const head = [
        'IF ',
        indent(indent(printExpression(printer, statement.condition))),
        ' THEN',
        printer.remarkAfter(statement.condition.end),
      ]
      if (statement.else.length === 0) return enclosed(head, statement.then, 'END_IF;')
      return enclosed([head, printBody(printer, statement.then), hardline, 'ELSE'], statement.else, 'END_IF;')
    }
    case 'repeat':
      return enclosed(repeatHead(printer, statement), statement.body, 'END_REPEAT;')
    case 'case':
      return printCase(printer, statement)
    default:
      return printer.source.textOf(statement)
  }
}

function repeatHead(printer: Printer, { counter, while: whileCondition, until }: Repeat): Doc {
  const clauses = [
    counter
      ? [
          ` ${printer.name(counter.variable)} := `,
          printSimple(printer, counter.from),
          ' TO ',
          printSimple(printer, counter.to),
        ]
      : '',
    counter?.by ? [' BY ', printSimple(printer, counter.by)] : '',
    whileCondition ? [' WHILE ', printExpression(printer, whileCondition)] : '',
    until ? [' UNTIL ', printExpression(printer, until)] : '',
  ]
  return ['REPEAT', indent(indent(clauses)), ';']
}

function printCase(printer: Printer, { selector, branches, otherwise, end }: Case): Doc {
  const branch = (start: number, labels: () => Doc, action: Statement): Doc =>
    printer.line({ start, end: action.end }, () => [labels(), ' : ', printStatement(printer, action)])
  const lines = branches.map(({ labels, action }) =>
    branch(
      labels[0].start,
      () => labels.map((label, at) => [at > 0 ? ', ' : '', printExpression(printer, label)]),
      action,
    ),
  )
  if (otherwise) lines.push(branch(otherwise.start, () => 'OTHERWISE', otherwise))
  return [
    'CASE ',
    printExpression(printer, selector),
    ' OF',
    block([...lines, ...printer.take(end)]),
    hardline,
    'END_CASE;',
  ]
}
