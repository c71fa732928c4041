import type { FindingKind, PlacedFinding } from '../../../common/finding'
import { fromMatrix, pointFrom } from '../../../common/frame'
import { findInScene } from '../../../geometry/find-in-scene'
import { pointAt } from '../../../geometry/mesh/measure'
import type { ExchangeFile } from '../../../part21/exchange-file'
import type { AuditSummary } from '../../../protocol/audit'
import type { Scene } from '../../../protocol/scene'
import type { FilePicture } from '../report'
import { SceneDrawer, type Subject } from './draw'

const MAX_PICTURES = 4

/** A broken rule or record may lead to a shape too, but a picture of that shows nothing wrong. */
export const IN_SPACE: FindingKind[] = ['geometry', 'assembly', 'property', 'pmi', 'piping']

/** One for each of the gravest causes that have a place in the scene, or else one of the model. */
export function picturesOf({ causes }: AuditSummary, scene: Scene, file: ExchangeFile): FilePicture[] {
  const drawer = new SceneDrawer(scene)
  const pictures: FilePicture[] = []
  for (const { key, example } of causes) {
    if (pictures.length === MAX_PICTURES) break
    const drawing = IN_SPACE.includes(example.kind) && drawer.drawSubject(subjectOf(example, scene, file))
    if (drawing) pictures.push({ ...drawing, cause: key })
  }
  const model = pictures.length === 0 && drawer.drawModel()
  return model ? [model] : pictures
}

/** A finding without marks is placed by its instance. */
export function subjectOf({ marks, point, instance }: PlacedFinding, scene: Scene, file: ExchangeFile): Subject {
  if (marks) return { ...marks, point }
  const { occurrences, parts = [] } = instance === undefined ? { occurrences: [] } : findInScene(file, scene, instance)
  const first = occurrences.length > 0 ? scene.occurrences[occurrences[0]] : undefined
  const part = parts.find(({ shape }) => shape === first?.shape)
  if (!first || !part) return { occurrences, faces: [], lines: [], point }
  const { lines, edgeEnds } = scene.shapes[first.shape]
  const frame = fromMatrix(first.matrix)
  const inWorld: number[] = []
  for (const edge of part.edges) {
    for (let at = edge === 0 ? 0 : 2 * edgeEnds[edge - 1]; at < 2 * edgeEnds[edge]; at++)
      inWorld.push(...pointFrom(frame, pointAt(lines, at)))
  }
  return { occurrences: occurrences.slice(0, 1), faces: part.faces, lines: inWorld, point }
}
