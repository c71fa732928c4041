// More of the library's public types. Those that they import are published with them.
import type { AssumedDensity, IndentedPart, PartList } from '@shared/protocol/part-list'
import type { Anonymized, ExtractedPart } from '@shared/protocol/passing-on'
import type { PmiFacts } from '@shared/protocol/pmi'
import type { AuditOptions, Finding } from './repository/types'

export interface FileOptions {
  /** How to read bytes outside ASCII, such as `gbk`. */
  encoding?: string
}

export type ShapeOptions = FileOptions & Pick<AuditOptions, 'unit' | 'allowFolders'>

export interface PartsOptions extends ShapeOptions {
  densities?: AssumedDensity[]
  indented?: boolean
}

export interface PartsResult extends PartList {
  /** Where it was asked for. */
  indented?: IndentedPart[]
}

export interface Annotation extends PmiFacts {
  id: number
  /** The ids of the faces and edges that it applies to. */
  items: number[]
}

export interface MeshOptions extends ShapeOptions {
  /** The furthest that a triangle may be from its surface, in millimetres. */
  chord?: number
  /** The most that a curve may turn along one segment, in degrees. */
  angle?: number
}

/** One solid, surface or curve, in millimetres about its own centre. */
export interface Mesh {
  id: number
  kind: 'solid' | 'surface' | 'wireframe'
  positions: Float32Array
  normals: Float32Array
  /** Three indexes each, anticlockwise when seen from outside. */
  triangles: Uint32Array
  /** Pairs of points: a curve itself, or the edges of a solid. */
  lines: Float32Array
  points: Float32Array
}

export interface PlacedMesh {
  /** An index into `meshes`. */
  mesh: number
  /** 4 by 4, by columns. It may scale and mirror. */
  matrix: number[]
  /** The id and the name of its part. */
  part: number
  name: string
  /** 0xRRGGBB, where the file gives one. */
  colour: number | null
  opacity: number
}

/** The length unit that the file declares, and the one that was used. `note` says why they differ. */
export interface UsedUnit {
  declared: string | null
  used: string
  note: string | null
}

export interface Meshes {
  meshes: Mesh[]
  placed: PlacedMesh[]
  /** Of the meshes as they are placed. */
  faces: number
  triangles: number
  area: number
  volume: number
  curveLength: number
  volumeDoubts: { instance: number; reason: string }[]
  failedFaces: number
  notDrawn: { type: string; count: number; first: number }[]
  unit: UsedUnit
  findings: Finding[]
}

export interface PipingOptions extends FileOptions, Pick<AuditOptions, 'unit' | 'pipingTolerances'> {
  densities?: AssumedDensity[]
  /** Gives the wall of pipe that states none: `40`, `STD`. */
  schedule?: string
  /** The names of the file's own properties, by the field that they hold: `{ size: ['DN'] }`. */
  properties?: Record<string, string[]>
}

export interface PipingFigures {
  sizes: string[]
  pipeLength: number
  /** In kilograms and litres, without the components in `notCounted`. */
  mass: number
  liquidVolume: number
  joints: Record<string, number>
  notCounted: number[]
  assumed: string[]
  [more: string]: unknown
}

export interface PipingComponent {
  id: number
  tag: string
  name: string | null
  kind: string
  system: string | null
  line: string | null
  size: string | null
  outsideDiameter: number | null
  wall: number | null
  length: number | null
  material: string | null
  mass: number | null
  connectors: number[]
  inferredConnectors: number[]
  /** The fields that the file does not state itself. */
  inferred: string[]
  [more: string]: unknown
}

export interface PipingConnector {
  id: number
  name: string
  component: number
  point: number[] | null
  endType: string | null
  size: string | null
  open: boolean
}

/** All of the `piping` command's JSON, of which the main members have types. */
export interface Piping {
  standard: 'ap227' | 'ifc' | null
  unit: UsedUnit
  systems: (PipingFigures & { id: number; name: string })[]
  lines: (PipingFigures & { id: number; name: string; system: number | null })[]
  components: PipingComponent[]
  connectors: PipingConnector[]
  connections: { id: number; from: number; to: number }[]
  inferredConnectors: PipingConnector[]
  inferredConnections: { from: number; to: number; inferred: string }[]
  totals: PipingFigures
  findings: Finding[]
  [more: string]: unknown
}

/** A new file, which is in memory until it is saved. */
export interface Copy {
  /** Its text, not compressed. */
  bytes: Uint8Array
  /** Refuses to write over the file that it was made from. */
  save(path: string): Promise<void>
}

export type Extracted = ExtractedPart & Copy
export type AnonymousCopy = Anonymized & Copy
