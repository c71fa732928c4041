import { UserError } from '@shared/common/user-error'
import type { DrawnFile } from '@shared/geometry/probe/drawn-file'
import { overlayOf } from '@shared/geometry/scene/overlay'
import { ExchangeFile, readExchangeFile, type ExchangeData } from '@shared/part21/exchange-file'
import type { SceneFile } from '@shared/piping/clashes/between-files'
import { readPiping } from '@shared/piping/read-piping'
import type { ClashesBetween } from '@shared/protocol/clashes'
import type { RevisionOverlay } from '@shared/protocol/drawing'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { Scene } from '@shared/protocol/scene'
import { stampNow } from '../../disk/on-disk'
import { PcfImport } from '../../disk/read-pcf'
import { readSource } from '../../disk/read-source'
import type { Job } from '../job'
import { SceneCache, type DrawingSetup } from '../scene-cache'
import type { Session } from '../session'

/** An open document. Its `scene` is null while that is behind its text. */
export interface SceneMember extends DrawingSetup {
  name: string
  data: ExchangeData
  scene: Scene | null
  chosenUnit?: LengthUnitName
}

export async function clashesBetween(
  { checkSettings }: Session,
  { members, clearance }: { members: SceneMember[]; clearance: number },
  job: Job,
): Promise<ClashesBetween> {
  const { findClashesBetween } = await import('@shared/piping/clashes/between-files')
  const files: SceneFile[] = []
  for (const member of members) {
    const file = new ExchangeFile(member.data)
    const scene = member.scene ?? (await new SceneCache().draw(file, member, job)).scene
    const network = readPiping(file, { unit: member.chosenUnit, onProgress: () => job.throwIfCancelled() })
    files.push({ name: member.name, file, scene, network })
  }
  return findClashesBetween(files, { clearance, gap: checkSettings.tolerances?.gap, onProgress: job.onProgress })
}

/** By the meshes of a document, which outlast its edits: the revision that it was last laid over. */
const earlierScenes = new WeakMap<object, { key: string; scene: Scene }>()

export async function overlayRevision(
  drawn: DrawnFile,
  earlier: { path: string; chosenUnit?: LengthUnitName },
  job: Job,
  { tolerance }: DrawingSetup,
): Promise<RevisionOverlay> {
  const { path } = earlier
  const key = JSON.stringify([earlier, stampNow(path), tolerance])
  let known = earlierScenes.get(drawn.meshes)
  if (known?.key !== key) {
    const { bytes, language } = readSource(path, { fromPcf: new PcfImport(path).convert })
    if (language === 'express') throw new UserError('not-data', `${path}: This is an EXPRESS schema, not a data file.`)
    const file = readExchangeFile(bytes, { onProgress: job.onProgress })
    known = { key, scene: (await new SceneCache().draw(file, { ...earlier, tolerance }, job)).scene }
    earlierScenes.set(drawn.meshes, known)
  }
  return overlayOf(known.scene, drawn.scene, job.onProgress)
}
