import { compareFindings, type Cause, type Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import type { Vec3 } from '../../common/vector'
import { bareName, type Attribute } from '../../model/attributes'
import { asDataFault, DataFault, isLoss, unlessFaulty } from '../../model/fault'
import { Instance } from '../../model/instance'
import { unitsOf, type UnitOverride, type Units } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PartStyle, Scene, SceneShape } from '../../protocol/scene'
import { colourMapOf } from '../ifc/polyhedra'
import { MeshBuilder, type CentredShape } from '../mesh/mesh-builder'
import { faceCountOf, meshItem, meshTogether, type Form } from '../step/items'
import { GeometryReader } from '../step/reader'
import type { Tolerance } from '../tolerance'
import type { MeshStore } from './mesh-store'

export interface MeshedItem {
  shape: number
  centre: Vec3
  /** The colours that the item gives its own faces. */
  faceStyles?: PartStyle[]
}

/** The item that a shape was meshed from, and what is wrong with it. */
export interface ShapeOrigin extends Pick<CentredShape, 'centre' | 'inspection'> {
  item: Instance
  /** Set where the shape is of only these points and curves, which `item` lists. */
  members?: Instance[]
  units: Units
  /** For an item of another file: its path, and the instance of the opened file that leads to it. */
  via?: { path: string; instance: number }
}

/** Meshes each item once, however often it is placed, and records all that could not be drawn. */
export class Shapes {
  readonly all: SceneShape[] = []
  /** By place in `all`. Stand-ins and annotations have none. */
  readonly origins = new Map<number, ShapeOrigin>()
  failedFaces = 0
  private readonly readersByContext = new Map<number, GeometryReader>()
  private readonly readersByUnits = new Map<string, GeometryReader>()
  private readonly meshed = new Map<GeometryReader, Map<number | string, MeshedItem | null>>()
  private readonly reported = new Map<number, Finding>()
  private readonly omitted = new Map<string, Scene['notDrawn'][number]>()

  constructor(
    private readonly file: ExchangeFile,
    private readonly tolerance: Tolerance,
    private readonly tick: () => void,
    private readonly store?: MeshStore,
    private readonly unit?: UnitOverride,
    private readonly measuresGaps = false,
  ) {}

  get findings(): Finding[] {
    return [...this.reported.values()].sort(compareFindings)
  }

  get notDrawn(): Scene['notDrawn'] {
    return [...this.omitted.values()].sort((a, b) => b.count - a.count)
  }

  /** For the units of a representation's context. */
  readerFor(representation: Instance | undefined): GeometryReader {
    const context = representation?.find('representation.context_of_items')
    if (!context) return this.readerIn(unitsOf(undefined, this.unit))
    return getOrAdd(this.readersByContext, context.row, () => this.readerIn(unitsOf(context, this.unit)))
  }

  mesh(read: GeometryReader, item: Instance, form?: Form): MeshedItem | null {
    const known = getOrAdd(this.meshed, read, () => new Map<number | string, MeshedItem | null>())
    return getOrAdd(known, form ? `${item.row} ${form.key}` : item.row, () => {
      const { measuresGaps, store } = this
      const make = (): CentredShape => meshItem(read, item, this.tick, { measuresGaps }, form)
      const stored = (): CentredShape | undefined => {
        const reads = [colourMapOf(item) ?? [], form?.reads ?? []].flat()
        return store?.mesh(read, item, make, `${measuresGaps} ${form?.key}`, reads)
      }
      const made = this.attempt(item, () => (store && stored()) ?? make())
      if (!made) this.failedFaces += faceCountOf(item)
      for (const { instance, fault } of made?.failures ?? []) {
        const part = new Instance(this.file, this.file.rowOf(instance))
        if (fault.code === 'empty-face')
          this.report(part, fault.code, `This ${part.typeName} has no area, so only its edges are drawn.`)
        else if (fault.code === 'mended-geometry') this.report(part, fault.code, `${fault.message}.`)
        else {
          this.omit(part, fault)
          if (isLoss(fault) && made?.shape.kind !== 'wireframe') this.failedFaces++
        }
      }
      // A new instance, so as not to keep the decoded record.
      return made ? this.add(made, { item: item.at(item.row), units: read.units }) : null
    })
  }

