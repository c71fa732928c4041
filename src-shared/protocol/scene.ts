import type { Finding } from '../common/finding'

/** The triangles, lines and points of one item, in millimetres about its own centre. */
export interface SceneShape {
  /** The solid, curve or set that it was made from. */
  instance: number
  /** Only a solid has a volume, and only the lines of a wireframe are curves in their own right. */
  kind: 'solid' | 'surface' | 'wireframe'
  positions: Float32Array
  normals: Float32Array
  /** Anticlockwise when seen from outside. */
  triangles: Uint32Array
  /** For each face, how many triangles there are up to its end. */
  faceEnds: Uint32Array
  /** For each face, its own instance, or the shape's where it has none. */
  faceInstances: Float64Array
  /** Pairs of points: a curve itself, or the crisp edges of a solid. */
  lines: Float32Array
  /** For each edge, how many pairs there are up to its end, and its own instance or else the shape's. */
  edgeEnds: Uint32Array
  edgeInstances: Float64Array
  points: Float32Array
  /** Why the volume of a solid cannot be relied on, as a clause: `its shell is open`. */
  volumeDoubt?: string
}

/** One step on the way from a top assembly down to a shape. */
export interface SceneNode {
  /** Comes earlier in the list. */
  parent: number | null
  /** All that stand for this step: the product definition, its representations, and whatever placed it. */
  instances: number[]
  /** The assembly usage that it is placed by, if the file says. */
  usage?: number
}

/** What a node adds to the path of an occurrence: its usage, or else its mapped item, product or element. */
export const stepOf = ({ usage, instances }: SceneNode): number | undefined => usage ?? instances.at(0)

export type PlantRole = 'pipe' | 'fitting' | 'valve' | 'equipment' | 'structure' | 'duct'

/** 0xRRGGBB, on a light background. */
export const ROLE_COLOURS: Record<PlantRole, number> = {
  pipe: 0x5dbba4,
  fitting: 0x3d9583,
  valve: 0xe2604a,
  equipment: 0xe3c98f,
  structure: 0x9ba5b4,
  duct: 0xc5b8dc,
}

/** A shape in one place. */
export interface SceneOccurrence {
  shape: number
  node: number
  /** 4 by 4, by columns. It may scale and mirror. */
  matrix: number[]
  /** The product definition that it belongs to. */
  product: number | null
  /** For a shape from another file: the name of its product there, and which of that file's placed parts it is in. */
  otherPart?: { name: string; place: number }
  /** 0xRRGGBB, where the file gives one. */
  colour: number | null
  /** What a plant item is classified as. */
  role: PlantRole | null
  /** From 0 to 1. Opaque if absent. */
  opacity?: number
  /** The faces and edges that differ from the rest. */
  faceStyles?: PartStyle[]
  edgeStyles?: PartStyle[]
  /** Places in the scene's `layers`. It shows while all of them are on. */
  layers?: number[]
  /** Set for what is not part of a product's shape, and so is neither measured nor exported. */
  aid?: SceneAid
}

export type SceneAid = 'annotation' | 'construction'

/** How some faces or edges of a shape look. What is absent is as in the occurrence. */
export interface PartStyle {
  /** Places in the shape's `faceEnds` or `edgeEnds`. */
  parts: number[]
  colour?: number
  opacity?: number
  layers?: number[]
}

/** Something to switch on and off: a layer of the file, all aids of a kind, or all that the file marks invisible. */
export interface SceneLayer {
  kind: 'layer' | 'invisible' | SceneAid
  name: string
  instance: number | null
  /** Whether it starts switched on. */
  visible: boolean
}

export interface Scene {
  shapes: SceneShape[]
  nodes: SceneNode[]
  occurrences: SceneOccurrence[]
  layers?: SceneLayer[]
  /** What the file holds but could not be drawn, commonest first, with one instance of each type. */
  notDrawn: { type: string; count: number; first: number }[]
  /** Says which unit the coordinates are read in, where that is not simply the declared one. */
  unitNote?: string
  /** Set while more parts are on their way. */
  partial?: boolean
}

/** What to highlight for a selected instance. */
export interface SceneSelection {
  occurrences: number[]
  /** Where only some faces or edges of those occurrences are meant: their places. A shape not listed is meant whole. */
  parts?: { shape: number; faces: number[]; edges: number[] }[]
  /** Where a path has narrowed it down: in how many places the instance is meant, and how many it has. */
  places?: { meant: number; all: number }
}

/** The gravest finding at or below each occurrence and face that has one. `severity` is the `toneOf` its impact. */
export interface SceneViolations {
  occurrences: { occurrence: number; severity: Finding['severity'] }[]
  faces: { shape: number; face: number; severity: Finding['severity'] }[]
}

type Triple = [number, number, number]

/** What defines a face or an edge exactly, in world millimetres and radians. */
export interface PartFigures {
  instance: number
  kind: 'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'line' | 'circle' | 'ellipse' | 'other'
  centre?: Triple
  axis?: Triple
  /** Of a plane, pointing out of the material. */
  normal?: Triple
  radius?: number
  /** Of a torus or an ellipse. */
  minorRadius?: number
  semiAngle?: number
  /** Of an edge. */
  length?: number
}
