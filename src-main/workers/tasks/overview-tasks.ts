import { isIfc, isPlant } from '@shared/model/file-kind'
import { countOf } from '@shared/model/instance'
import { PIPING_ELEMENT } from '@shared/piping/ifc/read-ifc'
import type { Fact, FileKind } from '@shared/protocol/overview'
import { contentsFacts, contentsOf } from '@shared/views/overview/contents'
import { originFacts, originOf } from '@shared/views/overview/origin'
import type { Job } from '../job'
import type { Session } from '../session'

export const overviewTasks = {
  getFileKind: ({ file }: Session): FileKind => ({
    isIfc: isIfc(file),
    hasPiping: isPlant(file) || countOf(file, PIPING_ELEMENT) > 0,
  }),

  getOrigin: ({ file }: Session): Fact[] => originFacts(originOf(file)),

  /** Of the scene that this session has drawn, if that is up to date. */
  describeContents(session: Session, _: undefined, { onProgress }: Job): Fact[] | null {
    const { drawn } = session.scenes
    return drawn?.file === session.file ? contentsFacts(contentsOf(drawn, session.joinedPiping(onProgress))) : null
  },
}
