import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { parseExpression } from '@shared/express/parse/parse'
import { declaredSchemaNames, interfacedSchemaNames } from '@shared/express/schema-names'
import { Source } from '@shared/express/source'
import { check, load } from './support'

const GRAMMAR = {
  'simple types': `TYPE a = STRING(8) FIXED; END_TYPE; TYPE b = BINARY(4); END_TYPE; TYPE c = REAL(6); END_TYPE;
    TYPE d = NUMBER; WHERE positive : SELF > 0; SELF < 9; END_TYPE;`,
  aggregates: `CONSTANT n : INTEGER := 3; END_CONSTANT;
    TYPE a = ARRAY [-1:n] OF OPTIONAL UNIQUE LIST [1:?] OF UNIQUE SET OF BAG [0:2 * n] OF LOGICAL; END_TYPE;`,
  'extensible types': `TYPE a = EXTENSIBLE ENUMERATION; END_TYPE; TYPE b = ENUMERATION BASED_ON a WITH (up); END_TYPE;
    TYPE c = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE; TYPE d = SELECT BASED_ON c WITH (e); END_TYPE;
    ENTITY e; END_ENTITY;`,
  entities: `ENTITY tank ABSTRACT SUPERTYPE OF (ONEOF (silo, vat) ANDOR (lined AND heated));
      tag, maker : STRING; depth : OPTIONAL REAL;
    DERIVE twice : REAL := 2 * depth;
    INVERSE taps : SET [0:4] OF tap FOR host; main : tap FOR tap.host;
    UNIQUE one : tag, maker; depth;
    WHERE EXISTS(SELF.tag); END_ENTITY;
    ENTITY silo SUBTYPE OF (tank); SELF\\tank.depth RENAMED height : REAL; UNIQUE SELF\\tank.tag; END_ENTITY;
    ENTITY vat SUBTYPE OF (tank); DERIVE SELF\\tank.depth : REAL := 1.0; END_ENTITY;
    ENTITY lined SUBTYPE OF (tank); END_ENTITY; ENTITY heated SUBTYPE OF (tank); END_ENTITY;
    ENTITY tap; host : tank; END_ENTITY;`,
  'subtype constraints': `ENTITY a ABSTRACT; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;
    SUBTYPE_CONSTRAINT k FOR a; ABSTRACT SUPERTYPE; TOTAL_OVER (b, c); ONEOF (b, c); END_SUBTYPE_CONSTRAINT;`,
  statements: `FUNCTION f (items : AGGREGATE:all OF GENERIC:t; i, j : INTEGER) : LIST OF GENERIC:t;
      PROCEDURE bump (VAR n : INTEGER); n := n + 1; RETURN; END_PROCEDURE;
      CONSTANT most : INTEGER := 9; END_CONSTANT;
      LOCAL out : LIST OF GENERIC:t := []; count : INTEGER := 0; END_LOCAL;
      REPEAT k := i TO j BY 2 WHILE count < most UNTIL count = 5;
        IF ODD(k) THEN SKIP; ELSE bump(count); END_IF;
        CASE k OF 1, 2 : ESCAPE; 3 : BEGIN ; END; OTHERWISE : INSERT(out, items[k], 0); END_CASE;
      END_REPEAT;
      ALIAS first FOR out[1]; first := items[1]; END_ALIAS;
      RETURN (out);
    END_FUNCTION;`,
  rules: `ENTITY a; n : INTEGER; END_ENTITY;
    RULE r FOR (a); LOCAL big : SET OF a; END_LOCAL; big := QUERY(x <* a | {1 < x.n <= 9});
    WHERE few : SIZEOF(big) < 3; END_RULE;`,
  remarks: "(* outer (* inner *) ENTITY *) entity A; -- END_ENTITY; (*\n b : string; where b <> '(* --'; End_Entity;",
}

describe('the grammar', () => {
  it.each(Object.entries(GRAMMAR))('covers %s', (_, text) => void check(text))

  it('keeps remarks and the version', () => {
    const [source] = load("SCHEMA s '{ 2 999 }'; (* a (* b *) *) -- c\nEND_SCHEMA;").sources
    expect(source.tree.remarks.map((remark) => source.textOf(remark))).toEqual(['(* a (* b *) *)', '-- c'])
    expect(source.tree.schemas[0].version).toBe('{ 2 999 }')
  })
})

