import { placeFinding, type Finding, type PlacedFinding } from '@shared/common/finding'
import { loadSchemas, type SchemaText } from '@shared/express/schema-set'
import { findInScene } from '@shared/geometry/find-in-scene'
import { declaredLengthUnit } from '@shared/geometry/length-unit'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { Scene, SceneSelection } from '@shared/protocol/scene'
import type { SchemaStatus } from '@shared/protocol/schemas'
import type { Job } from './job'
import type { SchemaSource } from './messages'
import { textOf, type Session } from './session'

interface DataSearch {
  path: string | null
  chosen: string | null
  editors: SchemaText[]
}

interface FoundSchema {
  status: SchemaStatus | null
  source: SchemaSource | null
  findings: PlacedFinding[]
}

/** The work that follows reading and each edit. */
export const analysisTasks = {
  readingFindings: ({ file }: Session): PlacedFinding[] => placed(file.findings, file),

  findSchema(_session: Session, _search: DataSearch): FoundSchema {
    return { status: null, source: null, findings: [] }
  },

  validate(): PlacedFinding[] {
    throw new Error('There is no rule engine.')
  },

  checkSchema({ content }: Session, { file }: { file: string; editors: SchemaText[] }): PlacedFinding[] {
    return loadSchemas([{ file, text: textOf(content) }]).findings
  },

  lengthUnit: ({ file }: Session): string | null => declaredLengthUnit(file),

  mesh(session: Session, _: undefined, job: Job): { scene: Scene; findings: PlacedFinding[] } {
    const { scene, findings, file } = session.draw(job)
    return { scene, findings: placed(findings, file) }
  },

  findInScene(session: Session, instance: number, job: Job): SceneSelection {
    const { file, scene } = session.drawn ?? session.draw(job)
    return findInScene(file, scene, instance)
  },
}

/** In the order of the file, in which places in one very long line are found in a single walk. */
function placed(findings: readonly Finding[], { lines }: ExchangeFile): PlacedFinding[] {
  return findings.toSorted((a, b) => a.start - b.start).map((finding) => placeFinding(finding, lines))
}
