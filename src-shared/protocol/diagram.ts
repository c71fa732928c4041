import type { TextRange } from '../common/finding'

/**
 * What to draw. An entity or a type is named as the root schema knows it, or as `schema.name`, in any case.
 * `expanded` holds the `id`s of the boxes whose hidden neighbours were asked for.
 */
export type DiagramScope =
  /** A schema too large to be read whole is drawn around one entity, with a note. */
  | { kind: 'whole'; expanded?: string[] }
  /** These entities or types, with their attributes, supertypes, subtypes and users. */
  | { kind: 'around'; entities: string[]; expanded?: string[] }
  /** These entities and their supertypes, and what links them to each other. */
  | { kind: 'exactly'; entities: string[]; expanded?: string[] }
  /** The root, and the schemas that it interfaces. */
  | { kind: 'schemas'; expanded?: string[] }

export interface DiagramPoint {
  x: number
  y: number
}

/** In pixels, from the top left corner. */
export interface DiagramRectangle extends DiagramPoint {
  width: number
  height: number
}

/** The range is that of the declared name. */
export interface DiagramDeclaration {
  file: string
  range: TextRange
}

export type BoxKind =
  | 'entity'
  | 'simple'
  | 'defined'
  | 'select'
  | 'enumeration'
  /** An entity or a type of another schema. */
  | 'used'
  | 'referenced'
  | 'schema'
  /** A name that nothing declares. */
  | 'unknown'
  /** Stands for the rest of a long list, as in "… 280 more". */
  | 'more'

export interface DiagramBox extends DiagramRectangle {
  /** Unique among the boxes and links of a diagram, and the same in the next drawing. */
  key: string
  /** What it stands for, such as `schema.name`. The repeated boxes of one type share it. */
  id: string
  kind: BoxKind
  /** As the root schema spells it. */
  name: string
  /** What is written in it: the name, with marks such as (ABS). In an oval, `schema.name`. */
  text: string
  /** What is written below the oval. */
  alias: string | null
  /** Whether it has neighbours that are not shown. To show them, add its `id` to the scope's `expanded`. */
  hasMore: boolean
  declaration: DiagramDeclaration | null
}

export interface DiagramLabel extends DiagramRectangle {
  lines: string[]
}

export interface DiagramLink {
  key: string
  kind: 'attribute' | 'inheritance' | 'extension' | 'member' | 'underlying' | 'interface'
  style: 'thin' | 'dashed' | 'thick'
  /** The keys of its boxes. Inheritance runs from the supertype. A fork inside a tree has a key, but no box. */
  from: string
  to: string
  points: DiagramPoint[]
  /** Whether the last point has the circle. Only a link to a fork has none. */
  circle: boolean
  labels: DiagramLabel[]
  /** The name of its attribute, which the box `from` declares. */
  attribute: string | null
  declaration: DiagramDeclaration | null
}

/** An EXPRESS-G diagram (ISO 10303-11, annex D), laid out. */
export interface Diagram {
  /** The root schema's name. */
  schema: string
  /** What was drawn, which is `around` where the whole was asked for and is too large. */
  scope: DiagramScope
  width: number
  height: number
  boxes: DiagramBox[]
  links: DiagramLink[]
  /** Sentences that say what was left out, and which names of the scope were not found. */
  notes: string[]
}

/** The layout leaves room for text in this font, whose three families have the same widths. */
export const DIAGRAM_FONT = { family: 'Arial, "Liberation Sans", Helvetica, sans-serif', size: 12, lineHeight: 14 }

/** The height of the oval in the box of an interfaced item, and of the bands above and below it. */
export const OVAL = { height: 20, band: 14 }
