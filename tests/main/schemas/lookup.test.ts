import { writeFileSync } from 'node:fs'
import { relative, sep } from 'node:path'
import { describe, expect, it } from 'vitest'
import { findSchema } from '@main/schemas/lookup'
import { isNearName } from '@main/schemas/names'
import { loadSchema } from '@main/schemas/source'
import { schemaChoice } from '@shared/audit/checks/schema-choice'
import { parseSchemaIdentifier } from '@shared/part21/header'
import { readRecords } from '../../support/exchange'
import { scratchFolder } from '../../support/folders'

const PUMP = 'ENTITY pump; tag : STRING; END_ENTITY;'
const schema = (head = 'yard', body = PUMP) => `SCHEMA ${head}; ${body} END_SCHEMA;`

function lookUp(files, { name = 'YARD', chosen = undefined, editors = [] } = {}) {
  const pathOf = scratchFolder(files)
  const file = readRecords("#1=PUMP('P1');", { schema: name })
  const { status, source } = findSchema(file, {
    dataPath: pathOf('data/a.stp'),
    chosenPath: chosen && pathOf(chosen),
    editors,
  })
  const found = status.chosen && relative(pathOf(), status.chosen.path).replaceAll(sep, '/')
  const codes = Array.from(schemaChoice.run({ file }, { status, set: source && loadSchema(source).set })).map(
    ({ code }) => code,
  )
  return { status, source, found, codes }
}

describe('where a schema is looked for', () => {
  const places = [
    ['data/x.EXP', 'folder'],
    ['search/x.exp', 'search-path'],
    ['home/schemas/v1/x.exp', 'library'],
  ]
  it.each([0, 1, 2])('takes the nearest of the places from %i on', (first) => {
    const { found, status, codes } = lookUp(Object.fromEntries(places.slice(first).map(([path]) => [path, schema()])))
    expect([found, status.chosen.origin]).toEqual(places[first])
    expect([status.alternatives.length, codes]).toEqual([2 - first, []])
  })

  it("puts an open editor before the folder, and the user's choice before that", () => {
    const [files, editors] = [{ 'data/x.exp': schema(), 'mine.exp': schema() }, [{ file: 'open.exp', text: schema() }]]
    expect(lookUp(files, { editors }).status.chosen.origin).toBe('editor')
    expect(lookUp(files, { editors, chosen: 'mine.exp' }).found).toBe('mine.exp')
  })

  it("finds the samples' schema", () => {
    expect(lookUp({}, { name: 'PIPING_SKID' }).status.chosen.origin).toBe('resources')
  })

  it.each([
    ['after a long remark', `(* ${'SCHEMA other; '.repeat(3000)} *) ${schema()}`],
    ['after a long schema', schema('first', `(* ${' '.repeat(40_000)} *)`) + schema()],
    ['in UTF-16', Buffer.from(`\ufeff${schema()}`, 'utf16le')],
  ])('finds a name %s, past files that are no schemas', (_, text) => {
    expect(lookUp({ 'data/a.exp': '\0\x01', 'data/b.exp': '', 'data/c.exp': text }).found).toBe('data/c.exp')
  })

  it('notices that a file has changed', () => {
    const pathOf = scratchFolder({ 'search/x.exp': schema('other_one') })
    const file = readRecords('', { schema: 'YARD' })
    expect(findSchema(file).source).toBeNull()
    writeFileSync(pathOf('search/x.exp'), schema())
    expect(findSchema(file).source.name).toBe('yard')
  })
})

describe('editions', () => {
  it('goes by object identifier before fit', () => {
    const files = { 'data/a.exp': schema("yard '{ 2 999 1 }'"), 'data/b.exp': schema("yard '{ 2 999 2 }'", '') }
    const { found, status } = lookUp(files, { name: 'YARD { 2 999 2 }' })
    expect([found, status.explanation]).toEqual(['data/b.exp', expect.stringContaining('object identifier')])
  })

  it('goes by the entities, and then by their attributes', () => {
    const { found, status } = lookUp({
      'data/a.exp': schema('yard', 'ENTITY fan; tag : STRING; END_ENTITY;'),
      'data/b.exp': schema('yard', 'ENTITY pump; tag, maker : STRING; END_ENTITY;'),
      'data/c.exp': schema('yard', 'ENTITY item; tag : STRING; END_ENTITY; ENTITY pump SUBTYPE OF (item); END_ENTITY;'),
    })
    expect([found, status.explanation]).toEqual(['data/c.exp', expect.stringContaining('fits the instances best')])
  })

  it('takes the best fit of several schemas that a file names', () => {
    expect(lookUp({ 'data/a.exp': schema('dock', ''), 'data/b.exp': schema() }, { name: "DOCK','YARD" }).found).toBe(
      'data/b.exp',
    )
  })

  it.each([
    ['4', 'ap242e3'],
    ['3', 'ap242e3'],
    ['1', 'ap242e1'],
    ['99', 'ap242e4'],
  ])('offers for a missing AP242 of version %s the download %s', (version, key) => {
    const name = `AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 ${version} 1 4 }`
    const { status, codes } = lookUp({}, { name })
    expect([status.downloads[0].key, status.downloads.length, codes]).toEqual([key, 3, ['schema-missing']])
  })
})