  /** Nothing is reported of the members that are `left` out of the shape. */
  meshTogether(read: GeometryReader, holder: Instance, members: Instance[]): { meshed?: MeshedItem; left: Instance[] } {
    const make = (): CentredShape => meshTogether(read, holder, members, this.tick)
    const made = unlessFaulty(() => this.store?.mesh(read, holder, make, members.map(({ id }) => id).join()) ?? make())
    if (!made) return { left: members }
    const failed = new Set(made.failures.map(({ instance }) => instance))
    const meshed = this.add(made, {
      item: holder,
      members: members.filter(({ id }) => !failed.has(id)),
      units: read.units,
    })
    return { meshed, left: members.filter(({ id }) => failed.has(id)) }
  }

  /** The result of `work`, or nothing once its fault has been reported at `subject`. */
  attempt<Result>(subject: Instance, work: () => Result): Result | undefined {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof DataFault)) throw error
      this.omit(subject, error)
      return undefined
    }
  }

  /** Reports an item as not drawn. `count` is more than 1 where it stands for many of its kind. */
  omit(subject: Instance, fault: DataFault, count = 1, cause?: Cause): void {
    if (this.reported.has(subject.row)) return
    const { id, typeName } = subject
    const tally = this.omitted.get(typeName) ?? { type: typeName, count: 0, first: id }
    if (fault.code !== 'not-a-shape') this.omitted.set(typeName, { ...tally, count: tally.count + count })
    const reason = fault.message.replace(`#${id} (${typeName})`, 'it')
    this.report(subject, fault.code, `This ${typeName} is not drawn: ${reason}.`, fault.culprit, cause)
  }

  reportMissingMember(holder: Instance, attribute: Attribute): void {
    const name = bareName(attribute)
    this.report(holder, 'bad-geometry', `Some of the ${name} of this ${holder.typeName} are missing and not drawn.`)
  }

  report({ row, id }: Instance, code: string, message: string, culprit?: number, cause?: Cause): void {
    const related = culprit === undefined || culprit === id ? {} : { related: [culprit] }
    const place = this.file.spanOf(row)
    const severity = code === 'not-a-shape' || code === 'stand-in' ? 'info' : 'warning'
    this.reported.set(row, {
      severity,
      kind: 'geometry',
      code,
      message,
      instance: id,
      ...related,
      ...(cause && { cause }),
      ...place,
    })
  }

  private add(
    { shape, centre, inspection, faceStyles }: CentredShape,
    origin: Omit<ShapeOrigin, 'centre' | 'inspection'>,
  ): MeshedItem {
    this.origins.set(this.all.length, { ...origin, centre, inspection })
    return { shape: this.all.push(shape) - 1, centre, faceStyles }
  }

  readerIn(units: Units): GeometryReader {
    const key = `${units.length} ${units.angle}`
    return getOrAdd(this.readersByUnits, key, () => new GeometryReader(units, this.tolerance))
  }
}

/** Adds a shape that `draw` makes to stand for `subject`, and reports what fails. */
export function addCustomShape(
  shapes: Shapes,
  subject: Instance,
  draw: (mesh: MeshBuilder) => void,
  kindWithFaces: SceneShape['kind'] = 'surface',
): MeshedItem | undefined {
  const made = shapes.attempt(subject, () => {
    const mesh = new MeshBuilder(subject.id)
    try {
      draw(mesh)
      return mesh.finish('wireframe')
    } catch (error) {
      throw asDataFault(error)
    }
  })
  if (!made) return undefined
  for (const { instance, fault } of made.failures) shapes.omit(subject.at(subject.file.rowOf(instance)), fault)
  const kind = made.shape.triangles.length > 0 ? kindWithFaces : 'wireframe'
  return { shape: shapes.all.push({ ...made.shape, kind }) - 1, centre: made.centre }
}
