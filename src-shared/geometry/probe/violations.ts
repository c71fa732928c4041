import type { Severity } from '../../common/finding'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Scene, SceneOccurrence, SceneViolations } from '../../protocol/scene'
import { described, shownInstances, usersOf, type Step } from '../find-in-scene'
import { Entity } from '../step/entity'

/** The instances that have a finding of each severity. */
export type Offenders = Record<Severity, number[]>

/** A rank is a place in this list, from 1. Rank 0 is no finding. */
const SEVERITIES: Severity[] = ['info', 'warning', 'error']

/**
 * An occurrence answers for its item, and for the product that it belongs to with all that describes and places it.
 * It does not answer for the assemblies above that, or one finding would colour the whole model.
 */
export function findViolations(file: ExchangeFile, scene: Scene, offenders: Offenders): SceneViolations {
  const ranks = rankRows(file, shownInstances(scene), offenders)
  const rankOf = (id: number): number => {
    const row = file.rowOf(id)
    return row === NO_ROW ? 0 : ranks[row]
  }
  const faces: SceneViolations['faces'] = []
  const shapeRanks = scene.shapes.map(({ instance, faceInstances }, shape) => {
    let worst = rankOf(instance)
    faceInstances.forEach((id, face) => {
      const rank = rankOf(id)
      if (rank > 0) faces.push({ shape, face, severity: SEVERITIES[rank - 1] })
      worst = Math.max(worst, rank)
    })
    return worst
  })
  const nodeRanks = scene.nodes.map(({ instances }) => instances.reduce((worst, id) => Math.max(worst, rankOf(id)), 0))
  const productRank = ({ node, product }: SceneOccurrence): number => {
    let worst = 0
    for (let at: number | null = node; at !== null; at = scene.nodes[at].parent) {
      worst = Math.max(worst, nodeRanks[at])
      if (product === null || scene.nodes[at].instances.includes(product)) break
    }
    return worst
  }
  const occurrences = scene.occurrences.flatMap((placed, occurrence) => {
    const rank = Math.max(shapeRanks[placed.shape], productRank(placed))
    return rank > 0 ? { occurrence, severity: SEVERITIES[rank - 1] } : []
  })
  return { occurrences, faces }
}

/** The worst spread first, so each record is visited at most once in each direction, however many findings there are. */
function rankRows(file: ExchangeFile, shown: Set<number>, offenders: Offenders): Uint8Array {
  const ranks = new Uint8Array(file.rowCount)
  const [upwards, downwards] = [new Uint8Array(file.rowCount), new Uint8Array(file.rowCount)]
  const spread = (starts: Entity[], rank: number, step: Step, visited: Uint8Array): Entity[] => {
    const reached: Entity[] = []
    const reach = (entity: Entity): void => {
      if (visited[entity.row]) return
      visited[entity.row] = 1
      ranks[entity.row] ||= rank
      reached.push(entity)
    }
    starts.forEach(reach)
    for (const entity of reached) if (!shown.has(entity.id)) step(entity).forEach(reach)
    return reached
  }
  for (let rank = SEVERITIES.length; rank > 0; rank--) {
    const rows = offenders[SEVERITIES[rank - 1]].map((id) => file.rowOf(id)).filter((row) => row !== NO_ROW)
    const starts = rows.map((row) => new Entity(file, row))
    const properties = spread(starts, rank, usersOf, upwards).filter((user) => user.is(/_definition_representation$/))
    spread(starts.concat(properties), rank, described, downwards)
  }
  return ranks
}