describe('near names', () => {
  it.each([
    ['AUTOMOTIVE_DESIGN_CC2', 'automotive_design', true],
    ['AUTOMOTIV_DESIGN', 'automotive_design', true],
    ['AP214', 'automotive_design', true],
    ['ANYTHING { 1 0 10303 214 1 }', 'automotive_design', true],
    ['IFC4X3', 'ifc4x3_add2', true],
    ['IFC4X3', 'ifc4', false],
    ['IFC2X2', 'ifc2x3', false],
    ['PLANT_MODEL_2019', 'plant_model_2020', false],
  ])('%s and %s: %s', (written, name, near) => expect(isNearName(parseSchemaIdentifier(written), name)).toBe(near))

  it('match with a warning, and only when no name is exact', () => {
    const files = { 'data/a.exp': schema() }
    expect(lookUp(files, { name: 'YARD_CC2' })).toMatchObject({
      found: 'data/a.exp',
      codes: ['schema-matched-loosely'],
    })
    expect(lookUp({ ...files, 'search/b.exp': schema('yard_cc2') }, { name: 'YARD_CC2' }).found).toBe('search/b.exp')
  })
})

describe("the user's choice", () => {
  const SHORT_FORMS = {
    'forms/a.exp': schema('middle', 'USE FROM machines;'),
    'forms/b.exp': schema('site', 'USE FROM middle;'),
    'search/c.exp': schema('machines'),
  }

  it.each(['forms/b.exp', 'forms'])('%s brings in the short forms that it needs', (chosen) => {
    const { source, codes } = lookUp(SHORT_FORMS, { chosen })
    expect(loadSchema(source).set.schemas.map(({ name }) => name)).toEqual(['site', 'middle', 'machines'])
    expect(codes).toEqual(['schema-matched-loosely'])
  })

  it('is told of faults in the schema', () => {
    expect(lookUp({ 'a.exp': schema('yard', `USE FROM lost; ${PUMP}`) }, { chosen: 'a.exp' }).codes).toEqual([
      'schema-faulty',
    ])
  })

  it.each([
    [{}, 'There is no such file'],
    [{ 'a.exp': '(* nothing *)' }, 'declares no EXPRESS schema'],
  ])('is refused when it is no schema', (files, message) => {
    expect(() => lookUp(files, { chosen: 'a.exp' })).toThrow(message)
  })
})

describe('an incomplete schema', () => {
  const WHOLE = schema('yard', `(* to END_SCHEMA *)\nTYPE t = REAL; END_TYPE;\n${PUMP}`)
  const CUT = WHOLE.slice(0, WHOLE.indexOf('ENTITY'))

  it('is not used, wherever it is cut', () => {
    const pathOf = scratchFolder()
    const file = readRecords("#1=PUMP('P1');", { schema: 'YARD' })
    const sourceWith = (text) => findSchema(file, { editors: [{ file: pathOf('x.exp'), text }] }).source
    const cuts = Array.from({ length: WHOLE.lastIndexOf('END_SCHEMA') + 1 }, (_, length) => WHOLE.slice(0, length))
    expect(cuts.filter(sourceWith)).toEqual([])
  })

  it.each([
    ['data/x.exp', undefined],
    ['home/schemas/v1/x.exp', undefined],
    ['other/x.exp', 'other/x.exp'],
  ])('at %s is blamed, and the data is not validated', (path, chosen) => {
    const { status, source, codes } = lookUp({ [path]: CUT }, { chosen })
    expect([source, status.chosen, codes]).toEqual([null, null, ['schema-incomplete']])
    expect(status.explanation).toContain('x.exp is incomplete: it is cut off at line 2')
  })

  it.each([
    [{ 'data/x.exp': schema('yard', `\n(* ${PUMP}`) }, 'a remark at line 2 never ends'],
    [{ 'data/x.exp': schema('yard', 'USE FROM lost;') }, 'it needs lost, which could not be found'],
    [{ 'data/x.exp': schema('yard', 'USE FROM b;'), 'data/b.exp': 'SCHEMA b; ENTITY' }, 'b.exp is incomplete'],
  ])('may be so in other ways: case %#', (files, reason) => {
    expect(lookUp(files).status).toMatchObject({ chosen: null, explanation: expect.stringContaining(reason) })
  })

  it('gives way to a whole one, with a warning if that is further off', () => {
    expect(lookUp({ 'data/a.exp': CUT, 'data/b.exp': WHOLE })).toMatchObject({ found: 'data/b.exp', codes: [] })
    const files = { 'data/a.exp': CUT, 'search/b.exp': WHOLE }
    expect(lookUp(files)).toMatchObject({ found: 'search/b.exp', codes: ['schema-incomplete'] })
    expect(lookUp(files, { chosen: 'data/a.exp' }).found).toBeNull()
  })

  it.each(['End_Schema;', 'END_SCHEMA', 'END_SHEMA;', 'END_SCHEMA; (* of SCHEMA yard *)', 'END_SCHEMA; -- (*'])(
    'is not one that ends in %s',
    (end) => expect(lookUp({ 'data/x.exp': `SCHEMA yard; ${PUMP} ${end}` }).found).toBe('data/x.exp'),
  )
})
