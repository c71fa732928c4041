import { placeFinding, type PlacedFinding } from '@shared/common/finding'
import type { Session } from './session'

export const analysisTasks = {
  readingFindings({ file }: Session): PlacedFinding[] {
    return file.findings.map((finding) => placeFinding(finding, file.lines))
  },
}
