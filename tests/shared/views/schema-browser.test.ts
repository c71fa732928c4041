import { describe, expect, test } from 'vitest'
import { Analysis } from '@shared/views/express-editor/analysis'
import { Instances } from '@shared/model/instances'
import { SchemaBrowser } from '@shared/views/schema-browser/schema-browser'
import { readRecords } from '../../support/exchange'
import { load } from '../express/support'
import { browse, PAGE } from './browse/support'

const SCHEMA = `
CONSTANT least : REAL := 0.; END_CONSTANT;
TYPE Size = REAL; WHERE positive : SELF > least; END_TYPE;
TYPE Bore = Size; END_TYPE;
TYPE Finish = ENUMERATION OF (Bare, -- As rolled.
  Painted); END_TYPE;
TYPE Held = SELECT (Pipe, Size); END_TYPE;
TYPE Anything = SELECT (Held, Tag); END_TYPE;
ENTITY Item ABSTRACT SUPERTYPE;
  Name : OPTIONAL STRING; -- As on the drawing.
  Width : Size;
INVERSE
  Tags : SET OF Tag FOR On_Item;
UNIQUE
  one_name : SELF\\Item.Name, Width;
END_ENTITY;
ENTITY Bought; Price : OPTIONAL REAL; END_ENTITY;
-- A straight length.
ENTITY Pipe SUBTYPE OF (Item, Bought);
  SELF\\Item.Name RENAMED Mark : STRING;
  Bores : LIST [1:2]
    OF Bore;
DERIVE
  SELF\\Item.Width : Size := widest(Bores);
  Ends : INTEGER := 2;
WHERE
  no_valve : NOT ('S.VALVE' IN TYPEOF(SELF));
END_ENTITY;
ENTITY Valve SUBTYPE OF (Item); Coat : Finish; END_ENTITY;
ENTITY Tag; On_Item : Item; END_ENTITY;
ENTITY Rack; Load : SET OF Anything; Longest : Pipe; END_ENTITY;
FUNCTION widest(all : LIST OF Bore) : Size; RETURN (all[1]); END_FUNCTION;
RULE few_items FOR (Item); WHERE SIZEOF(Item) < 9; END_RULE;
RULE few_racks FOR (Rack); WHERE SIZEOF(Rack) < 9; END_RULE;`
const RECORDS = "#1=PIPE('a',*,$,(2.));#2=PIPE('b',*,$,(3.));#3=(BOUGHT($)ITEM('c',*)PIPE((1.))TAG(#1));"

function ofData(records, ...texts) {
  const [schema] = load(...texts).schemas
  return SchemaBrowser.ofData(schema, new Instances(readRecords(records), schema))
}
const ofTexts = (...texts) =>
  SchemaBrowser.ofDocument(Analysis.ofSchemas(texts.map((text, at) => ({ file: `${at}.exp`, text }))))

const browser = ofData(RECORDS, SCHEMA)
const rows = (of, asked) => of.getSchemaRows({ parent: null, text: '', onlyUsed: false, ...PAGE, ...asked }).items
const lines = (of, asked = {}, indent = '') =>
  rows(of, asked).flatMap(({ key, label, count }) => [
    `${indent}${label}${count === null ? '' : ` ${count}`}`,
    ...lines(of, { ...asked, parent: key }, `${indent} `),
  ])
const page = (name) => browser.getDeclarationPage({ key: `s.${name}` })
const textOf = (code) => code.map(({ text }) => text).join('')
const listsOf = (lists) => Object.fromEntries(lists.map(({ title, links }) => [title, links.map(({ name }) => name)]))

describe('the tree', () => {
  test('has an entity under each supertype, and counts instances with subtypes', () => {
    expect(lines(browser, { parent: 'entity' })).toEqual([
      'Bought 3',
      ' Pipe 3',
      'Item 3',
      ' Pipe 3',
      ' Valve 0',
      'Rack 0',
      'Tag 1',
    ])
  })

  test('can keep to what the file uses', () => {
    expect(lines(browser, { onlyUsed: true }).join()).toBe(
      'Entities 4, Bought 3,  Pipe 3, Item 3,  Pipe 3, Tag 1,Types 2, Bore, Size,Rules 1, few_items,Functions 1, widest,Constants 1, least',
    )
  })

  test('finds names, and then attributes', () => {
    const found = rows(browser, { text: 'WID' })
    expect(found.map(({ label, detail }) => label + detail)).toEqual(['widest', 'Item.Width', 'Pipe.Width'])
  })

  test('gives the way down to a declaration', () => {
    expect(browser.revealInSchema({ key: 's.valve', onlyUsed: false })).toEqual([
      { key: 'entity', index: 0, childCount: 4 },
      { key: 's.item', index: 1, childCount: 2 },
      { key: 's.valve', index: 1, childCount: 0 },
    ])
    expect(browser.revealInSchema({ key: 's.valve', onlyUsed: true })).toEqual([])
  })
})

