import {
  DIAGRAM_FONT,
  OVAL,
  type BoxKind,
  type Diagram,
  type DiagramBox,
  type DiagramLabel,
  type DiagramLink,
  type DiagramRectangle,
} from './diagram'

export interface SvgElement {
  tag: 'svg' | 'g' | 'rect' | 'path' | 'circle' | 'text'
  attributes: Record<string, string | number>
  text?: string
  /** On the group of a box or a link, its key. */
  key?: string
  children?: SvgElement[]
}

/** Any CSS colours. In a page they may be variables. */
export interface DiagramColours {
  background: string
  line: string
  text: string
  /** The fills of entities and schemas, and of types. */
  entity: string
  type: string
  /** For what is not EXPRESS-G notation: the marks of hidden neighbours. */
  accent: string
  error: string
}

export const PAPER_COLOURS: DiagramColours = {
  background: '#ffffff',
  line: '#30363d',
  text: '#14181d',
  entity: '#eaf1fb',
  type: '#ffffff',
  accent: '#1f62c4',
  error: '#c4281f',
}

const DASHES = '5 3'
const CIRCLE_RADIUS = 4
const BAR = 7
const DASHED_BOXES = new Set<BoxKind>(['defined', 'select', 'enumeration', 'referenced', 'unknown'])
const FILLED_BOXES = new Set<BoxKind>(['entity', 'used', 'schema'])

/** An `svg` element that holds a group for each link, then one for each box. */
export function diagramElements(diagram: Diagram, colours: DiagramColours): SvgElement {
  const { width, height, schema, notes } = diagram
  return {
    tag: 'svg',
    attributes: {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': DIAGRAM_FONT.family,
      'font-size': DIAGRAM_FONT.size,
      'aria-label': [`EXPRESS-G diagram of ${schema}.`, ...notes].join(' '),
    },
    children: [
      { tag: 'rect', attributes: { width, height, fill: colours.background } },
      ...diagram.links.map((link) => linkElement(link, colours)),
      ...diagram.boxes.map((box) => boxElement(box, colours)),
    ],
  }
}

/** The text of a standalone SVG file. */
export function svgFile(svg: SvgElement): string {
  const root = { ...svg, attributes: { xmlns: 'http://www.w3.org/2000/svg', ...svg.attributes } }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialised(root)}\n`
}

function serialised({ tag, attributes, text = '', children }: SvgElement): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
  const content = children ? `\n${children.map(serialised).join('\n')}\n` : escaped(text)
  return `<${tag}${written.join('')}${content ? `>${content}</${tag}>` : '/>'}`
}

/** XML has no way to write most control characters, or half a surrogate pair. */
function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd').replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)
}

function linkElement({ key, style, points, circle, labels }: DiagramLink, colours: DiagramColours): SvgElement {
  const stroke = { stroke: colours.line, 'stroke-width': style === 'thick' ? 3 : 1 }
  const d = `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`
  const children: SvgElement[] = [
    { tag: 'path', attributes: { d, fill: 'none', ...stroke, ...dashedIf(style === 'dashed') } },
    ...labels.flatMap((label) => labelElements(label, colours)),
  ]
  if (circle) {
    const [before, end] = points.slice(-2)
    const cx = end.x - Math.sign(end.x - before.x) * CIRCLE_RADIUS
    const cy = end.y - Math.sign(end.y - before.y) * CIRCLE_RADIUS
    const paint = { fill: colours.background, stroke: colours.line, 'stroke-width': style === 'thick' ? 2 : 1 }
    children.push({ tag: 'circle', attributes: { cx, cy, r: CIRCLE_RADIUS, ...paint } })
  }
  return { tag: 'g', attributes: {}, key, children }
}

function labelElements({ lines, x, y, width }: DiagramLabel, colours: DiagramColours): SvgElement[] {
  const height = DIAGRAM_FONT.lineHeight
  return lines.map((line, row) => centred(line, { x, y: y + row * height, width, height }, colours.text))
}

function boxElement(box: DiagramBox, colours: DiagramColours): SvgElement {
  const { key, kind, x, y, width, height } = box
  const stroke = kind === 'more' ? 'none' : kind === 'unknown' ? colours.error : colours.line
  const outline = { stroke, ...dashedIf(DASHED_BOXES.has(kind)) }
  const fill = kind === 'more' ? colours.background : FILLED_BOXES.has(kind) ? colours.entity : colours.type
  const children: SvgElement[] = [
    { tag: 'rect', attributes: { x, y, width, height, fill, ...outline } },
    ...contentOf(box, outline, colours),
  ]
  if (box.hasMore && kind !== 'more') {
    const right = x + width - (kind === 'enumeration' ? BAR : 0)
    children.push({ tag: 'path', attributes: { d: `M${right - 9} ${y + 6}h6m-3 -3v6`, stroke: colours.accent } })
  }
  return { tag: 'g', attributes: {}, key, children }
}

function contentOf(box: DiagramBox, outline: SvgElement['attributes'], colours: DiagramColours): SvgElement[] {
  const { kind, text, alias, x, y, width, height } = box
  const rule = (d: string): SvgElement => ({ tag: 'path', attributes: { d, ...outline } })
  const written = (within: Partial<DiagramRectangle>): SvgElement => centred(text, { ...box, ...within }, colours.text)
  switch (kind) {
    case 'simple':
    case 'enumeration':
      return [rule(`M${x + width - BAR} ${y}v${height}`), written({ width: width - BAR })]
    case 'select':
      return [rule(`M${x + BAR} ${y}v${height}`), written({ x: x + BAR, width: width - BAR })]
    case 'schema':
      return [rule(`M${x} ${y + height / 2}h${width}`), written({ height: height / 2 })]
    case 'used':
    case 'referenced': {
      const oval = { x, y: y + (height - OVAL.height) / 2, width, height: OVAL.height }
      const below = { ...oval, y: oval.y + OVAL.height, height: OVAL.band }
      return [
        { tag: 'rect', attributes: { ...oval, rx: OVAL.height / 2, fill: colours.type, stroke: colours.line } },
        written(oval),
        ...(alias === null ? [] : [centred(alias, below, colours.text)]),
      ]
    }
    case 'more':
      return [centred(text, box, colours.accent)]
    case 'unknown':
      return [centred(text, box, colours.error)]
    default:
      return [written({})]
  }
}

/** The baseline is worked out here, since not every viewer knows `dominant-baseline`. */
function centred(text: string, { x, y, width, height }: DiagramRectangle, fill: string): SvgElement {
  const baseline = y + height / 2 + DIAGRAM_FONT.size / 3
  return { tag: 'text', attributes: { x: x + width / 2, y: baseline, 'text-anchor': 'middle', fill }, text }
}

function dashedIf(dashed: boolean): SvgElement['attributes'] {
  return dashed ? { 'stroke-dasharray': DASHES } : {}
}