describe('expressions', () => {
  const parsed = (text) => {
    const source = new Source('', text)
    const expression = parseExpression(source)
    expect(source.findings).toEqual([])
    return expression
  }
  const bracketed = (node, text) => {
    if (node.kind === 'unary') return `(${node.operator} ${bracketed(node.operand, text)})`
    if (node.kind !== 'binary') return text.slice(node.start, node.end)
    return `(${bracketed(node.left, text)} ${node.operator} ${bracketed(node.right, text)})`
  }

  it.each([
    ['a + b * c ** d', '(a + (b * (c ** d)))'],
    ['a - b - c', '((a - b) - c)'],
    ['-a ** 2', '((- a) ** 2)'],
    ['NOT a AND b OR c XOR d', '((((NOT a) AND b) OR c) XOR d)'],
    ['a OR b = c', '((a OR b) = c)'],
    ['a DIV b MOD c IN d + e', '(((a DIV b) MOD c) IN (d + e))'],
    ['a() || b(1) :<>: c\\d.e[1:2]', '((a() || b(1)) :<>: c\\d.e[1:2])'],
    ["#12.name LIKE 'a*'", "(#12.name LIKE 'a*')"],
    ['[1 : 3, ?] * []', '([1 : 3, ?] * [])'],
  ])('groups %s', (text, grouped) => expect(bracketed(parsed(text), text)).toBe(grouped))

  it.each([
    ['12', 'integer', 12],
    ['1.e2', 'real', 100],
    ["'it''s'", 'string', "it's"],
    ['"000000410001F527"', 'string', 'A🔧'],
    ['%0110', 'bits', '0110'],
    ['unknown', 'logical', 'unknown'],
  ])('reads the literal %s', (text, kind, value) => expect(parsed(text)).toMatchObject({ kind, value }))
})

describe('recovery', () => {
  it.each([
    ['ENTITY a; x : REA«L»\n y : REAL; END_ENTITY;', 'missing-semicolon'],
    ['ENTITY a; x «REAL»; y : REAL; END_ENTITY;', 'unexpected-token'],
    ['ENTITY a; y : REAL; «ENDENTITY»;', 'misspelt-keyword'],
    ['ENTITY a; «length» : REAL; y : REAL; END_ENTITY;', 'reserved-word'],
    ['ENTITY a; y : REAL; WHERE w : (y > «;» v : y < 2; END_ENTITY;', 'unexpected-token'],
    ['ENTITY a; y : REAL; END_ENTITY; FUNCTION f : REAL; IF TRUE THEN RETURN (1); «END_FUNCTION»;', 'unexpected-token'],
    ['TYPE t = ENUMERATION OF (p «q»); END_TYPE; ENTITY a; y : t; END_ENTITY;', 'unexpected-token'],
  ])('reports once in %s', (text, code) => {
    const [schema] = check(`${text}\nENTITY z SUBTYPE OF (a); WHERE EXISTS(y); END_ENTITY;`, code).schemas
    expect([...schema.entities.keys()]).toEqual(['a', 'z'])
  })

  it('names what an end should have closed', () => {
    const { findings } = load('ENTITY a;\nENTITY b; END_ENTITY;')
    expect(findings).toMatchObject([
      { line: 3, message: 'Expected END_ENTITY to close ENTITY a on line 2, but found ENTITY.' },
    ])
  })

  it('stops at nesting that would overflow the stack', () => {
    const { findings } = load(`CONSTANT c : REAL := ${'('.repeat(20_000)}1; END_CONSTANT;`)
    expect(findings.map(({ code }) => code)).toEqual(['too-deep'])
  })

  it('loads any cut and splice of a schema, with every finding inside the text', () => {
    const text = Object.values(GRAMMAR).join('\n')
    const place = fc.nat(text.length)
    const loads = (end, start) => {
      const [source] = load(text.slice(0, end) + text.slice(start)).sources
      expect(source.findings.filter((found) => !(found.start <= found.end && found.end <= source.text.length))).toEqual(
        [],
      )
    }
    fc.assert(fc.property(place, place, loads), { seed: 11, numRuns: 200 })
  })
})

it('finds schema names without parsing, passing over remarks and strings', () => {
  const text = `(* SCHEMA no; (* *) USE FROM no; *) -- SCHEMA no;
    Schema (* here *) One; USE FROM Two (a); reference\nfrom three; CONSTANT c : STRING := 'SCHEMA no'; END_CONSTANT;
    END_SCHEMA; SCHEMA two; USE FROM three; END_SCHEMA;`
  expect([declaredSchemaNames(text), interfacedSchemaNames(text)]).toEqual([
    ['one', 'two'],
    ['two', 'three'],
  ])
})
