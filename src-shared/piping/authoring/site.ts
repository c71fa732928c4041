import { UserError } from '../../common/user-error'
import { scale } from '../../geometry/math/vector'
import { entitiesOf } from '../../geometry/step/entity'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Point } from '../../protocol/piping-model'
import { PRODUCT } from '../ap227/hierarchy'
import { modelUnit } from '../ap227/points'
import { unitContradiction } from '../checks/lengths'
import type { Network } from '../network'
import { readPiping } from '../read-piping'

const DIALECTS = new Map<string, 'ap227' | 'skid'>([
  ['plant_spatial_configuration', 'ap227'],
  ['piping_skid', 'skid'],
])

/** The file that a pipe is added to. Throws a `UserError` for one that cannot take a pipe. */
export class Site {
  readonly dialect: 'ap227' | 'skid'
  readonly network: Network
  /** The context of its geometry, if it has any. */
  readonly context: number | null
  /** What one unit of a coordinate is in millimetres. Where the lengths contradict the declared unit, they are believed. */
  readonly unit: number
  private readonly correction: number

  constructor(readonly file: ExchangeFile) {
    const names = file.schemas.map(({ name }) => name.toLowerCase())
    const dialect = names.map((name) => DIALECTS.get(name)).find(Boolean)
    if (!dialect) {
      throw new UserError(
        'not-ap227',
        `A pipe can be added only to an AP227 file, whose schema is plant_spatial_configuration. ` +
          `This file names ${names.join(' and ') || 'no schema'}. To start one, use File: New file.`,
      )
    }
    const declared = modelUnit(file)
    this.dialect = dialect
    this.network = readPiping(file)
    this.context = declared?.instance ?? null
    this.correction = unitContradiction(this.network)?.scale ?? 1
    this.unit = (declared?.value.millimetres ?? 1) * this.correction
  }

  /** A connect point, in true millimetres. */
  placeOf(connector: number): Point | null {
    const point = this.network.connectors.get(connector)?.point
    return point ? scale(point.value, this.correction) : null
  }

  /** The product that has each tag. */
  tags(): Map<string, number> {
    return new Map(entitiesOf(this.file, /^(product|plant)$/).map((each) => [each.text(PRODUCT.id).trim(), each.id]))
  }
}
