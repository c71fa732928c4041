import type { ReportFormat } from '@shared/common/report-formats'
import { meshFormatOf } from '@shared/geometry/mesh/formats'
import { measureScene } from '@shared/geometry/mesh/measure'
import type { ReportPicture } from '@shared/protocol/reports'
import type { Scene } from '@shared/protocol/scene'
import type { TableFormat, TableQuery } from '@shared/protocol/tables'
import { encodedTable, type EncodedTable } from '../../disk/table-file'
import { fileReport, type CheckedFile } from '../../reports/file-report'
import { reportBytes } from '../../reports/report-bytes'
import type { Job } from '../job'
import type { Session } from '../session'

interface ReportOrder {
  checked: CheckedFile
  format: ReportFormat
  pictures: ReportPicture[]
  /** The one that the findings' marks refer to. */
  scene?: Scene
}

export const exportTasks = {
  /** In the format that `path` ends in. */
  encodeScene: (
    { file }: Session,
    { scene, path }: { scene: Scene; path: string },
  ): { bytes: Uint8Array; triangles: number } => ({
    bytes: meshFormatOf(path).write(scene, file),
    triangles: measureScene(scene).triangles,
  }),

  encodeTable: (
    session: Session,
    { query, format }: { query: TableQuery; format: TableFormat },
    job: Job,
  ): Promise<EncodedTable> => encodedTable(session.tables(job).show(query, job.onProgress).toTable(), format),

  async encodeReport(
    session: Session,
    { checked, format, pictures, scene }: ReportOrder,
    { onProgress }: Job,
  ): Promise<{ bytes: Uint8Array; notes: string[] }> {
    const explainer = checked.status?.chosen ? session.explainer : null
    const { instances, backgrounds } = session
    const report = fileReport(checked, format, { instances, explainer, backgrounds, scene, onProgress })
    const notes: string[] = []
    return { bytes: await reportBytes([report], format, { pictures, onNote: (note) => notes.push(note) }), notes }
  },
}
