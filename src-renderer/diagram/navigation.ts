import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'
import type { DiagramState } from './diagram-state'
import type { Target } from './targets'

/** In the diagram's own document the focus stays in the diagram, unless the text is to be `entered`. */
export async function goToDeclaration(doc: OpenDocument, { declaration }: Target, entered = false): Promise<void> {
  if (!declaration) return
  const workspace = useWorkspace()
  const open = workspace.documents.find(({ state }) => (state.path ?? state.name) === declaration.file)
  if (open === doc) {
    doc.showInText(declaration.range, entered)
    return
  }
  const other = open ? workspace.bringForward(open.state) : await useFiles().open(declaration.file)
  other?.showInText(declaration.range, true)
}

export function canDrawAround({ box, attribute }: Target): boolean {
  return attribute === null && box.declaration !== null && box.kind !== 'more'
}

export function drawAround(state: DiagramState, { box }: Target): void {
  if (box.kind === 'schema') state.choose({ kind: 'whole', schema: box.name.toLowerCase() })
  else state.drawAround([box.id])
}
