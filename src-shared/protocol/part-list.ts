// The parts list, as the window, the command and the library give it. Lengths are millimetres and masses kilograms.

type Point = [x: number, y: number, z: number]

/** The least x, y and z, and then the greatest. */
export type PartBox = [...Point, ...Point]

/** A density that the user gives, in kg/m³. */
export interface AssumedDensity {
  /** A part of a material's name. The empty name is for every part whose density the file does not state. */
  material: string
  density: number
}

/** What the file says of a part. */
export interface StatedFigures {
  volume?: number
  area?: number
  centroid?: Point
  box?: PartBox
  mass?: number
  /** In kg/m³. */
  density?: number
}

/** A part or an assembly. Its figures are for one piece, in its own coordinates, and null where they are not known. */
export interface Part {
  /** Its product definition, the first of its IFC elements, or the representation of a shape that has no product. */
  id: number
  number: string | null
  name: string
  /** The class of an IFC element or a plant item. */
  kind: string | null
  /** In the whole file. In the indented list, in one piece of the assembly above. */
  quantity: number
  material: string | null
  /** Of its solids. */
  volume: number | null
  /** Of its solids and surfaces. */
  area: number | null
  /** Of its solids, or else of its surfaces, or else of its curves. */
  centroid: Point | null
  box: PartBox | null
  mass: number | null
  /** `density` is one that the file states, and `assumed` rests on one that the user gave. */
  massFrom: 'stated' | 'density' | 'assumed' | 'parts' | null
  /** The mean of those that gave the mass, in kg/m³. */
  density: number | null
  stated: StatedFigures
  /** Why the volume cannot be relied on, as a clause. */
  volumeDoubt: string | null
  /** Sentences on what is missing or unusual. */
  notes: string[]
}

/** A row of the indented list. An assembly is followed by what it holds, one level down. */
export interface IndentedPart extends Part {
  /** From 0. */
  level: number
  isAssembly: boolean
  /** How many pieces the row stands for in the whole file. */
  totalQuantity: number
}

export interface PartCounts {
  /** How many distinct ones. Assemblies are not counted. */
  parts: number
  pieces: number
}

/** So many pieces are not in a total. `reason` completes "they have": `no solid`. */
export interface LeftOut {
  reason: string
  pieces: number
}

export interface PartTotals extends PartCounts {
  /** Of the pieces that have one. Null if none has. */
  volume: number | null
  mass: number | null
  notInVolume: LeftOut[]
  notInMass: LeftOut[]
  /** How many pieces count towards the totals with a volume that cannot be relied on. */
  doubtful: number
  /** The user's densities that the mass rests on, in words: `7,850 kg/m³ for Steel`. */
  assumed: string[]
  /** Sentences on how the mass was come by, and on the list as a whole. */
  massNotes: string[]
  notes: string[]
}

export interface PartList {
  parts: Part[]
  totals: PartTotals
}
