import type { Severity } from '../../common/finding'
import { Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Scene, SceneOccurrence, SceneViolations } from '../../protocol/scene'
import { described, shownInstances, usersOf, type Step } from '../find-in-scene'

/** The instances that have a finding of each severity. */
export type Offenders = Record<Severity, number[]>

/** A rank is a place in this list, from 1. Rank 0 is no finding. */
const SEVERITIES: Severity[] = ['info', 'warning', 'error']

/**
 * An occurrence is coloured by the findings of its item, its product, and what describes or places that product.
 * Those of the assemblies above are left out, or one finding would colour the whole model.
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

/** The gravest findings are spread first, so each record is visited at most once in each direction, however many findings there are. */
function rankRows(file: ExchangeFile, shown: Set<number>, offenders: Offenders): Uint8Array {
  const ranks = new Uint8Array(file.rowCount)
  const [upwards, downwards] = [new Uint8Array(file.rowCount), new Uint8Array(file.rowCount)]
  const spread = (starts: Instance[], rank: number, step: Step, visited: Uint8Array): Instance[] => {
    const reached: Instance[] = []
    const reach = (instance: Instance): void => {
      if (visited[instance.row]) return
      visited[instance.row] = 1
      ranks[instance.row] ||= rank
      reached.push(instance)
    }
    starts.forEach(reach)
    for (const instance of reached) if (!shown.has(instance.id)) step(instance).forEach(reach)
    return reached
  }
  for (let rank = SEVERITIES.length; rank > 0; rank--) {
    const rows = offenders[SEVERITIES[rank - 1]].map((id) => file.rowOf(id)).filter((row) => row !== NO_ROW)
    const starts = rows.map((row) => new Instance(file, row))
    const properties = spread(starts, rank, usersOf, upwards).filter((user) => user.is(/_definition_representation$/))
    spread(starts.concat(properties), rank, described, downwards)
  }
  return ranks
}
