import type { Diagram, DiagramBox, DiagramDeclaration, DiagramPoint, DiagramRectangle } from '@shared/protocol/diagram'

/** Something in a diagram that can be clicked or focused: a box, or the label of an attribute. */
export interface Target {
  key: string
  /** What a screen reader says. */
  label: string
  area: DiagramRectangle
  /** For an attribute, the box of its entity. */
  box: DiagramBox
  attribute: string | null
  declaration: DiagramDeclaration | null
}

const KIND_LABELS: Record<DiagramBox['kind'], string> = {
  entity: 'Entity',
  simple: 'Simple type',
  defined: 'Type',
  select: 'Select type',
  enumeration: 'Enumeration',
  used: 'Used',
  referenced: 'Referenced',
  schema: 'Schema',
  unknown: 'Unknown name',
  more: 'Show',
}

const DIRECTIONS: Partial<Record<string, DiagramPoint>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}

export function targetsOf({ boxes, links }: Diagram): Target[] {
  const byKey = new Map(boxes.map((box) => [box.key, box]))
  const ofBoxes = boxes
    .filter(({ kind }) => kind !== 'simple')
    .map((box): Target => {
      const label = `${KIND_LABELS[box.kind]} ${box.kind === 'more' ? box.text : box.name}`
      return { key: box.key, label, area: box, box, attribute: null, declaration: box.declaration }
    })
  const ofAttributes = links.flatMap(({ key, from, attribute, labels, declaration }): Target[] => {
    const [box, area] = [byKey.get(from), labels.at(0)]
    if (!box || !area || attribute === null) return []
    return [{ key, label: `Attribute ${box.name}.${attribute}`, area, box, attribute, declaration }]
  })
  return [...ofBoxes, ...ofAttributes]
}

export function centreOf({ x, y, width, height }: DiagramRectangle): DiagramPoint {
  return { x: x + width / 2, y: y + height / 2 }
}

export function isArrow(key: string): boolean {
  return key in DIRECTIONS
}

/** The target that an arrow key leads to. One that lies straight ahead beats a nearer one to the side. */
export function targetToward(targets: readonly Target[], from: Target, arrow: string): Target | undefined {
  const { x, y } = DIRECTIONS[arrow] ?? { x: 0, y: 0 }
  const start = centreOf(from.area)
  return nearest(targets, (centre) => {
    const [dx, dy] = [centre.x - start.x, centre.y - start.y]
    const ahead = dx * x + dy * y
    return ahead > 0 ? ahead + 2 * Math.abs(dx * y + dy * x) : Infinity
  })
}

export function nearest(targets: readonly Target[], distanceOf: (centre: DiagramPoint) => number): Target | undefined {
  const distances = targets.map(({ area }) => distanceOf(centreOf(area)))
  const min = Math.min(...distances)
  return min < Infinity ? targets[distances.indexOf(min)] : undefined
}
