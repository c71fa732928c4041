import { h } from 'vue'
import type { Command } from '../commands/command'
import { useDialogs } from '../state/dialogs'
import type { OpenDocument } from '../state/open-document'
import { diagramStateOf, type DiagramState } from './diagram-state'
import * as edits from './edits'
import EntityPicker from './EntityPicker.vue'
import { exportDiagram } from './export'
import { uncoverDiagram } from './show-in-diagram'
import type { Target } from './targets'

type Edit = (state: DiagramState, schema: string, target: Target) => Promise<void>

export function diagramCommands(doc?: OpenDocument): Command[] {
  const state = doc?.browsable ? diagramStateOf(doc) : undefined
  const schema = state && edits.editedSchema(state)
  const target = state?.selected
  const editing = (applies: (target: Target) => boolean, edit: Edit): Pick<Command, 'enabled' | 'run'> => ({
    enabled: !!schema && !!target && applies(target),
    run: () => schema && target && edit(state, schema, target),
  })
  return [
    {
      id: 'diagram.around',
      title: 'Diagram: Draw around an entity…',
      enabled: !!state,
      run: () => state && pickEntity(state, []),
    },
    {
      id: 'diagram.addEntity',
      title: 'Diagram: Add an entity…',
      enabled: !!schema,
      run: () => schema && edits.addEntity(state, schema),
    },
    {
      id: 'diagram.addAttribute',
      title: 'Diagram: Add an attribute…',
      ...editing(edits.canTakeAttribute, edits.addAttribute),
    },
    { id: 'diagram.addSubtype', title: 'Diagram: Add a subtype…', ...editing(edits.canTakeSubtype, edits.addSubtype) },
    {
      id: 'diagram.rename',
      title: 'Diagram: Rename…',
      keys: ['F2'],
      leavesKeys: () => !document.activeElement?.closest('.diagram-pane'),
      ...editing(edits.canRename, edits.rename),
    },
    ...(['svg', 'png'] as const).map((format) => ({
      id: `diagram.${format}`,
      title: `Diagram: Export the diagram as ${format.toUpperCase()}…`,
      enabled: !!state,
      run: () => state && exportDiagram(state, format),
    })),
  ]
}

/** Draws around the chosen entity or type, and the `others`. */
export function pickEntity(state: DiagramState, others: string[]): Promise<void> {
  const schema = state.picture.value?.diagram.schema.toLowerCase() ?? null
  const choose = (name: string): void => {
    state.drawAround([...others, name])
    uncoverDiagram()
  }
  return useDialogs().pick((onClose) => h(EntityPicker, { doc: state.doc, schema, choose, onClose }))
}
