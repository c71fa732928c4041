import { expect, test } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { generate, typeErrorsOf } from '../../../support/generated-code'

const schemaOf = (text) =>
  loadSchemas([{ file: '/somewhere/works.exp', text: `SCHEMA works; ${text} END_SCHEMA;` }]).schemas[0]

test('the types allow what the schema allows, and refuse the rest', () => {
  const schema = schemaOf(`
    TYPE span = REAL; END_TYPE;
    TYPE medium = ENUMERATION OF (water, oil); END_TYPE;
    TYPE rating = SELECT (span, pump); END_TYPE;
    ENTITY item ABSTRACT SUPERTYPE; tag : STRING; END_ENTITY;
    ENTITY pump SUBTYPE OF (item); INVERSE feeds : SET OF tank FOR fed_by; END_ENTITY;
    ENTITY valve SUBTYPE OF (item); END_ENTITY;
    ENTITY tank SUBTYPE OF (item);
      holds : medium; fed_by : LIST OF pump; rated : OPTIONAL rating;
    DERIVE pumps : INTEGER := SIZEOF(fed_by);
    END_ENTITY;`)
  const program = `
    import { create, type Item, type Tank } from './index.js'
    const works = create()
    const pump = works.create('pump', { tag: 'P-1' })
    const tank = works.create('tank', { tag: 'T-1', holds: 'oil', fed_by: [pump] })
    tank.rated = { type: 'span', value: 2 }
    export const fed: readonly Tank[] = pump.feeds
    export const items: Item[] = works.all('item').filter((item) => works.is(item, 'tank') && item.pumps === 1)
    export const both = works.create(['pump', 'valve'], { tag: 'both' }).feeds
    // @ts-expect-error a valve has all the attributes of an item, but is no pump
    tank.rated = works.create('valve', { tag: 'V-1' })
    // @ts-expect-error a mandatory attribute is missing
    works.create('tank', { tag: 'T-2', holds: 'oil' })
    // @ts-expect-error no such item
    tank.holds = 'milk'
    // @ts-expect-error derived
    tank.pumps = 2`
  expect(typeErrorsOf(generate(schema, { 'program.ts': program }))).toEqual([])
})

test('redeclarations, namesakes, cycles and clashing names all compile', () => {
  const schema = schemaOf(`
    TYPE span = REAL; END_TYPE;
    TYPE one = SELECT (other, span, part); END_TYPE;
    TYPE other = SELECT (one, nut); END_TYPE;
    TYPE nested = LIST OF nested; END_TYPE;
    ENTITY repository; constructor : nested; END_ENTITY;
    ENTITY a_b; END_ENTITY; ENTITY a__b; END_ENTITY; ENTITY string_; END_ENTITY;
    ENTITY part; mate : OPTIONAL part; size : one; grid : LIST OF ARRAY [1:2] OF OPTIONAL part; END_ENTITY;
    ENTITY nut SUBTYPE OF (part); SELF\\part.mate RENAMED screw : bolt; SELF\\part.size : span; name : STRING; END_ENTITY;
    ENTITY bolt SUBTYPE OF (part); name : INTEGER; DERIVE SELF\\part.mate : nut := ?; END_ENTITY;
    ENTITY stud SUBTYPE OF (nut, bolt); END_ENTITY;`)
  expect(typeErrorsOf(generate(schema))).toEqual([])
})

test('remarks and rules become documentation, and none can become code', () => {
  const generated = generate(
    schemaOf(`
    (* Holds liquid. */ throw 1 /* *)
    ENTITY tank; tag : STRING; -- As painted on it.
    WHERE named : tag <> '*/ throw 2 /*\`\${3}'; END_ENTITY;`),
  )
  expect(generated.files['entities.ts']).toMatch(/Holds liquid[^]*named : tag[^]*As painted on it/)
  expect(JSON.stringify(generated.files)).not.toContain('somewhere')
  expect(typeErrorsOf(generated)).toEqual([])
})
