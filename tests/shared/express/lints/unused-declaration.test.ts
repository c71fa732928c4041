import { test } from 'vitest'
import { lint } from './support'

const unused = (text, options?) => void lint('unused-declaration', text, options)

test('finds each kind, and counts recursion as no use', () => {
  unused(`CONSTANT «limit» : INTEGER := 1; END_CONSTANT; TYPE «label» = STRING; END_TYPE; ENTITY e; END_ENTITY;
    PROCEDURE «p»; END_PROCEDURE;
    FUNCTION «f»(n, «spare» : INTEGER) : INTEGER;
      FUNCTION «inner» : INTEGER; RETURN (1); END_FUNCTION;
      LOCAL «i» : INTEGER; END_LOCAL;
      REPEAT i := 1 TO n; RETURN (f(i, i)); END_REPEAT;
    END_FUNCTION;`)
})

test('a bound, an item, a string, a type label and BASED_ON are uses', () => {
  unused(`CONSTANT most : INTEGER := 3; END_CONSTANT;
    TYPE side = ENUMERATION OF (near); END_TYPE; TYPE named = STRING; END_TYPE;
    TYPE any = EXTENSIBLE SELECT; END_TYPE; TYPE more = SELECT BASED_ON any WITH (e); END_TYPE;
    ENTITY e; xs : LIST [1:most] OF any; WHERE 'S.' + 'NAMED' IN TYPEOF(f(near, 1)); END_ENTITY;
    FUNCTION f(like_this : GENERIC:t; n : INTEGER) : GENERIC:t;
      LOCAL all : ARRAY [1:n] OF GENERIC:t; END_LOCAL; RETURN (all[1]);
    END_FUNCTION;`)
})

test('short forms offer what they declare and USE, but not what they REFERENCE', () => {
  unused(`SCHEMA a; USE FROM b (label); REFERENCE FROM b (thing, «f», size AS «extent», code);
      TYPE own = code; END_TYPE; ENTITY e; END_ENTITY; END_SCHEMA;
    SCHEMA b; TYPE label = STRING; END_TYPE; TYPE size = REAL; END_TYPE; TYPE code = STRING; END_TYPE;
      ENTITY thing; END_ENTITY; FUNCTION f : REAL; RETURN (1); END_FUNCTION; END_SCHEMA;`)
})

test('a schema without entities is a library', () => unused('TYPE label = STRING; END_TYPE;'))

test('text that could not be read may hold a use', () => {
  unused('TYPE label = STRING; END_TYPE; TYPE «other» = REAL; END_TYPE; ENTITY e; x : : ( label; END_ENTITY;', {
    faulty: true,
  })
})
