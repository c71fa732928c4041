import { Instances } from '@shared/model/instances'
import { listingOf, pageOf, type PageRequest } from '@shared/views/browse/paging'
import { UserError } from '@shared/common/user-error'
import { readExchangeFile } from '@shared/part21/exchange-file'
import type { ChangeKind, Comparison, ComparisonResponses, EngineeringChanges } from '@shared/protocol/comparison'
import { countOf } from '@shared/audit/report/groups'
import { folderTreeOf } from '../../disk/folder-tree'
import { stampNow } from '../../disk/on-disk'
import { readSource } from '../../disk/read-source'
import type { Job } from '../job'
import type { Session } from '../session'

interface DiffResult extends Comparison, EngineeringChanges {
  /** Changes when the other file does. */
  stamp: string
  otherErrors: number
}

/** `path` is that of the earlier file, and `ownPath` the document's. */
interface Paths {
  path: string
  ownPath: string | null
}

/** Cached until the document or its schema changes. */
const latest = new WeakMap<Instances, DiffResult>()

async function comparedWith(
  { instances, content, chosenUnit: unit }: Session,
  { path, ownPath }: Paths,
  job: Job,
): Promise<DiffResult> {
  const stamp = `${ownPath} ${path} ${stampNow(path)}`
  const known = latest.get(instances)
  if (known?.stamp === stamp) return known
  const { bytes, language } = readSource(path)
  if (language === 'express') throw new UserError('not-data', `${path}: This is an EXPRESS schema, not a data file.`)
  const other = readExchangeFile(bytes, { encoding: content.chosen ? content.encoding : undefined })
  const otherErrors = countOf(
    other.findings.filter(({ kind, unlisted }) => kind === 'syntax' || unlisted),
    'error',
  )
  const before = new Instances(other, instances.vocabulary.schema)
  const { compareFiles } = await import('@shared/views/changes/changes')
  const compared = {
    ...(await compareFiles(before, instances, {
      unit,
      folders: [folderTreeOf(path), folderTreeOf(ownPath)],
      onProgress: job.onProgress,
    })),
    stamp,
    otherErrors,
  }
  latest.set(instances, compared)
  return compared
}

export const comparisonTasks = {
  async compareWith(session: Session, paths: Paths, job: Job): Promise<ComparisonResponses['compareWith']> {
    const {
      added,
      removed,
      changed,
      changes,
      unchanged,
      header,
      otherErrors,
      hasModel,
      unexplained,
      caveats,
      otherFiles,
    } = await comparedWith(session, paths, job)
    const counts = { added: added.length, removed: removed.length, changed: changed.length, sentences: changes.length }
    return { ...counts, unchanged, header, otherErrors, hasModel, unexplained, caveats, otherFiles }
  },

  async getChanges(
    session: Session,
    request: PageRequest & Paths & { kind: ChangeKind },
    job: Job,
  ): Promise<ComparisonResponses['getChanges']> {
    return pageOf(
      listingOf((await comparedWith(session, request, job))[request.kind], (each) => each),
      request,
    )
  },

  async getEngineeringChanges(
    session: Session,
    request: PageRequest & Paths,
    job: Job,
  ): Promise<ComparisonResponses['getEngineeringChanges']> {
    return pageOf(
      listingOf((await comparedWith(session, request, job)).changes, (each) => each),
      request,
    )
  },
}
