import { getOrAdd } from '../../common/get-or-add'
import type { OnProgress } from '../../common/progress'
import { counted } from '../../common/wording'
import type { DrawnFile } from '../../geometry/probe/drawn-file'
import type {
  AssumedDensity,
  IndentedPart,
  LeftOut,
  Part,
  PartCounts,
  PartList,
  PartTotals,
} from '../../protocol/part-list'
import { NO_DENSITY } from '../../protocol/part-wording'
import type { PartSheet } from '../../protocol/parts'
import { isAssembly, quantitiesOf, type Item, type PartsScene } from './item'
import { ShapeMeasures, type ShapeFigures } from './shape-figures'
import { Statements } from './statements'
import { structureOf, type PartStructure } from './structure'
import { addedUp, type Sums } from './sums'
import { meanDensityOf } from './weighing'

export type { PartsScene }

export interface PartsOptions {
  densities?: readonly AssumedDensity[]
  onProgress?: OnProgress
}

/** Assemblies multiply, so a small file can ask for more rows than anyone could read. */
const MAX_INDENTED_ROWS = 200_000
/** A stated figure that differs by more than this share is pointed out. */
const AGREEMENT = 0.01
const MM3_PER_M3 = 1e9

export function listParts(
  drawn: DrawnFile,
  { indented, ...options }: PartsOptions & { indented?: boolean } = {},
): PartList & { indented?: IndentedPart[] } {
  const parts = new Parts(drawn, options)
  const list = { parts: parts.flat(), totals: parts.totals() }
  if (!indented) return list
  const { rows, notes } = parts.indented()
  list.totals.notes.push(...notes)
  return { ...list, indented: rows }
}

/** It integrates nothing, and so is quick. */
export function countParts(drawn: PartsScene): PartCounts {
  return structureOf(drawn).counts
}

interface Measured {
  part: Omit<Part, 'quantity'>
  sums: Sums
}

/** Measures and weighs the parts of a scene, each when it is first asked for. */
export class Parts {
  readonly structure: PartStructure
  private readonly shapes: ShapeMeasures
  private readonly statements: Statements
  private readonly measured = new Map<Item, Measured>()
  private readonly placed = new Map<Item, ShapeFigures>()
  private readonly densities: readonly AssumedDensity[]
  /** It belongs to the job that is asking. */
  onProgress?: OnProgress

  constructor(
    private readonly drawn: DrawnFile,
    { densities = [], onProgress }: PartsOptions = {},
  ) {
    this.densities = densities
    this.onProgress = onProgress
    this.structure = structureOf(drawn)
    const { size } = this.structure.quantities
    this.shapes = new ShapeMeasures(drawn, () => this.onProgress?.(Math.min(1, this.measured.size / size)))
    this.statements = new Statements(drawn)
  }

  flat(): Part[] {
    return this.structure.leaves.map((item) => this.partOf(item))
  }

  /** With its quantity in the whole file. */
  partOf(item: Item, quantity = this.structure.quantities.get(item) ?? 1): Part {
    const { id, number, name, kind, ...figures } = this.measure(item).part
    const part = { id, number, name, kind, quantity, ...figures }
    if (!item.allOccurrences) return part
    const { allOccurrences, fromWorld } = item
    const { volume, centroid, box } = getOrAdd(this.placed, item, () => this.shapes.of(allOccurrences(), fromWorld))
    if (Math.abs((volume ?? 0) - (part.volume ?? 0)) <= 1e-3 * (part.volume ?? 0)) return { ...part, centroid, box }
    return { ...part, notes: [...part.notes, 'The file does not place all its pieces, so it has no size or centroid.'] }
  }

  indented(): { rows: IndentedPart[]; items: Item[]; notes: string[] } {
    const [rows, items]: [IndentedPart[], Item[]] = [[], []]
    const add = (item: Item, quantity: number, level: number, wholes: number): void => {
      if (rows.length > MAX_INDENTED_ROWS) return
      const totalQuantity = quantity * wholes
      rows.push({ level, ...this.partOf(item, quantity), isAssembly: isAssembly(item), totalQuantity })
      items.push(item)
      for (const each of item.components) add(each.item, each.quantity, level + 1, totalQuantity)
    }
    for (const { item, quantity } of this.structure.breakdown.roots) add(item, quantity, 0, 1)
    const notes =
      rows.splice(MAX_INDENTED_ROWS).length > 0 ? [`The list ends after ${counted(rows.length, 'row')}.`] : []
    return { rows, items, notes }
  }

  totals(): PartTotals {
    const { breakdown, counts, leaves, notes } = this.structure
    const sums = addedUp(breakdown.roots.map(({ item, quantity }) => [this.measure(item).sums, quantity]))
    const leftOut = (reasons: Map<string, number>): LeftOut[] =>
      Array.from(reasons, ([reason, pieces]) => ({ reason, pieces }))
    const isSolidPipe = (item: Item): boolean =>
      item.occurrences.some((at) => this.drawn.scene.occurrences[at].role === 'pipe') &&
      this.measure(item).part.density !== null
    const massNotes = [...sums.notes]
    if (leaves.some(isSolidPipe))
      massNotes.push('Pipe is weighed as it is drawn, which is often solid. The line list weighs it by its wall.')
    const { volume, mass, doubtful } = sums
    const [notInVolume, notInMass] = [leftOut(sums.notInVolume), leftOut(sums.notInMass)]
    return { ...counts, volume, mass, notInVolume, notInMass, doubtful, assumed: [...sums.assumed], massNotes, notes }
  }

