import { Instances } from '@shared/model/instances'
import type { PageRequest } from '@shared/views/browse/paging'
import { UserError } from '@shared/common/user-error'
import { compare } from '@shared/model/compare/compare'
import { readExchangeFile } from '@shared/part21/exchange-file'
import type { ChangeKind, Comparison, ComparisonResponses } from '@shared/protocol/comparison'
import { countOf } from '@shared/audit/report/groups'
import { stampNow } from '../../disk/on-disk'
import { readSource } from '../../disk/read-source'
import type { Job } from '../job'
import type { Session } from '../session'

interface DiffResult extends Comparison {
  /** Changes when the other file does. */
  stamp: string
  otherErrors: number
}

/** Cached until the document or its schema changes. */
const latest = new WeakMap<Instances, DiffResult>()

function comparedWith({ instances, content }: Session, path: string, job: Job): DiffResult {
  const stamp = `${path} ${stampNow(path)}`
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
  const compared = { ...compare(before, instances, job.onProgress), stamp, otherErrors }
  latest.set(instances, compared)
  return compared
}

export const comparisonTasks = {
  compareWith(session: Session, path: string, job: Job): ComparisonResponses['compareWith'] {
    const { added, removed, changed, unchanged, header, otherErrors } = comparedWith(session, path, job)
    return { added: added.length, removed: removed.length, changed: changed.length, unchanged, header, otherErrors }
  },

  getChanges(
    session: Session,
    request: PageRequest & { path: string; kind: ChangeKind },
    job: Job,
  ): ComparisonResponses['getChanges'] {
    const all = comparedWith(session, request.path, job)[request.kind]
    return { total: all.length, items: all.slice(request.offset, request.offset + request.limit) }
  },
}
