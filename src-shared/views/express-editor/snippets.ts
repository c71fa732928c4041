import type { SchemaCompletion } from '../../protocol/express-assist'

export function keywords(...labels: string[]): SchemaCompletion[] {
  return labels.map((label) => ({ label, kind: 'keyword', rank: 2 }))
}

function snippets(bodies: Record<string, string>): SchemaCompletion[] {
  return Object.entries(bodies).map(([label, snippet]) => ({ label, kind: 'snippet', snippet, rank: 2 }))
}

export const SCHEMA_SNIPPETS = snippets({ SCHEMA: 'SCHEMA ${1:name};\n\n$0\n\nEND_SCHEMA;' })

export const DECLARATION_SNIPPETS = snippets({
  ENTITY: 'ENTITY ${1:name};\n\t$0\nEND_ENTITY;',
  TYPE: 'TYPE ${1:name} = ${2:STRING};\nEND_TYPE;',
  'TYPE … ENUMERATION': 'TYPE ${1:name} = ENUMERATION OF ($2);\nEND_TYPE;',
  'TYPE … SELECT': 'TYPE ${1:name} = SELECT ($2);\nEND_TYPE;',
  FUNCTION: 'FUNCTION ${1:name}(${2:x} : ${3:REAL}) : ${4:REAL};\n\tRETURN ($0);\nEND_FUNCTION;',
  PROCEDURE: 'PROCEDURE ${1:name}(VAR ${2:x} : ${3:REAL});\n\t$0\nEND_PROCEDURE;',
  RULE: 'RULE ${1:name} FOR ($2);\nWHERE\n\t${3:wr1} : $0;\nEND_RULE;',
  CONSTANT: 'CONSTANT\n\t${1:name} : ${2:REAL} := $0;\nEND_CONSTANT;',
  SUBTYPE_CONSTRAINT: 'SUBTYPE_CONSTRAINT ${1:name} FOR $2;\n\tONEOF ($0);\nEND_SUBTYPE_CONSTRAINT;',
  'USE FROM': 'USE FROM $0;',
  'REFERENCE FROM': 'REFERENCE FROM $0;',
})

export const ENTITY_HEAD_SNIPPETS = [
  ...snippets({ 'SUBTYPE OF': 'SUBTYPE OF ($1)', 'SUPERTYPE OF': 'SUPERTYPE OF (ONEOF ($1))' }),
  ...keywords('ABSTRACT'),
]

export const STATEMENT_SNIPPETS = [
  ...snippets({
    IF: 'IF $1 THEN\n\t$0\nEND_IF;',
    CASE: 'CASE $1 OF\n\t$0\nEND_CASE;',
    REPEAT: 'REPEAT ${1:i} := ${2:1} TO $3;\n\t$0\nEND_REPEAT;',
    ALIAS: 'ALIAS ${1:name} FOR $2;\n\t$0\nEND_ALIAS;',
    BEGIN: 'BEGIN\n\t$0\nEND;',
    LOCAL: 'LOCAL\n\t${1:name} : ${2:REAL};\nEND_LOCAL;',
    RETURN: 'RETURN ($0);',
  }),
  ...keywords('ELSE', 'OTHERWISE', 'ESCAPE', 'SKIP'),
]

export const TYPE_KEYWORDS = [
  ...keywords('STRING', 'REAL', 'INTEGER', 'NUMBER', 'BOOLEAN', 'LOGICAL', 'BINARY'),
  ...snippets({
    SET: 'SET [${1:0}:${2:?}] OF $0',
    LIST: 'LIST [${1:0}:${2:?}] OF $0',
    BAG: 'BAG [${1:0}:${2:?}] OF $0',
    ARRAY: 'ARRAY [${1:1}:${2:3}] OF $0',
  }),
]

export const CONSTRUCTED_TYPES = [
  ...snippets({ ENUMERATION: 'ENUMERATION OF ($0)', SELECT: 'SELECT ($0)' }),
  ...keywords('EXTENSIBLE'),
]

export const OPERAND_KEYWORDS = [
  ...keywords('NOT', 'TRUE', 'FALSE', 'UNKNOWN'),
  ...snippets({ QUERY: 'QUERY(${1:each} <* $2 | $0)' }),
]

export const OPERATORS = keywords('AND', 'OR', 'XOR', 'IN', 'LIKE', 'DIV', 'MOD')
