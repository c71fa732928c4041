import { expect, it } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { resolvedOf } from '../../support/express'

const TEXT = `SCHEMA s;
  CONSTANT limit : INTEGER := twice(4); END_CONSTANT;
  TYPE size = INTEGER; WHERE wr1 : SELF - -1 < limit; END_TYPE;
  ENTITY pipe;
    bore : size;
    end_entity_name : STRING;
  DERIVE
    width : INTEGER := twice(bore);
  WHERE -- END_ENTITY; it's a remark
    wr1 : end_entity_name <> 'END_ENTITY; (* -- it''s';
    (* END_ENTITY; (* ' *) *)
    wr2 : (width) > 0;
  end_entity;
  FUNCTION twice(n : INTEGER) : INTEGER;
    FUNCTION plus(m : INTEGER) : INTEGER; RETURN (m + kept); END_FUNCTION;
    CONSTANT none : INTEGER := 0; END_CONSTANT;
    LOCAL kept : size := n; END_LOCAL;
    IF n = none THEN RETURN (twice(1) - 2); END_IF;
    RETURN (plus(n));
  END_FUNCTION;
  FUNCTION bounded(n : INTEGER) : ARRAY [1:n] OF INTEGER; RETURN ([n : n]); END_FUNCTION;
  FUNCTION unused : INTEGER; RETURN (twice(1)); END_FUNCTION;
  RULE few FOR (pipe); WHERE wr1 : SIZEOF(pipe) < limit; END_RULE;
END_SCHEMA;`

const load = (isSound) => loadSchemas([{ file: 's.exp', text: TEXT, isSound }])
const isParsed = ({ syntax }) => 'value' in Object.getOwnPropertyDescriptor(syntax, 'body')

it('gives the same tree, bindings and remarks as parsing all at once', () => {
  expect(load(false).findings).toEqual([])
  expect(resolvedOf(load(true))).toBe(resolvedOf(load(false)))
})

it('parses a body only when it is read, and not when a caller is', () => {
  const [{ entities, functions, rules }] = load(true).schemas
  expect(entities.get('pipe').syntax.attributes[2].derivation).toMatchObject({ callee: { target: { name: 'twice' } } })
  const algorithms = [functions.get('twice'), functions.get('unused'), rules.get('few')]
  expect(algorithms.map(isParsed)).toEqual([false, false, false])
  expect(functions.get('unused').syntax.body).toHaveLength(1)
  expect(algorithms.map(isParsed)).toEqual([false, true, false])
})
