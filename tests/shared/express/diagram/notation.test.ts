import { beforeAll, expect, test } from 'vitest'
import { blemishesOf, drawn } from '../../../support/diagram'

const SHOP = `SCHEMA shop;
USE FROM parts (item AS article, maker);
REFERENCE FROM units (mass);
USE FROM absent (lost AS found);
TYPE tag = STRING(40); WHERE filled: SELF <> ''; END_TYPE;
TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
TYPE more_colour = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
TYPE payer = SELECT (person, firm, tag); END_TYPE;
TYPE anything = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
TYPE grid = LIST [1:3] OF UNIQUE ARRAY [0:1] OF REAL; END_TYPE;
ENTITY party ABSTRACT SUPERTYPE OF (ONEOF (person, firm) ANDOR (ONEOF (buyer, seller) AND member));
  name: tag; parent: OPTIONAL party; friends: SET OF party;
INVERSE orders: BAG [1:?] OF purchase FOR customer;
UNIQUE once: name;
END_ENTITY;
ENTITY person SUBTYPE OF (party); age, height: INTEGER;
DERIVE adult: BOOLEAN := age > 17;
WHERE born: SELF.age >= 0;
END_ENTITY;
ENTITY firm SUBTYPE OF (party); SELF\\party.parent RENAMED owner: firm; END_ENTITY;
ENTITY buyer SUBTYPE OF (party); END_ENTITY;
ENTITY seller SUBTYPE OF (party); END_ENTITY;
ENTITY member SUBTYPE OF (party); END_ENTITY;
ENTITY guest SUBTYPE OF (party, stranger); END_ENTITY;
ENTITY purchase; customer: party; items: LIST [1:?] OF article; weight: mass; note: found; what: nothing; END_ENTITY;
RULE few FOR (purchase); WHERE SIZEOF(purchase) < 9; END_RULE;
END_SCHEMA;
SCHEMA parts; REFERENCE FROM units; ENTITY item; END_ENTITY; ENTITY maker; END_ENTITY; END_SCHEMA;
SCHEMA units; TYPE mass = REAL; END_TYPE; END_SCHEMA;`

let diagram
beforeAll(async () => {
  diagram = await drawn(SHOP)
})

const box = (name) => diagram.boxes.find((each) => each.name === name)
const attribute = (name) => diagram.links.find((each) => each.attribute === name)
const nameAt = (key) => diagram.boxes.find((each) => each.key === key)?.name
const linksFrom = (key, kind) => diagram.links.filter((link) => link.from === key && link.kind === kind)
const labelOf = ({ labels }) => labels.flatMap(({ lines }) => lines).join(', ')

test.each([
  ['buyer', 'entity', 'buyer'],
  ['party', 'entity', '*(ABS) party'],
  ['person', 'entity', '*person'],
  ['purchase', 'entity', '*purchase'],
  ['STRING(40)', 'simple', 'STRING(40)'],
  ['tag', 'defined', '*tag'],
  ['payer', 'select', 'payer'],
  ['anything', 'select', '*(EX) anything'],
  ['colour', 'enumeration', '(EX) colour'],
  ['article', 'used', 'parts.item'],
  ['maker', 'used', 'parts.maker'],
  ['mass', 'referenced', 'units.mass'],
  ['found', 'used', 'absent.lost'],
  ['nothing', 'unknown', 'nothing?'],
  ['stranger', 'unknown', 'stranger?'],
])('%s has a box of kind %s that says %s', (name, kind, text) => {
  expect(box(name)).toMatchObject({ kind, text })
})

test('only a renamed item has an alias', () => {
  expect(['article', 'found', 'maker'].map((name) => box(name).alias)).toEqual(['article', 'found', null])
})

test.each([
  ['name', '*name', 'thin', 'tag'],
  ['parent', 'parent', 'dashed', 'party'],
  ['friends', 'friends S[0:?]', 'thin', 'party'],
  ['orders', '(INV) orders B[1:?]', 'thin', 'purchase'],
  ['age', '*age', 'thin', 'INTEGER'],
  ['height', 'height', 'thin', 'INTEGER'],
  ['adult', '(DER) adult', 'thin', 'BOOLEAN'],
  ['owner', '(RT) parent > owner', 'thin', 'firm'],
  ['items', 'items L[1:?]', 'thin', 'article'],
])('the attribute %s is labelled %s', (name, label, style, target) => {
  const link = attribute(name)
  expect([labelOf(link), link.style, nameAt(link.to), link.circle]).toEqual([label, style, target, true])
})

