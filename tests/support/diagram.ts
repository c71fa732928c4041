import { drawDiagram } from '@shared/express/diagram/draw'
import { loadSchemas } from '@shared/express/schema-set'

/** Draws the first schema of a text. */
export function drawn(text, scope = { kind: 'whole' }) {
  const { schemas } = loadSchemas([{ file: 'test.exp', text }])
  return drawDiagram(schemas, schemas[0], scope)
}

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
const inset = ({ x, y, width, height }, by) => ({
  x: x + by,
  y: y + by,
  width: width - 2 * by,
  height: height - 2 * by,
})

const segmentsOf = ({ points }) =>
  points.slice(1).map((to, index) => {
    const from = points[index]
    const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)]
    return { x, y, width: Math.abs(to.x - from.x), height: Math.abs(to.y - from.y) }
  })

/** All that would make a diagram hard to read: overlaps, lines through text, loose ends and what is off the page. */
export function blemishesOf({ boxes, links, width, height }) {
  const labels = links.flatMap((link) => link.labels.map((label) => ({ ...label, text: label.lines.join(' ') })))
  const shapes = [...boxes, ...labels]
  const found = []
  shapes.forEach((shape, index) => {
    for (const other of shapes.slice(index + 1)) if (overlap(shape, other)) found.push(`${shape.text} on ${other.text}`)
    for (const link of links) {
      const crosses = segmentsOf(link).some((segment) => overlap(segment, inset(shape, 1)))
      if (crosses) found.push(`${link.key} through ${shape.text}`)
    }
    const isOff = shape.x < 0 || shape.y < 0 || shape.x + shape.width > width || shape.y + shape.height > height
    if (isOff) found.push(`${shape.text} off the page`)
  })
  for (const { key, from, to, points } of links) {
    for (const [end, point] of [
      [from, points[0]],
      [to, points.at(-1)],
    ]) {
      const box = boxes.find((each) => each.key === end)
      if (box && !overlap({ ...point, width: 0, height: 0 }, inset(box, -2))) found.push(`${key} misses ${end}`)
    }
  }
  return found
}
