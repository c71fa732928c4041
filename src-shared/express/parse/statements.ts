import type { Case, Expression, Repeat, Statement } from '../syntax'
import type { Cursor } from './cursor'
import { expression, expressionUpTo, parenthesised, qualified, simpleExpression } from './expressions'
import type { Keyword } from './tokenizer'

/** The statements up to the end of a block. The grammar wants at least one, except in a procedure or a rule. */
export function statements(cursor: Cursor, closer: Keyword, mayBeEmpty = false): Statement[] {
  const body: Statement[] = []
  while (!cursor.atListEnd(closer)) body.push(recoveredStatement(cursor))
  if (body.length === 0 && !mayBeEmpty) cursor.unexpected('at least one statement')
  return body
}

function recoveredStatement(cursor: Cursor): Statement {
  const { start } = cursor.token
  const parsed = cursor.recovering(() => cursor.nested(() => statement(cursor)))
  if (parsed) return parsed
  if (cursor.token.start === start && cursor.nextIs(':')) cursor.advance()
  return { kind: 'unreadable', start, end: Math.max(start, cursor.previousEnd) }
}

function statement(cursor: Cursor): Statement {
  const opener = cursor.token
  const { start } = opener
  switch (opener.kind) {
    case ';':
      return { kind: 'null', start, end: cursor.advance().end }
    case 'ESCAPE':
    case 'SKIP':
      cursor.advance()
      cursor.semicolon()
      return { kind: opener.kind === 'SKIP' ? 'skip' : 'escape', start, end: cursor.previousEnd }
    case 'RETURN': {
      cursor.advance()
      const value = cursor.at('(') ? parenthesised(cursor) : null
      cursor.semicolon()
      return { kind: 'return', start, end: cursor.previousEnd, value }
    }
    case 'BEGIN': {
      cursor.advance()
      const body = statements(cursor, 'END')
      cursor.close('END', opener)
      return { kind: 'block', start, end: cursor.previousEnd, body }
    }
    case 'IF':
      return ifStatement(cursor)
    case 'CASE':
      return caseStatement(cursor)
    case 'REPEAT':
      return repeatStatement(cursor)
    case 'ALIAS':
      return aliasStatement(cursor)
    case 'name':
    case 'built-in':
      return assignmentOrCall(cursor)
    default:
      return cursor.fail('a statement')
  }
}

function assignmentOrCall(cursor: Cursor): Statement {
  const place = qualified(cursor)
  const { start, end } = place
  if (place.kind !== 'call' && (place.kind !== 'name' || !cursor.at(';'))) {
    cursor.require(':=')
    const value = expressionUpTo(cursor, ';')
    return { kind: 'assignment', start, end: cursor.previousEnd, place, value }
  }
  cursor.semicolon()
  return place.kind === 'call' ? place : { kind: 'call', start, end, callee: place, args: [] }
}

function ifStatement(cursor: Cursor): Statement {
  const opener = cursor.advance()
  const condition = expressionUpTo(cursor, 'THEN')
  const then = statements(cursor, 'END_IF')
  const otherwise = cursor.accept('ELSE') ? statements(cursor, 'END_IF') : []
  cursor.close('END_IF', opener)
  return { kind: 'if', start: opener.start, end: cursor.previousEnd, condition, then, else: otherwise }
}

function caseStatement(cursor: Cursor): Case {
  const opener = cursor.advance()
  let selector = expressionUpTo(cursor, 'OF')
  const branches: Case['branches'] = []
  let otherwise: Statement | null = null
  while (!otherwise && !cursor.atListEnd('END_CASE')) {
    const { start } = cursor.token
    const labels = cursor.recovering(() => caseLabels(cursor))
    if (!labels) {
      // With a branch lost, the statement would quietly take another.
      selector = { kind: 'unreadable', start, end: start }
      if (cursor.token.start === start) cursor.advance()
    } else if (labels.length === 0) otherwise = recoveredStatement(cursor)
    else branches.push({ labels, action: recoveredStatement(cursor) })
  }
  cursor.close('END_CASE', opener)
  return { kind: 'case', start: opener.start, end: cursor.previousEnd, selector, branches, otherwise }
}

function caseLabels(cursor: Cursor): Expression[] {
  const labels = cursor.accept('OTHERWISE') ? [] : cursor.separated(() => expression(cursor))
  cursor.require(':')
  return labels
}

function repeatStatement(cursor: Cursor): Statement {
  const opener = cursor.advance()
  const control = cursor.recovering(() => repeatControl(cursor))
  const body = statements(cursor, 'END_REPEAT')
  cursor.close('END_REPEAT', opener)
  const span = { start: opener.start, end: cursor.previousEnd }
  return control ? { kind: 'repeat', ...span, ...control, body } : { kind: 'unreadable', ...span }
}

function repeatControl(cursor: Cursor): Pick<Repeat, 'counter' | 'while' | 'until'> {
  let counter: Repeat['counter'] = null
  if (cursor.atName()) {
    const variable = cursor.variable()
    cursor.require(':=')
    const from = simpleExpression(cursor)
    cursor.require('TO')
    counter = {
      variable,
      from,
      to: simpleExpression(cursor),
      by: cursor.accept('BY') ? simpleExpression(cursor) : null,
    }
  }
  const whileCondition = cursor.accept('WHILE') ? expression(cursor) : null
  const until = cursor.accept('UNTIL') ? expression(cursor) : null
  cursor.semicolon()
  return { counter, while: whileCondition, until }
}

function aliasStatement(cursor: Cursor): Statement {
  const opener = cursor.advance()
  const head = cursor.recovering(() => {
    const variable = cursor.variable()
    cursor.require('FOR')
    const place = qualified(cursor)
    cursor.semicolon()
    return { variable, place }
  })
  const body = statements(cursor, 'END_ALIAS')
  cursor.close('END_ALIAS', opener)
  const span = { start: opener.start, end: cursor.previousEnd }
  return head ? { kind: 'alias', ...span, ...head, body } : { kind: 'unreadable', ...span }
}
