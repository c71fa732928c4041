import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'
import { diagramStateOf } from './diagram-state'

/** Brings the Diagram view forward, drawn around an entity or a type. `name` may be `schema.name`. */
export function showInDiagram(doc: OpenDocument, name: string): void {
  const id = name.toLowerCase()
  const isQualified = id.includes('.') && doc.state.language === 'express'
  diagramStateOf(doc).drawAround([id], isQualified ? id.split('.')[0] : undefined)
  uncoverDiagram()
}

export function uncoverDiagram(): void {
  useAppearance().showView('visual', 'diagram')
}
