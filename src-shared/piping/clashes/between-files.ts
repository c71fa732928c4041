import { Box3 } from 'three'
import { groupedBy } from '../../common/grouped'
import type { OnProgress } from '../../common/progress'
import { counted, formatCount } from '../../common/wording'
import { placedParts, type PlacedPart } from '../../geometry/scene/placed-parts'
import { mapConversionOf } from '../../model/ifc/map-conversion'
import type { ExchangeFile } from '../../part21/exchange-file'
import {
  placementNotes,
  type ClashBetween,
  type ClashesBetween,
  type ClashParty,
  type FilePlace,
} from '../../protocol/clashes'
import { DEFAULT_PIPING_TOLERANCES } from '../../protocol/piping-model'
import type { Scene, SceneOccurrence } from '../../protocol/scene'
import type { Network } from '../network'
import { bodiesOf, bodyOf, type SolidBody } from './bodies'
import { BoxTree } from './box-tree'
import { describeBody } from './causes'
import { MAX_CLASHES } from './clash'
import type { ClashOptions } from './find-clashes'
import { meetingOf } from './meeting'

export interface SceneFile {
  name: string
  file: ExchangeFile
  scene: Scene
  network: Network
}

/** Every part of each file against those of the others, or with `onlyFirst`, those of the first against the rest. */
export function findClashesBetween(
  files: readonly SceneFile[],
  options: ClashOptions & { onlyFirst?: boolean } = {},
): ClashesBetween {
  const { clearance = 0, gap = DEFAULT_PIPING_TOLERANCES.gap, onProgress, onlyFirst } = options
  const bodies = files.map((each) => partsOf(each, onProgress))
  const trees = bodies.map((all, file) => new BoxTree(file > 0 ? all : []))
  const searched = bodies.slice(0, onlyFirst ? 1 : -1).flatMap((all, file) => all.map((body) => ({ body, file })))
  const partyOf = (body: SolidBody, file: number): ClashParty => {
    const { id, name, occurrences } = body
    return { file, id, name, title: describeBody(files[file].network, body), occurrences }
  }
  const clashes: ClashBetween[] = []
  for (const [at, { body, file }] of searched.entries()) {
    const near = body.box.clone().expandByScalar(clearance)
    for (let other = file + 1; other < files.length; other++) {
      for (const second of trees[other].meeting(near)) {
        if (clashes.length >= MAX_CLASHES) break
        onProgress?.(at / searched.length)
        const meeting = meetingOf(body, second, clearance, gap)
        if (meeting) clashes.push({ a: partyOf(body, file), b: partyOf(second, other), ...meeting })
      }
    }
  }
  const tallies = files.map(({ scene }, at) => tallyOf(scene, bodies[at].length))
  const isComplete = clashes.length < MAX_CLASHES
  return {
    clashes: clashes.sort((p, q) => p.distance - q.distance || p.a.id - q.a.id || p.b.id - q.b.id),
    files: tallies,
    notes: [
      ...(isComplete ? [] : [`The search stopped at ${formatCount(MAX_CLASHES)} pairs.`]),
      ...tallies.flatMap((tally, at) => untestedNotes(files[at], tally)),
      ...placementNotes(files.map((each, at) => placeOf(each, bodies[at]))),
    ],
    isComplete,
  }
}

/** A product with several places is several bodies here, so that each of its clashes is found. */
function partsOf({ file, scene, network }: SceneFile, onProgress?: OnProgress): SolidBody[] {
  onProgress?.(0)
  const parts = new Map<SceneOccurrence, PlacedPart>()
  for (const part of placedParts(scene, file)) for (const occurrence of part.occurrences) parts.set(occurrence, part)
  return [...bodiesOf(file, scene, network).values()].flatMap((body) => {
    if (network.components.has(body.id)) return body
    const partAt = (at: number): PlacedPart | undefined => parts.get(scene.occurrences[body.occurrences[at]])
    return [...groupedBy(body.occurrences.keys(), partAt)].map(([part, members]) => {
      const name = part?.occurrences[0].otherPart ? part.name : body.name
      const occurrences = members.map((at) => body.occurrences[at])
      return bodyOf(
        { ...body, name, occurrences },
        members.map((at) => body.solids[at]),
      )
    })
  })
}

function tallyOf({ notDrawn, occurrences, shapes }: Scene, tested: number): ClashesBetween['files'][number] {
  return {
    tested,
    notDrawn: notDrawn.reduce((sum, { count }) => sum + count, 0),
    withoutFaces: occurrences.filter(({ aid, shape }) => !aid && shapes[shape].triangles.length === 0).length,
  }
}

function untestedNotes(
  { name, file }: SceneFile,
  { tested, notDrawn, withoutFaces }: ClashesBetween['files'][number],
): string[] {
  const errors = file.findings.filter(({ severity }) => severity === 'error')
  return [
    errors.length > 0 && `${name} has errors, so parts may be missing. The first: ${errors[0].message}`,
    tested === 0 && `${name} has no solid or surface to test.`,
    notDrawn > 0 && `Not tested in ${name}: ${counted(notDrawn, 'shape')} that could not be drawn.`,
    withoutFaces > 0 && `Not tested in ${name}: ${counted(withoutFaces, 'shape')} of only curves or points.`,
  ].filter((note) => note !== false)
}

function placeOf({ name, file }: SceneFile, bodies: readonly SolidBody[]): FilePlace {
  const { min, max } = bodies.reduce((whole, { box }) => whole.union(box), new Box3())
  return {
    name,
    bounds: bodies.length > 0 ? [min.toArray(), max.toArray()] : null,
    mapConversion: mapConversionOf(file),
  }
}
