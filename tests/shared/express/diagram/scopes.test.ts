import { expect, test } from 'vitest'
import { blemishesOf, drawn } from '../../../support/diagram'

const LIBRARY = `SCHEMA library;
TYPE label = STRING; END_TYPE;
TYPE lendable = SELECT (printed, disc); END_TYPE;
TYPE printed = SELECT (book, map); END_TYPE;
ENTITY work; title: label; END_ENTITY;
ENTITY book SUBTYPE OF (work); author: person; END_ENTITY;
ENTITY novel SUBTYPE OF (book); END_ENTITY;
ENTITY map; END_ENTITY;
ENTITY disc; END_ENTITY;
ENTITY person; name: label; home: address; END_ENTITY;
ENTITY address; END_ENTITY;
ENTITY review; subject: book; stars: INTEGER; END_ENTITY;
ENTITY loan; item: lendable; reader: person; END_ENTITY;
END_SCHEMA;`

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index))
const LARGE = `SCHEMA large; ENTITY top; END_ENTITY;
${times(300, (n) => `ENTITY e${n} SUBTYPE OF (top); END_ENTITY;`).join('\n')}
TYPE any = SELECT (${times(300, (n) => `e${n}`).join(', ')}); END_TYPE;
END_SCHEMA;`

const namesIn = ({ boxes }) => boxes.map(({ name }) => name).sort()
const boxOf = ({ boxes }, name) => boxes.find((box) => box.name === name)

test('around an entity are its supertypes, subtypes, users and the types of its attributes, inherited too', async () => {
  const diagram = await drawn(LIBRARY, { kind: 'around', entities: ['BOOK'] })
  expect(namesIn(diagram)).toEqual(['book', 'label', 'novel', 'person', 'printed', 'review', 'work'])
  expect(diagram.links.flatMap(({ attribute }) => attribute ?? []).sort()).toEqual(['author', 'subject', 'title'])
  const withMore = diagram.boxes.filter(({ hasMore }) => hasMore)
  expect(namesIn({ boxes: withMore })).toEqual(['label', 'person', 'printed', 'review'])
})

test('expanding a box shows its neighbours, and the boxes keep their keys', async () => {
  const scope = { kind: 'around', entities: ['book'] }
  const before = await drawn(LIBRARY, scope)
  const { id, key } = boxOf(before, 'person')
  const after = await drawn(LIBRARY, { ...scope, expanded: [id] })
  expect(namesIn(after)).toEqual(expect.arrayContaining([...namesIn(before), 'address', 'loan']))
  expect(boxOf(after, 'person')).toMatchObject({ key, hasMore: false })
})

test('exactly some entities come with their supertypes, and the SELECTs that join them', async () => {
  const diagram = await drawn(LIBRARY, { kind: 'exactly', entities: ['loan', 'book'] })
  expect(namesIn(diagram)).toEqual(['book', 'label', 'lendable', 'loan', 'printed', 'work'])
  expect(diagram.links.filter(({ kind }) => kind === 'member').map(({ to }) => to)).toEqual([
    'library.printed',
    'library.book',
  ])
  expect(boxOf(diagram, 'loan').hasMore).toBe(true)
})

test('a type that many attributes have is repeated, unless the diagram is about it', async () => {
  const text = 'SCHEMA s; TYPE label = STRING; END_TYPE; ENTITY e; a, b, c, d: label; END_ENTITY; END_SCHEMA;'
  expect(namesIn(await drawn(text))).toEqual(['STRING', 'e', ...times(5, () => 'label')])
  expect(namesIn(await drawn(text, { kind: 'around', entities: ['label'] }))).toEqual(['STRING', 'e', 'label'])
})

test('a name that is not there, and an empty schema, give notes', async () => {
  const { notes, boxes } = await drawn(LIBRARY, { kind: 'around', entities: ['bok'] })
  expect([notes, boxes]).toEqual([['library has no entity or type bok. Did you mean book?'], []])
  expect((await drawn('SCHEMA s; END_SCHEMA;')).notes).toEqual(['s declares no entity or type.'])
})

test('a large schema is drawn around its busiest entity, and says so', async () => {
  const { scope, notes } = await drawn(LARGE)
  expect(scope).toEqual({ kind: 'around', entities: ['large.top'] })
  expect(notes).toEqual([
    'With 301 entities and 1 type, large is too large to draw whole. This is the part around top.',
    'Not shown: 288 of the 300 subtypes of top.',
  ])
})

test.each([
  ['top', 'subtypes'],
  ['any', 'members'],
])('%s shows some of its 300 %s, and more on request', async (name, noun) => {
  const scope = { kind: 'around', entities: [name] }
  const first = await drawn(LARGE, scope)
  const next = await drawn(LARGE, { ...scope, expanded: [boxOf(first, `… 288 more ${noun}`).id] })
  expect([first.boxes.length, next.boxes.length]).toEqual([14, 38])
  expect(boxOf(next, `… 264 more ${noun}`)).toMatchObject({ kind: 'more', hasMore: true })
  expect(blemishesOf(next)).toEqual([])
})

test('chosen entities that do not fit are named', async () => {
  const { notes } = await drawn(LARGE, { kind: 'exactly', entities: times(252, (n) => `e${n}`) })
  expect(notes).toEqual(['The diagram is full without e250 and e251.'])
})

test('a long chain of schemas is cut, and goes on where it is expanded', async () => {
  const chain = times(50, (n) => `SCHEMA s${n}; ${n < 49 ? `USE FROM s${n + 1};` : ''} END_SCHEMA;`).join('\n')
  const first = await drawn(chain, { kind: 'schemas' })
  expect(first.notes).toEqual(['Not shown: the interfaces of 1 schema, which lead to 9 more schemas.'])
  expect(boxOf(first, 's40').hasMore).toBe(true)
  expect(namesIn(await drawn(chain, { kind: 'schemas', expanded: ['s40'] }))).toContain('s41')
})
