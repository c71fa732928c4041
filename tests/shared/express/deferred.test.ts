import { expect, it } from 'vitest'
import { isDeferred } from '@shared/express/deferred'
import { findAttribute, withSubtypes } from '@shared/express/entities'
import { loadSchemas } from '@shared/express/schema-set'
import { resolvedOf } from '../../support/express'

const TEXT = `SCHEMA s;
  CONSTANT limit : INTEGER := twice(4); END_CONSTANT;
  TYPE size = INTEGER; WHERE wr1 : SELF - -1 < limit; END_TYPE;
  ENTITY pipe;
    bore : size;
    end_entity_name : STRING(limit);
    sizes : LIST [1:bore] OF UNIQUE size;
  DERIVE
    width : INTEGER := twice(bore);
  INVERSE
    bends : SET OF bend FOR joins;
  UNIQUE
    ur1 : bore;
  WHERE -- END_ENTITY; it's a remark
    wr1 : end_entity_name <> 'END_ENTITY; (* -- it''s';
    (* END_ENTITY; (* ' *) *)
    wr2 : (width) > 0;
  end_entity;
  ENTITY bend SUBTYPE OF (pipe); SELF\\pipe.bore : size; joins : pipe; END_ENTITY;
  ENTITY elbow SUBTYPE OF (bend); WHERE wr1 : bore > 0; END_ENTITY;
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
const isParsed = ({ syntax }) => !isDeferred(syntax, 'body')

it('gives the same tree, bindings and remarks as parsing all at once', () => {
  expect(load(false).findings).toEqual([])
  expect(resolvedOf(load(true))).toBe(resolvedOf(load(false)))
})

it('parses a body only when it is read, and not when a caller is', () => {
  const [{ entities, functions, rules }] = load(true).schemas
  expect(entities.get('pipe').syntax.attributes[3].derivation).toMatchObject({ callee: { target: { name: 'twice' } } })
  const algorithms = [functions.get('twice'), functions.get('unused'), rules.get('few')]
  expect(algorithms.map(isParsed)).toEqual([false, false, false])
  expect(functions.get('unused').syntax.body).toHaveLength(1)
  expect(algorithms.map(isParsed)).toEqual([false, true, false])
})

it.each(['pipe', 'bend', 'elbow'])('links attributes as they are read, starting from those of %s', (first) => {
  const [{ entities }] = load(true).schemas
  expect(isDeferred(entities.get('pipe'), 'attributes')).toBe(true)
  const bore = findAttribute(entities.get(first), 'bore')
  const [pipe, bend] = ['pipe', 'bend'].map((name) => entities.get(name).attributes)
  expect(bore).toBe(first === 'pipe' ? pipe[0] : bend[0])
  expect(bend[0].redeclares).toBe(pipe[0])
  expect(pipe.at(-1).syntax.inverts.target).toBe(bend[1])
})

it.each([
  ['where', ({ where }) => where[1].condition.left.target.name, 'width'],
  ['unique', ({ unique }) => unique[0].attributes[0].target.name, 'bore'],
  ['attributes', ({ attributes }) => attributes[0].type.target.name, 'size'],
])('resolves an entity whose %s is read first, and no other', (_, read, name) => {
  const [{ entities }] = load(true).schemas
  expect(read(entities.get('pipe').syntax)).toBe(name)
  expect(isDeferred(entities.get('elbow'), 'lineage')).toBe(true)
})

it('knows subtypes and supertypes without parsing any entity', () => {
  const [pipe, bend, elbow] = load(true).schemas[0].entities.values()
  expect([...withSubtypes(pipe)].map(({ name }) => name)).toEqual(['pipe', 'bend', 'elbow'])
  expect(elbow.supertypes[0]).toBe(bend)
  expect([pipe, bend, elbow].every(({ syntax }) => isDeferred(syntax, 'attributes'))).toBe(true)
})
