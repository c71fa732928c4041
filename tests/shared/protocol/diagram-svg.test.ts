import { expect, test } from 'vitest'
import { diagramElements, PAPER_COLOURS, svgFile } from '@shared/protocol/diagram-svg'

const PAGE = { schema: 's', width: 200, height: 100, boxes: [], links: [], notes: [] }
const BOX = { key: 'b', text: 'name', alias: null, hasMore: false, x: 0, y: 0, width: 100, height: 48 }

function partsOf(content, key) {
  const { children } = diagramElements({ ...PAGE, ...content }, PAPER_COLOURS)
  return children.find((group) => group.key === key).children
}

test.each([
  ['entity', false, []],
  ['simple', false, ['M93 0v48']],
  ['defined', true, []],
  ['select', true, ['M7 0v48']],
  ['enumeration', true, ['M93 0v48']],
  ['schema', false, ['M0 24h100']],
  ['used', false, []],
  ['referenced', true, []],
])('the outline and bars of a box of kind %s', (kind, dashed, bars) => {
  const [outline, ...inside] = partsOf({ boxes: [{ ...BOX, kind }] }, 'b')
  expect('stroke-dasharray' in outline.attributes).toBe(dashed)
  expect(inside.flatMap(({ attributes }) => attributes.d ?? [])).toEqual(bars)
})

test('an interfaced item has its name in an oval, and its alias below', () => {
  const [, oval, name, alias] = partsOf({ boxes: [{ ...BOX, kind: 'used', alias: 'mine' }] }, 'b')
  expect([oval.attributes.rx, name.text, alias.text]).toEqual([10, 'name', 'mine'])
  expect(alias.attributes.y).toBeGreaterThan(oval.attributes.y + oval.attributes.height)
})

test.each([
  ['thin', 1, false],
  ['dashed', 1, true],
  ['thick', 3, false],
])('a %s line ends in a circle that touches its target', (style, width, dashed) => {
  const points = [0, 50].map((x) => ({ x, y: 10 }))
  const [{ attributes }, circle] = partsOf({ links: [{ key: 'l', style, points, circle: true, labels: [] }] }, 'l')
  expect([attributes['stroke-width'], 'stroke-dasharray' in attributes]).toEqual([width, dashed])
  expect(circle.attributes).toMatchObject({ cx: 46, cy: 10, r: 4 })
})

test('a file escapes its text and attributes, and holds no character that XML forbids', () => {
  const file = svgFile({ tag: 'svg', attributes: { 'aria-label': '"' }, text: '<a> & \u0001' })
  expect(file).toContain('<svg xmlns="http://www.w3.org/2000/svg" aria-label="&#34;">&#60;a&#62; &#38; \ufffd</svg>')
})
