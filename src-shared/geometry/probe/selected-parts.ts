import { getOrAdd } from '../../common/get-or-add'
import type { Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Scene, SceneSelection } from '../../protocol/scene'

/** These hold faces or edges without being one. */
const HOLDER =
  /^(oriented_(edge|face)|seam_edge|edge_loop|(oriented_|open_)?path|face_(outer_)?bound|(oriented_)?(open|closed)_shell|connected_(face|edge)_(sub_)?set|wire_shell)$/

const partRowsByScene = new WeakMap<Scene, Uint8Array>()

/** Tells the instances that are drawn as a face or an edge of some larger shape. */
export function partTest(file: ExchangeFile, scene: Scene): (instance: Instance) => boolean {
  const rows = getOrAdd(partRowsByScene, scene, () => partRows(file, scene))
  // A polygon shares its sides with its neighbours, so only its face shows all of it.
  return (instance) => rows[instance.row] === 1 && !instance.is('poly_loop')
}

/** From a shell towards its faces, and from a loop towards its edges. */
export function heldParts(instance: Instance): Instance[] {
  return instance.is(HOLDER) ? instance.targets(/./) : []
}

/** The faces and edges that are among `found`. A shape that is itself among them is left out. */
export function selectedParts({ shapes }: Scene, found: Set<number>): NonNullable<SceneSelection['parts']> {
  const placesIn = (ids: Float64Array): number[] => {
    const places: number[] = []
    for (let at = 0; at < ids.length; at++) if (found.has(ids[at])) places.push(at)
    return places
  }
  return shapes.flatMap(({ instance, faceInstances, edgeInstances }, shape) => {
    if (found.has(instance)) return []
    const [faces, edges] = [placesIn(faceInstances), placesIn(edgeInstances)]
    return faces.length + edges.length > 0 ? { shape, faces, edges } : []
  })
}

function partRows(file: ExchangeFile, { shapes }: Scene): Uint8Array {
  const rows = new Uint8Array(file.rowCount)
  for (const { instance, faceInstances, edgeInstances } of shapes) {
    for (const ids of [faceInstances, edgeInstances]) {
      for (const id of ids) {
        const row = id === instance ? NO_ROW : file.rowOf(id)
        if (row !== NO_ROW) rows[row] = 1
      }
    }
  }
  return rows
}
