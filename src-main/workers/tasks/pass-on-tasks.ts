import type { Container } from '@shared/part21/archives/container'
import type { Anonymized, ExtractedPart, NamedProduct } from '@shared/protocol/passing-on'
import { extractPart } from '@shared/views/passing-on/extract-part'
import { ProductFinder } from '@shared/views/passing-on/find-product'
import { anonymizeStored, storedCopy, type CopyOrder } from '../../disk/stored-copy'
import type { Job } from '../job'
import type { Session } from '../session'

/** The bytes are there only if a copy was ordered. */
interface Made<Result> {
  result: Result
  bytes: Uint8Array | null
}

export const passOnTasks = {
  listProducts({ instances }: Session, { around }: { around: number | null }): NamedProduct[] {
    const finder = new ProductFinder(instances)
    return around === null ? finder.all() : finder.around(around)
  },

  extractedPart(
    session: Session,
    { product, copy }: { product: number; copy: CopyOrder | null },
    job: Job,
  ): Made<ExtractedPart> {
    const { bytes, ...result } = extractPart(
      session.instances,
      () => session.findings(job),
      `#${product}`,
      job.onProgress,
      session.chosenUnit,
    )
    return { result, bytes: copy && storedCopy(bytes, copy) }
  },

  anonymousCopy(
    { file }: Session,
    { copy, source, container }: { copy: CopyOrder | null; source: string | null; container: Container },
    job: Job,
  ): Made<Anonymized> {
    const { bytes, ...result } = anonymizeStored(file, source, container, job.onProgress)
    return { result, bytes: copy && storedCopy(bytes, copy) }
  },
}
