import { visibleAttributes, withSubtypes } from '../../express/entities'
import type { Token, TokenKind } from '../../express/parse/tokenizer'
import { elementOf, entitiesOf, VALUES } from '../../express/resolve/expressions'
import type { Binding, DefinedType, Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { enumerationItems } from '../../express/types'
import type { SchemaCompletion } from '../../protocol/express-assist'
import type { Analysis } from './analysis'
import { Caret, openBracket, operandStart, tokensAround } from './caret'
import { attributeType, typeText } from './heading'
import { enumerationIn, itemMeanings } from './meanings'
import * as words from './snippets'

const NAMING = new Set<TokenKind | undefined>([
  ...(['SCHEMA', 'ENTITY', 'TYPE', 'FUNCTION', 'PROCEDURE', 'RULE', 'SUBTYPE_CONSTRAINT'] as const),
  ...(['AS', 'ALIAS', 'VAR'] as const),
])
const OPERAND_ENDS = new Set<TokenKind | undefined>(['name', 'integer', 'real', 'string', ')', ']', '}', 'SELF', '?'])
const ENTITY_SECTIONS = ['ENTITY', 'DERIVE', 'INVERSE', 'UNIQUE', 'WHERE']

/** What may be written at an offset. `otherSchemas` names those that could be interfaced but are not yet. */
export function completionsAt(analysis: Analysis, offset: number, otherSchemas: () => string[]): SchemaCompletion[] {
  const { before, inLiteral } = tokensAround(analysis.source, offset)
  if (inLiteral) return []
  const schema = analysis.schemaAt(offset)
  if (!schema || before.at(-2)?.kind === 'END_SCHEMA') return words.SCHEMA_SNIPPETS
  const caret = new Caret(schema, before)
  const statement = before.slice(before.findLastIndex(({ kind }) => kind === ';') + 1)
  if (NAMING.has(caret.back(1))) return []
  if (caret.back(1) === 'FROM') {
    const names = new Set([...analysis.schemas.map(({ name }) => name), ...otherSchemas()])
    return [...names]
      .filter((name) => name && name !== schema.name)
      .map((label) => ({ label, kind: 'schema', rank: 0 }))
  }
  if (statement.at(1)?.kind === 'FROM') {
    const offered = [...(analysis.schemaNamed(statement[2].text)?.scope ?? [])]
    const kinds = ['entity', 'type', ...(statement[0].kind === 'USE' ? [] : ['function', 'procedure', 'constant'])]
    return offered.filter(([, { kind }]) => kinds.includes(kind)).map(([name, each]) => completionOf(caret, name, each))
  }
  if (caret.back(1) === '.') return members(caret)
  if (caret.back(1) === '\\') return groups(caret)
  return inBlock(caret, statement)
}

function inBlock(caret: Caret, statement: readonly Token[]): SchemaCompletion[] {
  const block = caret.blocks.at(-1)
  if (!block || block.opener.kind === 'SCHEMA') return [...words.DECLARATION_SNIPPETS, ...words.keywords('END_SCHEMA')]
  const { kind } = block.opener
  const isHead = NAMING.has(kind) && kind !== 'ALIAS' && caret.isInHeadOf(block)
  const isStart =
    !isHead && (statement.length === 0 || (caret.tokens.at(-1) === block.opener && !(kind in CONTINUATIONS)))
  const has = (wanted: TokenKind): boolean => statement.some((token) => token.kind === wanted)
  const inBounds = caret.tokens[openBracket(caret.tokens)]?.kind === '['
  const closers = isStart ? closersOf(caret) : []

  if (kind === 'ENTITY' && isHead)
    return openBracket(caret.tokens) < 0 ? words.ENTITY_HEAD_SNIPPETS : named(caret, ['entity'])
  if (kind === 'RULE' && isHead) return has('FOR') ? named(caret, ['entity']) : words.keywords('FOR')
  if (kind === 'SUBTYPE_CONSTRAINT') {
    return [
      ...named(caret, ['entity']),
      ...words.keywords('ONEOF', 'ANDOR', 'TOTAL_OVER', 'ABSTRACT SUPERTYPE'),
      ...closers,
    ]
  }
  if (kind === 'TYPE' && isHead && !inBounds) {
    if (has('ENUMERATION') && has('(')) return []
    const keywords = has('(') ? [] : [...words.TYPE_KEYWORDS, ...(caret.back(1) === '=' ? words.CONSTRUCTED_TYPES : [])]
    return [...named(caret, ['type', 'entity']), ...keywords]
  }
  if (kind === 'UNIQUE') return [...named(caret, ['attribute']), ...words.keywords('SELF'), ...closers]
  if (kind === 'INVERSE' && caret.back(1) === 'FOR') {
    const user = caret.scope.find(caret.tokens.at(-2)?.text ?? '', ['entity'])
    return attributesOf(caret, user ? [user] : [])
  }
  const declares = isHead || ['ENTITY', 'TYPE', 'DERIVE', 'INVERSE', 'LOCAL', 'CONSTANT'].includes(kind)
  if (declares && !has(':=') && !inBounds) return has(':') ? types(caret, kind) : closers
  if (kind !== 'WHERE' && (isStart || caret.back(1) === 'THEN')) {
    const targets = named(caret, [
      'variable',
      'procedure',
      'built-in-procedure',
      ...(kind === 'CASE' ? (['item'] as const) : []),
    ])
    return [...targets, ...words.STATEMENT_SNIPPETS, ...closers]
  }
  if (OPERAND_ENDS.has(caret.back(1))) return [...words.OPERATORS, ...words.keywords(...(CONTINUATIONS[kind] ?? []))]
  return [...operands(caret), ...closers]
}

const CONTINUATIONS: Partial<Record<TokenKind, string[]>> = {
  IF: ['THEN'],
  CASE: ['OF'],
  REPEAT: ['TO', 'BY', 'WHILE', 'UNTIL'],
  ALIAS: ['FOR'],
}

/** The sections that may still follow, and the END of the innermost block. */
function closersOf({ blocks }: Caret): SchemaCompletion[] {
  const kinds = blocks.map(({ opener }) => opener.kind as string)
  const section = kinds[kinds.length - 1]
  const owner = kinds.findLast((kind) => kind !== 'ELSE' && !ENTITY_SECTIONS.includes(kind, 1)) ?? ''
  const sections = owner === 'ENTITY' ? ENTITY_SECTIONS : owner === 'TYPE' || owner === 'RULE' ? [owner, 'WHERE'] : []
  return words.keywords(...sections.slice(sections.indexOf(section) + 1), owner === 'BEGIN' ? 'END' : `END_${owner}`)
}

function types(caret: Caret, block: TokenKind): SchemaCompletion[] {
  if (caret.back(1) === ']') return words.keywords('OF')
  if (caret.back(1) === 'name') return words.keywords(...(block === 'INVERSE' ? ['FOR'] : []))
  if (block === 'INVERSE') return [...named(caret, ['entity']), ...words.keywords('SET', 'BAG')]
  const inAlgorithm = block === 'FUNCTION' || block === 'PROCEDURE' || block === 'LOCAL'
  const extra = inAlgorithm ? ['GENERIC', 'AGGREGATE'] : caret.back(1) === ':' && block === 'ENTITY' ? ['OPTIONAL'] : []
  return [...named(caret, ['type', 'entity']), ...words.TYPE_KEYWORDS, ...words.keywords(...extra)]
}

function operands(caret: Caret): SchemaCompletion[] {
  const isCompared = ['=', '<>', ':='].includes(caret.back(1) ?? '')
  const enumeration = isCompared ? enumerationIn(caret.operandType(caret.tokens.length - 1)) : null
  const fitting = enumeration ? itemsOf(enumeration) : []
  const others = named(caret, [...VALUES, 'entity', 'built-in-function']).filter(
    ({ kind }) => !enumeration || kind !== 'item',
  )
  return [...fitting, ...others, ...words.OPERAND_KEYWORDS, ...(caret.scope.self ? words.keywords('SELF') : [])]
}

function members(caret: Caret): SchemaCompletion[] {
  const dot = caret.tokens.length - 1
  const type = caret.operandType(dot)
  const lone = operandStart(caret.tokens, dot) === dot - 1 ? caret.tokens[dot - 1].text : ''
  const enumeration = !type && caret.scope.find(lone, ['type'])
  if (enumeration) return itemsOf(enumeration)
  // In `FOR entity.attribute` the name is not the entity's population.
  return attributesOf(caret, entitiesOf(caret.back(3) === 'FOR' ? (elementOf(type) ?? type) : type))
}

function groups(caret: Caret): SchemaCompletion[] {
  const owners = entitiesOf(caret.operandType(caret.tokens.length - 1))
  if (owners.length === 0) return named(caret, ['entity'])
  const supertypes = new Set(owners.flatMap(({ lineage }) => lineage))
  const subtypes = caret.back(2) === 'SELF' ? [] : owners.flatMap((owner) => [...withSubtypes(owner)])
  return [...new Set([...supertypes, ...subtypes])].map((entity) => ({
    ...completionOf(caret, entity.name, entity),
    rank: supertypes.has(entity) ? 0 : 1,
  }))
}

function attributesOf(caret: Caret, owners: readonly Entity[]): SchemaCompletion[] {
  const byName = new Map(owners.flatMap((owner) => [...visibleAttributes(owner)]))
  return Array.from(byName, ([name, [attribute]]) => completionOf(caret, name, attribute))
}

function itemsOf(type: DefinedType): SchemaCompletion[] {
  return enumerationItems(type)
    .flatMap((name) => itemMeanings(name, [type]).slice(0, 1))
    .map(({ source, name }) => ({ label: source.textOf(name), kind: 'item', detail: spellingOf(type), rank: 0 }))
}

function named(caret: Caret, kinds: readonly Binding['kind'][]): SchemaCompletion[] {
  return [...new Set(caret.scope.visibleNames(kinds))].flatMap((name) => {
    const binding = caret.scope.find(name, kinds)
    return binding ? completionOf(caret, name, binding) : []
  })
}

function completionOf({ schema: { source } }: Caret, name: string, binding: Binding): SchemaCompletion {
  switch (binding.kind) {
    case 'variable': {
      const detail = binding.type ? typeText(binding.type, source) : undefined
      return { label: source.textOf(binding), kind: 'variable', detail, rank: 1 }
    }
    case 'attribute':
      return { label: spellingOf(binding), kind: 'attribute', detail: attributeType(binding), rank: 1 }
    case 'item':
      return { label: name, kind: 'item', detail: binding.types.map(spellingOf).join(', '), rank: 3 }
    case 'built-in-constant':
      return { label: name.toUpperCase(), kind: 'constant', rank: 2 }
    case 'built-in-function':
    case 'built-in-procedure':
      return { label: name.toUpperCase(), kind: 'function', snippet: `${name.toUpperCase()}($0)`, rank: 2 }
    default:
      return { label: name === binding.name ? spellingOf(binding) : name, kind: binding.kind, rank: 3 }
  }
}