test('a simple type is repeated for each attribute', () => {
  expect(attribute('age').to).not.toBe(attribute('height').to)
})

test('types lead to their members, their underlying types and their extensions', () => {
  expect(linksFrom('shop.payer', 'member').map(({ to }) => nameAt(to))).toEqual(['person', 'firm', 'tag'])
  expect(linksFrom('shop.grid', 'underlying').map(labelOf)).toEqual(['*L[1:3] A[0:1]'])
  expect(linksFrom('shop.colour', 'extension')).toMatchObject([{ to: 'shop.more_colour', style: 'thick' }])
})

test('inheritance is a thick tree for each operand of ANDOR, and one for the subtypes that none names', () => {
  const treesAt = (key) => {
    const links = linksFrom(key, 'inheritance')
    return [...new Set(links.map(({ points }) => points[0].y))].map((y) => {
      const tree = links.filter(({ points }) => points[0].y === y)
      for (const link of tree) expect(link).toMatchObject({ style: 'thick', circle: nameAt(link.to) !== undefined })
      return `${tree.map(labelOf).join('')}(${tree.map(({ to }) => nameAt(to) ?? treesAt(to)).join(' ')})`
    })
  }
  expect(treesAt('shop.party')).toEqual(['1(person firm)', '&(1(buyer seller) member)', '(guest)'])
})

test('a SUBTYPE_CONSTRAINT is drawn in the tree of its entity', async () => {
  const { boxes, links } = await drawn(`SCHEMA s; ENTITY a; END_ENTITY;
    ENTITY b SUBTYPE OF (a); END_ENTITY; ENTITY c SUBTYPE OF (a); END_ENTITY;
    SUBTYPE_CONSTRAINT apart FOR a; ABSTRACT SUPERTYPE; ONEOF (b, c); END_SUBTYPE_CONSTRAINT; END_SCHEMA;`)
  expect([boxes[0].text, ...links.map(labelOf)]).toEqual(['(ABS) a', '1', ''])
})

test('boxes and attributes know where their names are declared', () => {
  const range = { line: 5, column: 6, endLine: 5, endColumn: 9 }
  expect(box('tag').declaration).toEqual({ file: 'test.exp', range })
  expect(attribute('parent').declaration.range).toMatchObject({ line: 12, column: 14 })
})

test('nothing overlaps, and keys are unique', () => {
  expect(blemishesOf(diagram)).toEqual([])
  const keys = [...diagram.boxes, ...diagram.links].map(({ key }) => key)
  expect(new Set(keys).size).toBe(keys.length)
})

test('the schema level has a solid line for USE and a dashed one for REFERENCE, with their items', async () => {
  const level = await drawn(SHOP, { kind: 'schemas' })
  expect(level.links.map((link) => [link.from, link.to, link.style, labelOf(link)])).toEqual([
    ['shop', 'parts', 'thin', 'item > article, maker'],
    ['shop', 'units', 'dashed', 'mass'],
    ['shop', 'absent', 'thin', 'lost > found'],
    ['parts', 'units', 'dashed', ''],
  ])
  expect(level.boxes.map(({ kind }) => kind)).toEqual(['schema', 'schema', 'schema', 'unknown'])
  expect(blemishesOf(level)).toEqual([])
})

test('a text that is cut short, as while it is typed, is drawn as far as it goes', async () => {
  for (let end = SHOP.indexOf('ENTITY person'); end < SHOP.indexOf('RULE'); end += 41) {
    const cut = await drawn(SHOP.slice(0, end))
    expect(cut.boxes.map(({ name }) => name)).toContain('party')
    expect(blemishesOf(cut)).toEqual([])
  }
})

test('cycles of supertypes and of types are drawn', async () => {
  const text = `SCHEMA s; ENTITY a SUBTYPE OF (b); x: c; END_ENTITY; ENTITY b SUBTYPE OF (a); END_ENTITY;
    TYPE c = SELECT (c, d, a); END_TYPE; TYPE d = e; END_TYPE; TYPE e = d; END_TYPE; END_SCHEMA;`
  expect((await drawn(text)).boxes.map(({ name }) => name)).toEqual(expect.arrayContaining([...'abcde']))
  expect(blemishesOf(await drawn(text, { kind: 'exactly', entities: ['a'] }))).toEqual([])
})