describe('an entity’s page', () => {
  const pipe = page('pipe')

  test('has its remarks and relatives', () => {
    expect(pipe).toMatchObject({ name: 'Pipe', remarks: 'A straight length.', place: { path: '0.exp' } })
    expect(listsOf(pipe.relatives)).toEqual({ Supertypes: ['Item', 'Bought'] })
    expect(listsOf(page('item').relatives)).toEqual({ Subtypes: ['Pipe', 'Valve'] })
  })

  test('has attributes in Part 21 order, with where they come from and how they changed', () => {
    expect(
      pipe.attributes.map((each) => [
        each.position,
        `${each.role} ${each.name} : ${each.optional ? 'OPTIONAL ' : ''}${textOf(each.type)}`,
        each.origin.entity.name,
        each.redeclarations.map(({ how }) => how).join(),
        each.definition && textOf(each.definition),
      ]),
    ).toEqual([
      [1, 'explicit Mark : STRING', 'Item', 'renamed', null],
      [2, 'derived Width : Size', 'Item', 'derived', 'widest(Bores)'],
      [3, 'explicit Price : OPTIONAL REAL', 'Bought', '', null],
      [4, 'explicit Bores : LIST [1:2] OF Bore', 'Pipe', '', null],
      [null, 'inverse Tags : SET OF Tag', 'Item', '', 'On_Item'],
      [null, 'derived Ends : INTEGER', 'Pipe', '', '2'],
    ])
    expect(pipe.attributes[0].remarks).toBe('As on the drawing.')
  })

  test('has own, inherited and global rules, with links even in strings', () => {
    expect(pipe.rules.map(({ kind, owner, label, text }) => `${kind} ${owner.name}.${label} ${textOf(text)}`)).toEqual([
      "WHERE Pipe.no_valve NOT ('…VALVE' IN TYPEOF(SELF))",
      'UNIQUE Item.one_name SELF\\Item.Name, Width',
    ])
    expect(pipe.rules[0].text.filter(({ key }) => key)).toMatchObject([{ text: 'VALVE', key: 's.valve' }])
    expect(pipe.globalRules).toMatchObject([{ rule: { name: 'few_items' }, over: { name: 'Item' } }])
  })

  test('has who refers to it: directly, through nested SELECTs, and as a supertype', () => {
    expect(pipe.referrers).toMatchObject([
      {
        target: { name: 'Pipe' },
        attributes: [
          { name: 'Longest', through: null },
          { name: 'Load', through: { name: 'Anything' } },
        ],
      },
      { target: { name: 'Item' }, attributes: [{ entity: { name: 'Tag' }, name: 'On_Item' }] },
    ])
  })

  test('finds instances that are written under an alias', () => {
    const aliased = ofData(
      '#1=TUBE();',
      'SCHEMA top; USE FROM s (pipe AS tube); END_SCHEMA;',
      'ENTITY pipe; END_ENTITY;',
    )
    expect(aliased.getDeclarationPage({ key: 's.pipe' }).recordNames).toEqual(['pipe', 'tube'])
    expect(lines(aliased)).toEqual(['Entities 1', ' pipe 1'])
  })
})

test('types have items, members and the rules of what they rename', () => {
  expect(page('finish').items.map(({ name }) => name)).toEqual(['Bare', 'Painted'])
  expect(page('finish').items[0].remarks).toBe('As rolled.')
  expect(listsOf(page('held').relatives)).toEqual({ Members: ['Pipe', 'Size'] })
  expect(page('bore').rules).toMatchObject([{ label: 'positive', owner: { name: 'Size' } }])
  expect(page('size').referrers[0].attributes.map(({ name }) => name)).toEqual(['Width', 'Bores', 'Load'])
})

test('functions have their source and callers, and rules what they are for', () => {
  expect(textOf(page('widest').source)).toBe(
    'FUNCTION widest(all : LIST OF Bore) : Size; RETURN (all[1]); END_FUNCTION;',
  )
  expect(listsOf(page('widest').uses)).toEqual({ 'Called by': ['Pipe'] })
  expect(listsOf(page('few_racks').relatives)).toEqual({ For: ['Rack'] })
  expect(page('gone')).toBeNull()
})

test('a rule that is aligned far to the right comes to the margin', () => {
  const text = ofTexts(
    `SCHEMA s; TYPE t = REAL; WHERE w : (SELF > 0) AND\r\n${' '.repeat(35)}(SELF < 9); END_TYPE; END_SCHEMA;`,
  )
  expect(textOf(text.getDeclarationPage({ key: 's.t' }).rules[0].text)).toBe('(SELF > 0) AND\n  (SELF < 9)')
})

test('a text lists its own declarations, and links to those of other files', () => {
  const text = ofTexts(
    'SCHEMA a; USE FROM b; ENTITY pipe SUBTYPE OF (item); END_ENTITY; END_SCHEMA;',
    'SCHEMA b; ENTITY item; END_ENTITY; END_SCHEMA;',
  )
  expect(lines(text)).toEqual(['Entities 1', ' pipe'])
  expect(text.getDeclarationPage({ key: 'a.pipe' })).toMatchObject({ place: { path: null }, recordNames: null })
  expect(text.getDeclarationPage({ key: 'b.item' }).place.path).toBe('1.exp')
})

test('every declaration of a broken text is listed, and has a page', () => {
  const broken = ofTexts(`SCHEMA s;
    ENTITY a SUBTYPE OF (b); x : missing; y : ; END_ENTITY; ENTITY b SUBTYPE OF (a); WHERE w : ; END_ENTITY;
    TYPE t = u; END_TYPE; TYPE u = t; END_TYPE; TYPE v = SELECT (v); END_TYPE; FUNCTION f(`)
  for (const key of ['s.a', 's.b', 's.t', 's.u', 's.v', 's.f']) {
    expect(broken.revealInSchema({ key, onlyUsed: false }).at(-1).key).toBe(key)
    expect(broken.getDeclarationPage({ key }).key).toBe(key)
  }
})

test('the inspector and the trees spell names as the schema does', () => {
  const file = browse(RECORDS, SCHEMA)
  const inspection = file.inspect({ instance: 3 })
  expect(inspection).toMatchObject({ type: 'Pipe + Tag', entities: [{ key: 's.pipe' }, { key: 's.tag' }] })
  expect(inspection.supertypes).toEqual(['Item', 'Bought'])
  expect(inspection.attributes.map(({ type }) => type)).toContain('LIST [1:2] OF Bore')
  expect(file.getTreeRows({ tree: 'types', parent: null, ...PAGE }).items[0].label).toBe('Pipe')
})
