import type { ReportFormat } from '@shared/common/report-formats'
import type { ReportPicture } from '@shared/protocol/reports'
import { fileReport, type Checked } from '../../workspace/reports/file-report'
import { reportBytes } from '../../workspace/reports/report-bytes'
import type { Job } from '../job'
import type { Session } from '../session'

export const reportTasks = {
  encodeReport(
    session: Session,
    { checked, format, pictures }: { checked: Checked; format: ReportFormat; pictures: ReportPicture[] },
    { onProgress }: Job,
  ): Promise<Uint8Array> {
    const explainer = checked.status?.chosen ? session.explainer : null
    const report = fileReport(checked, format, { instances: session.instances, explainer, onProgress })
    return reportBytes([report], format, { pictures })
  },
}
