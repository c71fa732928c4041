import type { Finding } from '../../common/finding'
import { compose, fromMatrix, invert, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { ORIGIN } from '../../common/vector'
import { asDataFault, DataFault } from '../../model/fault'
import { Instance } from '../../model/instance'
import { unitsOf, type UnitOverride } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { PartStyle, Scene, SceneOccurrence, SceneShape } from '../../protocol/scene'
import type { BuiltScene } from '../build-scene'
import { GeometryReader } from '../step/reader'
import { DEFAULT_TOLERANCE } from '../tolerance'
import { placedParts } from './placed-parts'
import type { Address, Reference } from './references'
import { TOO_MANY_PLACINGS, type NodeState, type SceneGraph } from './scene-graph'

/** The files that a file may refer to. Each has one path, which can be shown to the user. */
export interface Folder {
  rootPath: string
  /** The file that the one at `from` calls `name`. Throws a DataFault if it may not or cannot be read. */
  open(name: string, from: string): { path: string; file: ExchangeFile }
}

/** A whole file, or the instance of it that an anchor names. */
export interface Target {
  path: string
  file: ExchangeFile
  start?: Instance
}

/** How one file's builder reaches the others. */
export interface FileAccess {
  open(name: string): Target
  build(target: Target): BuiltScene
  unitOf(file: ExchangeFile): UnitOverride | undefined
}

/** Files that each name the next one twice would double these at every level. */
const MAX_SHAPES = 1_000_000
const MAX_FINDINGS_OF_A_FILE = 100

interface LoadedFile {
  scene: Scene
  /** Where its shapes begin among ours. */
  firstShape: number
  frame: Frame
  parts: Map<SceneOccurrence, SceneOccurrence['otherPart']>
}

/** Adds the shapes of other files to a scene. Their ids are replaced by that of the instance that refers to them. */
export class OtherFiles {
  readonly findings: Finding[] = []
  readonly notDrawn: Scene['notDrawn'] = []
  failedFaces = 0
  private readonly loaded = new Map<Reference, LoadedFile | null>()
  private readonly firstShapes = new Map<number, Map<BuiltScene, number>>()

  constructor(
    private readonly graph: SceneGraph,
    private readonly access: FileAccess,
  ) {}

  /** `holder` is the representation in whose units the placements are. */
  place(reference: Reference, holder: Instance | undefined, outer: NodeState): void {
    const { graph } = this
    const { subject, placedBy } = reference
    const load = (): LoadedFile => this.load(reference, holder)
    const loaded = getOrAdd(this.loaded, reference, () => graph.shapes.attempt(subject, load) ?? null)
    if (!loaded) return
    const { scene, firstShape, frame, parts } = loaded
    const state = placedBy.length > 0 ? graph.below(outer, placedBy) : outer
    const inherited = graph.appearances.inside(outer.inherited, placedBy, [])
    const ours = (layers: number[] = []): number[] =>
      layers.flatMap((at) => {
        const layer = scene.layers?.at(at)
        return layer ? graph.appearances.layers.placeOf({ ...layer, instance: null }) : []
      })
    const restyled = (styles?: PartStyle[]): PartStyle[] | undefined =>
      styles?.map((style) => (style.layers ? { ...style, layers: ours(style.layers) } : style))
    for (const occurrence of scene.occurrences) {
      const { shape, matrix, colour, opacity, layers, faceStyles, edgeStyles, aid } = occurrence
      const look = {
        ...(colour !== null && { surfaceColour: colour, curveColour: colour }),
        ...(opacity !== undefined && { opacity }),
      }
      const drawn = { shape: firstShape + shape, centre: ORIGIN, frame: compose(frame, fromMatrix(matrix)) }
      graph.put({ ...drawn, holders: [subject] }, state, {
        ...graph.appearances.resolved(scene.shapes[shape], { look, layers: ours(layers) }, inherited),
        faceStyles: restyled(faceStyles),
        edgeStyles: restyled(edgeStyles),
        aid,
        otherPart: parts.get(occurrence),
      })
    }
  }

  private load(reference: Reference, holder: Instance | undefined): LoadedFile {
    const { subject, move } = reference
    const target = this.find(reference)
    const built = this.access.build(target)
    const { scene } = built
    if (!target.start && scene.occurrences.length + built.findings.length === 0) {
      throw new DataFault(`${target.path} holds no shape`, 'other-file')
    }
    const frame = move ? compose(this.frameOf(move.target, holder), invert(this.frameOf(move.origin, holder))) : WORLD
    const known = getOrAdd(this.firstShapes, subject.row, () => new Map<BuiltScene, number>())
    const firstShape = getOrAdd(known, built, () => this.adopt(built, subject, target.path))
    const parts = placedParts(scene, target.file).flatMap(({ name, occurrences }, place) =>
      name === '' ? [] : occurrences.map((occurrence) => [occurrence, { name, place }] as const),
    )
    return { scene, frame, firstShape, parts: new Map(parts) }
  }

  private adopt({ scene, findings, failedFaces, origins }: BuiltScene, subject: Instance, path: string): number {
    const { all } = this.graph.shapes
    const firstShape = all.length
    if (firstShape + scene.shapes.length > MAX_SHAPES) throw new DataFault(TOO_MANY_PLACINGS)
    for (const shape of scene.shapes) all.push(standingFor(shape, subject.id))
    for (const [shape, origin] of origins) {
      const via = { path: origin.via?.path ?? path, instance: subject.id }
      this.graph.shapes.origins.set(firstShape + shape, { ...origin, via })
    }
    const place = { instance: subject.id, ...subject.file.spanOf(subject.row) }
    for (const { severity, kind, code, message, instance, impactClass } of findings.slice(0, MAX_FINDINGS_OF_A_FILE)) {
      const where = instance === undefined ? path : `${path}, at its #${instance}`
      this.findings.push({
        severity,
        kind,
        code,
        message: `In ${where}: ${message}`,
        ...place,
        ...(impactClass && { impactClass }),
      })
    }
    if (findings.length > MAX_FINDINGS_OF_A_FILE) {
      const message = `${path} has more findings than are listed here. Open it to see them all.`
      this.findings.push({ severity: 'warning', kind: 'geometry', code: 'other-file', message, ...place })
    }
    for (const tally of scene.notDrawn) this.notDrawn.push({ ...tally, first: subject.id })
    this.failedFaces += failedFaces
    return firstShape
  }

  private find({ names, anchor }: Address): Target {
    const target = this.openFirst(names)
    if (anchor === undefined) return target
    const { file, path } = target
    const value = file.data.anchors.find(({ name }) => name === anchor)?.value
    const row = value?.kind === 'reference' ? file.rowOf(value.value) : NO_ROW
    if (row === NO_ROW) throw new DataFault(`${path} has no instance with the anchor <${anchor}>`, 'other-file')
    return { ...target, start: new Instance(file, row) }
  }

  private openFirst(names: string[]): Target {
    const faults: DataFault[] = []
    for (const name of names) {
      try {
        return this.access.open(name)
      } catch (error) {
        if (!(error instanceof DataFault)) throw error
        faults.push(error)
      }
    }
    throw faults[0]
  }

  private frameOf(placement: Instance | Address, holder: Instance | undefined): Frame {
    if (placement instanceof Instance) return this.graph.shapes.readerFor(holder).transformation(placement)
    const { path, file, start } = this.find(placement)
    if (!start) throw new DataFault(`it names all of ${path} as a placement`, 'other-file')
    try {
      const context = start
        .users(/representation$/)
        .at(0)
        ?.find('representation.context_of_items')
      const units = unitsOf(context, this.access.unitOf(file))
      return new GeometryReader(units, DEFAULT_TOLERANCE).transformation(start)
    } catch (error) {
      throw new DataFault(`in ${path}, ${asDataFault(error).message}`, 'other-file')
    }
  }
}

function standingFor(shape: SceneShape, instance: number): SceneShape {
  const [faceInstances, edgeInstances] = [shape.faceInstances, shape.edgeInstances].map((ids) =>
    ids.map(() => instance),
  )
  return { ...shape, instance, faceInstances, edgeInstances }
}
