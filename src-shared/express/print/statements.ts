import type { Case, Repeat, Statement } from '../syntax'
import { printArguments, printAssigned, printExpression, printReturned, printSimple } from './expressions'
import { block, hardline, indent, type Doc } from './layout'
import type { Page } from './page'

/** `end` is where the block closes, so that remarks after the last statement stay in it. */
export function printBody(page: Page, statements: readonly Statement[], end?: number): Doc {
  const lines = statements.map((statement) => page.line(statement, () => printStatement(page, statement)))
  return block([...lines, ...(end === undefined ? [] : page.take(end))])
}

function printStatement(page: Page, statement: Statement): Doc {
  const enclosed = (head: Doc, body: Statement[], closer: string): Doc => [
    head,
    printBody(page, body, statement.end),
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
      return printAssigned(page, printExpression(page, statement.place), statement.value)
    case 'return':
      return statement.value ? printReturned(page, statement.value) : 'RETURN;'
    case 'call': {
      const { callee, args } = statement
      return [page.name(callee), args.length > 0 ? printArguments(page, args) : '', ';']
    }
    case 'block':
      return enclosed('BEGIN', statement.body, 'END;')
    case 'alias':
      return enclosed(
        [`ALIAS ${page.name(statement.variable)} FOR `, printExpression(page, statement.place), ';'],
        statement.body,
        'END_ALIAS;',
      )
    case 'if': {
      const head = [
        'IF ',
        indent(indent(printExpression(page, statement.condition))),
        ' THEN',
        page.remarkAfter(statement.condition.end),
      ]
      if (statement.else.length === 0) return enclosed(head, statement.then, 'END_IF;')
      return enclosed([head, printBody(page, statement.then), hardline, 'ELSE'], statement.else, 'END_IF;')
    }
    case 'repeat':
      return enclosed(repeatHead(page, statement), statement.body, 'END_REPEAT;')
    case 'case':
      return printCase(page, statement)
    default:
      return page.source.textOf(statement)
  }
}

function repeatHead(page: Page, { counter, while: whileCondition, until }: Repeat): Doc {
  const clauses = [
    counter
      ? [` ${page.name(counter.variable)} := `, printSimple(page, counter.from), ' TO ', printSimple(page, counter.to)]
      : '',
    counter?.by ? [' BY ', printSimple(page, counter.by)] : '',
    whileCondition ? [' WHILE ', printExpression(page, whileCondition)] : '',
    until ? [' UNTIL ', printExpression(page, until)] : '',
  ]
  return ['REPEAT', indent(indent(clauses)), ';']
}

function printCase(page: Page, { selector, branches, otherwise, end }: Case): Doc {
  const branch = (start: number, labels: () => Doc, action: Statement): Doc =>
    page.line({ start, end: action.end }, () => [labels(), ' : ', printStatement(page, action)])
  const lines = branches.map(({ labels, action }) =>
    branch(
      labels[0].start,
      () => labels.map((label, at) => [at > 0 ? ', ' : '', printExpression(page, label)]),
      action,
    ),
  )
  if (otherwise) lines.push(branch(otherwise.start, () => 'OTHERWISE', otherwise))
  return ['CASE ', printExpression(page, selector), ' OF', block([...lines, ...page.take(end)]), hardline, 'END_CASE;']
}
