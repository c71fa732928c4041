import { useInstanceCommands } from '../forms/instance-commands'
import { useAddPipeCommands } from '../piping/add-pipe/add-pipe-commands'
import { useClashCommands } from '../piping/clashes/clash-commands'
import { useInferredCommands } from '../piping/inferred/inferred-commands'
import { isometricCommands } from '../piping/isometric/isometric-commands'
import { useConvertCommands } from '../piping/convert/convert-commands'
import { useElementCommands } from '../elements/element-commands'
import { useFixCommands } from '../fixes/fix-commands'
import { useReportCommands } from '../problems/report-commands'
import { useRequirementCommands } from '../requirements/requirement-commands'
import { schemaCommands } from '../editor/express/schema-commands'
import { usePartsCommands } from '../parts/parts-commands'
import { useTableCommands } from '../table/table-commands'
import { useCompareCommands } from '../compare/compare-commands'
import { diagramCommands } from '../diagram/diagram-commands'
import { viewerCommands } from '../viewer/commands/offered'
import { useCommands } from './commands'
import { useFileCommands } from './file-commands'
import { useHistoryCommands } from './history-commands'
import { useDocumentCommands } from './document-commands'
import { useViewCommands } from './view-commands'

/** Features run commands too, so the store cannot import them. The shell calls this once, before anything is drawn. */
export function registerCommands(): void {
  useCommands().sources = [
    useFileCommands(),
    useHistoryCommands(),
    useDocumentCommands(),
    useInstanceCommands(),
    useAddPipeCommands(),
    useClashCommands(),
    useInferredCommands(),
    useConvertCommands(),
    useFixCommands(),
    useReportCommands(),
    useRequirementCommands(),
    schemaCommands,
    usePartsCommands(),
    useTableCommands(),
    useElementCommands(),
    useCompareCommands(),
    useViewCommands(),
    diagramCommands,
    isometricCommands,
    viewerCommands,
  ]
}