  /** Of the one part or assembly that an instance belongs to. */
  sheetOf(instance: number): PartSheet | null {
    const found = this.structure.find(instance)
    if (!found) return null
    const { item, piece } = found
    const { notInMass, assumed } = this.measure(item).sums
    const inside = [...quantitiesOf([{ item, quantity: 1 }])].filter(([each]) => !isAssembly(each))
    return {
      ...this.partOf(piece, this.structure.quantities.get(item)),
      isAssembly: isAssembly(item),
      bodies: isAssembly(item) ? 0 : this.figuresOf(item).solids.length,
      isProduct: piece.subject !== undefined,
      pieces: inside.reduce((sum, [, quantity]) => sum + quantity, 0),
      takesDensity: notInMass.has(NO_DENSITY) || assumed.size > 0,
    }
  }

  /** The materials that the parts name, each with the density that the file states for it, if any. */
  materials(): Map<string, number | undefined> {
    const all = this.structure.leaves.flatMap(
      (item) => this.statements.of(item, this.figuresOf(item).solids).ingredients,
    )
    return new Map(all.flatMap(({ name, density }) => (name === undefined ? [] : [[name, density] as const])))
  }

  private figuresOf(item: Item): ShapeFigures {
    return getOrAdd(this.placed, item, () => this.shapes.of(item.occurrences, item.fromWorld))
  }

  private measure(item: Item): Measured {
    return getOrAdd(this.measured, item, () => {
      const measured = isAssembly(item) ? this.ofAssembly(item) : this.ofPart(item)
      const { part } = measured
      for (const figure of ['volume', 'area'] as const)
        if (!isAssembly(item) || measured.sums.notInVolume.size === 0)
          part.notes.push(...disagreement(`Its ${figure}`, part[figure], part.stated[figure]))
      return measured
    })
  }

  private ofPart(item: Item): Measured {
    const { id, number, name, kind } = item
    const { solids, ...figures } = this.figuresOf(item)
    const { volume, area } = figures
    const { figures: stated, ingredients, notes: remarks } = this.statements.of(item, solids)
    const isLost = this.structure.isPartlyDrawn(item)
    const volumeDoubt =
      figures.volumeDoubt ?? (isLost && volume !== null ? 'some of its shape could not be drawn' : null)
    const shape = solids.length > 0 ? 'no measurable solid' : item.occurrences.length > 0 ? 'no solid' : 'no shape'
    const noVolume = volume !== null ? null : isLost ? 'a shape that could not be drawn' : shape

    const mean = volume === null ? undefined : meanDensityOf(ingredients, this.densities)
    const weighed = mean && volume !== null ? (volume * mean.density) / MM3_PER_M3 : null
    const used = stated.mass === undefined ? mean : undefined
    const mass = stated.mass ?? weighed
    const massFrom = used ? (used.assumed.length > 0 ? 'assumed' : 'density') : mass === null ? null : 'stated'
    const notes = [...item.notes, ...remarks]
    if (noVolume) notes.push(`It has ${noVolume}.`)
    if (volumeDoubt) notes.push(`Its volume cannot be relied on, as ${volumeDoubt}.`)
    if (mean?.assumed.length === 0) notes.push(...disagreement('Its volume times its density', weighed, stated.mass))
    const material = [...new Set(ingredients.flatMap((each) => each.name ?? []))].join(', ') || null
    const density = used?.density ?? null
    return {
      part: { id, number, name, kind, material, ...figures, volumeDoubt, mass, massFrom, density, stated, notes },
      sums: {
        ...{ volume, area, mass, doubtful: volumeDoubt ? 1 : 0, assumed: new Set(used?.assumed), notes: new Set() },
        notInVolume: new Map(noVolume ? [[noVolume, 1]] : []),
        notInMass: new Map(mass === null ? [[noVolume ?? NO_DENSITY, 1]] : []),
      },
    }
  }

  /** Its own stated mass serves where its parts do not give one. */
  private ofAssembly(item: Item): Measured {
    const { id, number, name, kind } = item
    const sums = addedUp(item.components.map((each) => [this.measure(each.item).sums, each.quantity]))
    const stated = this.statements.of(item, []).figures
    const notes = [...item.notes]
    const isStated = stated.mass !== undefined && sums.notInMass.size + sums.assumed.size > 0
    if (isStated) {
      Object.assign(sums, { mass: stated.mass, notInMass: new Map(), assumed: new Set() })
      sums.notes.add('The mass that the file states for an assembly stands in for those of its parts.')
    } else notes.push(...disagreement('The mass of its parts', sums.mass, stated.mass))
    const { volume, area, mass, doubtful } = sums
    for (const [figure, reasons] of [
      ['volume', sums.notInVolume],
      ['mass', sums.notInMass],
    ] as const) {
      const pieces = [...reasons.values()].reduce((sum, each) => sum + each, 0)
      if (pieces > 0 && sums[figure] !== null) notes.push(`Its ${figure} leaves out ${counted(pieces, 'piece')}.`)
    }
    const volumeDoubt = doubtful > 0 ? `that of ${counted(doubtful, 'piece')} in it is in doubt` : null
    if (volumeDoubt) notes.push(`Its volume cannot be relied on, as ${volumeDoubt}.`)
    const massFrom = isStated ? 'stated' : mass === null ? null : sums.assumed.size > 0 ? 'assumed' : 'parts'
    const figures = { volume, area, centroid: null, box: null, volumeDoubt, mass, massFrom, density: null } as const
    return { part: { id, number, name, kind, material: null, ...figures, stated, notes }, sums }
  }
}

/** Systems write 0 for what they have not measured. */
function disagreement(subject: string, found: number | null, stated: number | undefined): string[] {
  if (found === null || !stated || Math.abs(found / stated - 1) <= AGREEMENT) return []
  const share = Number((100 * Math.abs(found / stated - 1)).toPrecision(2))
  return [`${subject} is ${share}% ${found > stated ? 'more' : 'less'} than the file states.`]
}
