import type { AlgorithmDeclaration, ConstantDeclaration, Declaration, TypeDeclaration, Variable } from '../syntax'
import type { Cursor } from './cursor'
import { clause, domainRules, entityDeclaration, entityList, subtypeConstraint, whereClause } from './entities'
import { expressionUpTo } from './expressions'
import { statements } from './statements'
import { codeUpTo, type TokenKind } from './tokenizer'
import { type, underlyingType, unreadableType } from './types'

const ALGORITHM_CLOSERS = { function: 'END_FUNCTION', procedure: 'END_PROCEDURE', rule: 'END_RULE' } as const
const BODY = codeUpTo(Object.values(ALGORITHM_CLOSERS).join('|'))

const PARSERS = new Map<TokenKind, (cursor: Cursor) => Declaration | Declaration[]>([
  ['ENTITY', entityDeclaration],
  ['TYPE', typeDeclaration],
  ['CONSTANT', constants],
  ['SUBTYPE_CONSTRAINT', subtypeConstraint],
  ['FUNCTION', (cursor) => algorithm(cursor, 'function')],
  ['PROCEDURE', (cursor) => algorithm(cursor, 'procedure')],
  ['RULE', (cursor) => algorithm(cursor, 'rule')],
])

export function atDeclaration(cursor: Cursor): boolean {
  return PARSERS.has(cursor.token.kind)
}

/** One declaration, or a block of constants. Undefined when it is too broken to have a name. */
export function declaration(cursor: Cursor): Declaration[] | undefined {
  const parse = PARSERS.get(cursor.token.kind)
  const parsed = cursor.recovering(() => (parse ? cursor.nested(() => parse(cursor)) : cursor.fail('a declaration')))
  return parsed && (Array.isArray(parsed) ? parsed : [parsed])
}

function typeDeclaration(cursor: Cursor): TypeDeclaration {
  const { start } = cursor.advance()
  const name = cursor.name('the name of the type')
  const underlying =
    cursor.recovering(() => {
      cursor.require('=')
      const parsed = underlyingType(cursor)
      cursor.semicolon()
      return parsed
    }) ?? unreadableType(cursor)
  const declared = { kind: 'type', start, end: start, name, underlying } as TypeDeclaration
  domainRules(cursor, declared, 'END_TYPE')
  cursor.close('END_TYPE', { start, end: name.end })
  declared.end = cursor.previousEnd
  return declared
}

function constants(cursor: Cursor): ConstantDeclaration[] {
  const opener = cursor.advance()
  const declared = clause(cursor, 'END_CONSTANT', (): ConstantDeclaration[] => {
    const name = cursor.name('the name of a constant')
    cursor.require(':')
    const constantType = type(cursor)
    cursor.require(':=')
    const value = expressionUpTo(cursor, ';')
    return [{ kind: 'constant', start: name.start, end: cursor.previousEnd, name, type: constantType, value }]
  })
  cursor.close('END_CONSTANT', opener)
  return declared
}

function algorithm(cursor: Cursor, kind: AlgorithmDeclaration['kind']): AlgorithmDeclaration {
  const { start } = cursor.advance()
  const name = cursor.name(`the name of the ${kind}`)
  const closer = ALGORITHM_CLOSERS[kind]
  const head = cursor.recovering(() => algorithmHead(cursor, kind))
  const declarations: Declaration[] = []
  while (atDeclaration(cursor) && !cursor.at('RULE')) declarations.push(...(declaration(cursor) ?? []))
  const declared: AlgorithmDeclaration = {
    kind,
    start,
    end: start,
    name,
    ...(head ?? emptyHead()),
    declarations,
    locals: [],
    body: [],
    where: [],
  }
  cursor.parseInto(declared, ['locals', 'body', 'where'], BODY, (rest) => algorithmBody(rest, kind))
  cursor.close(closer, { start, end: name.end })
  declared.end = cursor.previousEnd
  // Without its parameters the body would be all unknown names.
  return head ? declared : { ...declared, locals: [], body: [{ kind: 'unreadable', ...name }] }
}

function algorithmBody(
  cursor: Cursor,
  kind: AlgorithmDeclaration['kind'],
): Pick<AlgorithmDeclaration, 'locals' | 'body' | 'where'> {
  const closer = ALGORITHM_CLOSERS[kind]
  const locals = cursor.at('LOCAL') ? localVariables(cursor) : []
  const body = statements(cursor, closer, kind !== 'function')
  if (kind === 'rule' && !cursor.at('WHERE')) cursor.unexpected('WHERE')
  return { locals, body, where: kind === 'rule' ? whereClause(cursor, closer) : [] }
}

type Head = Pick<AlgorithmDeclaration, 'parameters' | 'result' | 'populations'>

const emptyHead = (): Head => ({ parameters: [], result: null, populations: [] })

function algorithmHead(cursor: Cursor, kind: AlgorithmDeclaration['kind']): Head {
  const head = emptyHead()
  if (kind === 'rule') {
    cursor.require('FOR')
    head.populations = entityList(cursor)
  } else if (cursor.at('(')) {
    head.parameters = cursor
      .bracketed(() => variables(cursor, kind === 'procedure' && cursor.accept('VAR')), ';')
      .flat()
  }
  if (kind === 'function') {
    cursor.require(':')
    head.result = type(cursor)
  }
  cursor.semicolon()
  return head
}

function variables(cursor: Cursor, byReference: boolean): Variable[] {
  const named = cursor.separated(() => cursor.variable())
  cursor.require(':')
  const declared = type(cursor)
  return named.map((variable) => ({ ...variable, type: declared, byReference }))
}

function localVariables(cursor: Cursor): Variable[] {
  const opener = cursor.advance()
  const locals = clause(cursor, 'END_LOCAL', () => {
    const group = variables(cursor, false)
    const initial = cursor.accept(':=') ? expressionUpTo(cursor, ';') : null
    if (!initial) cursor.semicolon()
    return group.map((variable) => ({ ...variable, initial }))
  })
  cursor.close('END_LOCAL', opener)
  return locals
}
