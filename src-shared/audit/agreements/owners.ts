import { getOrAdd } from '../../common/get-or-add'
import { shortened } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { Instance } from '../../model/instance'
import { typeTest, type Kind } from '../../model/lookups'

/** Where no context states one. Like those that do, it is in the file's unit of length. */
const DEFAULT_PRECISION = 1e-5
const MAX_VISITED = 1000
/** From a loop, by its bound, face, shell and solid. */
const USUAL_DEPTH = 6
const CONTEXT = 'ifcgeometricrepresentationcontext'

export interface PrecisionRange {
  least: number
  most: number
}

/** Most items pass at either end of this, which spares the search for their context. */
export function precisionRange(model: IfcModel): PrecisionRange {
  const range = { least: DEFAULT_PRECISION, most: DEFAULT_PRECISION }
  for (const precision of model.all(CONTEXT).map(precisionIn)) {
    range.least = Math.min(range.least, precision)
    range.most = Math.max(range.most, precision)
  }
  return range
}

function precisionIn(context: Instance | undefined): number {
  const precision = (context?.targets(CONTEXT).at(0) ?? context)?.findNumber('precision') ?? 0
  return precision > 0 && precision < Infinity ? precision : DEFAULT_PRECISION
}

/** `IfcValve 'V-101' (#12)`. */
export function titleOf(model: IfcModel, object: Instance): string {
  const [entity, name] = [model.spelt(object.names[0]), object.text('name')]
  return name ? `${entity} '${shortened(name, 60)}' (#${object.id})` : `${entity} #${object.id}`
}

/** The precision and the element of geometric items. Both are those of the first representation that has the item. */
export class Owners {
  private readonly byRepresentation = new Map<number | undefined, { precision: number; where: string }>()
  /** A finding asks about its item several times. */
  private latest?: { row: number; representation?: Instance }

  constructor(
    private readonly model: IfcModel,
    readonly range: PrecisionRange,
  ) {}

  precisionOf(item: Instance): number {
    return this.ownerOf(item).precision
  }

  /** ` of IfcValve 'V-101' (#12)`, or nothing. */
  whereIs(item: Instance): string {
    return this.ownerOf(item).where
  }

  /** `find` looks for things that are nearer to each other than a precision. */
  within<Found>(item: Instance, find: (precision: number) => Found | undefined): Found | undefined {
    const found = find(this.range.most)
    if (found === undefined) return undefined
    const precision = this.precisionOf(item)
    return precision === this.range.most ? found : find(precision)
  }

  private ownerOf(item: Instance): { precision: number; where: string } {
    if (this.latest?.row !== item.row)
      this.latest = { row: item.row, representation: this.above(item, 'ifcrepresentation') }
    const { representation } = this.latest
    return getOrAdd(this.byRepresentation, representation?.row, () => {
      const element = representation && this.above(representation, /^ifc(type)?product$/)
      const where = element ? ` of ${titleOf(this.model, element)}` : ''
      return { precision: precisionIn(representation?.targets(CONTEXT).at(0)), where }
    })
  }

  private above(item: Instance, kind: Kind): Instance | undefined {
    const { model } = this
    const test = typeTest(model.file, kind, model)
    // The first user nearly always leads there.
    let first: number | undefined = item.row
    for (let depth = 0; first !== undefined && depth < USUAL_DEPTH; depth++) {
      first = model.file.usersOf(first).at(0)
      if (first !== undefined && test.passes(first)) return model.at(first)
    }
    const seen = new Set([item.row])
    for (const row of seen) {
      for (const user of model.file.usersOf(row)) {
        if (test.passes(user)) return model.at(user)
        if (seen.size >= MAX_VISITED) break
        seen.add(user)
      }
    }
    return undefined
  }
}
