import { expect, test } from 'vitest'
import { parseDeclarations, parseExpress } from '@shared/express/parse/parse'
import { formatSource } from '@shared/express/print/format'
import { remarksOf, treeOf } from '../../support/express'

const format = (text) => formatSource(parseExpress('test.exp', text))

const TIDY = `(* A header
   of two lines *)
SCHEMA Depot 'version 2';
USE FROM site (yard AS Court, gate); -- shared

CONSTANT
  most : INTEGER := 12; -- by law
END_CONSTANT;

TYPE hue = EXTENSIBLE ENUMERATION OF (
  red, -- warm
  blue);
END_TYPE;

TYPE more = SELECT BASED_ON some WITH (Tank);
END_TYPE;

-- What is stored.
ENTITY Tank
  ABSTRACT SUPERTYPE OF (ONEOF (drum, silo) ANDOR (heated AND lined))
  SUBTYPE OF (vessel);
  width, depth : OPTIONAL REAL(6);
  SELF\\vessel.name RENAMED tag : STRING(8) FIXED;
DERIVE
  area : REAL := -(width * depth) ** 2;
INVERSE
  users : SET [0:?] OF pump FOR pump.source;
UNIQUE
  ur1 : tag, SELF\\vessel.code;
WHERE
  -- Both or neither.
  wr1 : (width > 0) OR (a AND NOT (b IN [1, 2 : 3]));
  {0 < depth <= a - (b - c)};
END_ENTITY;

SUBTYPE_CONSTRAINT all_tanks FOR Tank;
  ABSTRACT SUPERTYPE;
  TOTAL_OVER (drum, silo);
END_SUBTYPE_CONSTRAINT;

PROCEDURE fill(VAR levels : AGGREGATE:a OF GENERIC:b; step : REAL);
  LOCAL
    i, j : INTEGER := 0;
  END_LOCAL;

  REPEAT k := 1 TO 9 BY 2 WHILE i < 3 UNTIL j > 4;
    CASE k OF
      1, 2 : SKIP;
      OTHERWISE : BEGIN
        ESCAPE;
      END;
    END_CASE;
  END_REPEAT;
  IF levels[1:2] = "00000041" THEN -- why
    ALIAS first FOR levels[1];
      ;
    END_ALIAS;
  ELSE
    RETURN;
    -- nothing more
  END_IF;
END_PROCEDURE;

END_SCHEMA; -- Depot
`

test('leaves a tidy text as it is', () => {
  expect(format(TIDY)).toBe(TIDY)
})

test('tidies keywords, spaces and brackets, and keeps the tree and every remark', () => {
  const text = `schema s;entity a;b:list[1:2]of real;where((sizeof(query(x<*b|(x>(* zero *)0)))=(2)));end_entity;end_schema;`
  expect(format(text)).toBe(
    'SCHEMA s;\n\nENTITY a;\n  b : LIST [1:2] OF REAL;\nWHERE\n  (* zero *)\n  SIZEOF(QUERY(x <* b | x > 0)) = 2;\nEND_ENTITY;\n\nEND_SCHEMA;\n',
  )
  const [before, after] = [text, format(text)].map((each) => parseExpress('', each))
  expect([treeOf(after), remarksOf(after)]).toEqual([treeOf(before), remarksOf(before)])
})

test('breaks a long line at its operators', () => {
  const terms = Array.from({ length: 12 }, (_, at) => `(width > ${at})`)
  const lines = format(`SCHEMA s; TYPE t = REAL; WHERE wr1 : ${terms.join(' OR ')}; END_TYPE; END_SCHEMA;`).split('\n')
  expect(lines.slice(4, 6)).toEqual(['  wr1 : (width > 0) OR', '    (width > 1) OR'])
})

test('formats rules that have no schema around them', () => {
  const text = 'RULE one FOR (pump);\nWHERE\n  TRUE;\nEND_RULE;\n'
  expect(formatSource(parseDeclarations('', text.replaceAll('\n', ' ')))).toBe(text)
})

test('refuses a text that it could not parse whole', () => {
  expect(() => format('SCHEMA s;\nENTITY a b : REAL; END_ENTITY; END_SCHEMA;')).toThrow('until line 2 is mended')
})

test('text before and after a schema is kept', () => {
  const formatted = format("Here's the file:\nschema a; end_schema;\nThanks\n")
  expect(formatted).toBe("Here's the file:\nSCHEMA a;\n\nEND_SCHEMA;\nThanks\n")
})
